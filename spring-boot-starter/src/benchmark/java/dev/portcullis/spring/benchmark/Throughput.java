package dev.portcullis.spring.benchmark;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Posts valid bodies of 100 items with wrk, to each endpoint in turn, and prints the median requests a second. */
public final class Throughput {
    private static final List<String> VALIDATORS = List.of("unchecked", "valid", "portcullis", "replaced");
    private static final int WARM_UP_ROUNDS = 3;
    private static final int ROUNDS = 5;

    private Throughput() {}

    public static void main(String[] arguments) throws Exception {
        Path classes = Path.of(OrderServer.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());
        Map<String, Path> scripts = new LinkedHashMap<>();
        scripts.put("order", Files.writeString(classes.resolveSibling("order.lua"), script(order())));
        scripts.put("booking", Files.writeString(classes.resolveSibling("booking.lua"), script(booking())));
        String classPath =
                Application.classPath(classes, Application.WEB, Application.PORTCULLIS, Application.BEAN_VALIDATION);
        Map<String, List<Double>> rates = new LinkedHashMap<>();
        String withoutProvider =
                Application.classPath(classes, Application.WEB, Application.PORTCULLIS, "jakarta.validation-api");
        try (Application server = Application.start(classPath, OrderServer.class.getName());
                Application replaced = Application.start(
                        withoutProvider, OrderServer.class.getName(), "--portcullis.bean-validation.mode=replace")) {
            for (int round = -WARM_UP_ROUNDS; round < ROUNDS; round++) {
                for (Map.Entry<String, Path> script : scripts.entrySet()) {
                    for (String validator : VALIDATORS) {
                        String endpoint = script.getKey() + "/" + validator;
                        // The replacement gets the very handler that Hibernate Validator has in the other server.
                        String target = validator.equals("replaced")
                                ? replaced.answer() + "/" + script.getKey() + "/valid"
                                : server.answer() + "/" + endpoint;
                        double rate = wrk(script.getValue(), "http://127.0.0.1:" + target);
                        if (round >= 0) {
                            rates.computeIfAbsent(endpoint, key -> new ArrayList<>())
                                    .add(rate);
                        }
                    }
                }
            }
        }
        rates.forEach((endpoint, all) -> System.out.printf(
                Locale.ROOT,
                "%s: %,.0f requests a second%n",
                endpoint,
                all.stream().sorted().toList().get(ROUNDS / 2)));
    }

    private static String order() {
        return "{\"id\":\"7f1c1a52-3c0e-4d5b-9a51-0d6c5f7e2b11\","
                + "\"customer\":{\"name\":\"Customer\",\"email\":\"customer@example.com\"},\"items\":"
                + hundred(i ->
                        "{\"sku\":\"ABC-%d\",\"quantity\":%d,\"price\":%d.95}".formatted(1000 + 37 * i, 1 + 9 * i, i))
                + "}";
    }

    /** Every fourth name has to be trimmed, and every other stay gets the default for its beds. */
    private static String booking() {
        LocalDate first = LocalDate.of(2030, 1, 1);
        return "{\"stays\":"
                + hundred(i -> "{\"guest\":\"Guest %d%s\",%s\"from\":\"%s\",\"until\":\"%s\"}"
                        .formatted(
                                i,
                                i % 4 == 0 ? " " : "",
                                i % 2 == 0 ? "" : "\"beds\":2,",
                                first.plusDays(i),
                                first.plusDays(i + 3L)))
                + "}";
    }

    private static String hundred(IntFunction<String> item) {
        return IntStream.range(0, 100).mapToObj(item).collect(Collectors.joining(",", "[", "]"));
    }

    private static String script(String body) {
        return """
                wrk.method = "POST"
                wrk.headers["Content-Type"] = "application/json"
                wrk.body = '%s'
                """.formatted(body);
    }

    private static double wrk(Path script, String url) throws IOException {
        Process wrk = new ProcessBuilder("wrk", "-t1", "-c16", "-d5s", "-s", script.toString(), url)
                .redirectErrorStream(true)
                .start();
        String report = new String(wrk.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        Matcher rate = Pattern.compile("Requests/sec:\\s+([\\d.]+)").matcher(report);
        if (!rate.find() || report.contains("Non-2xx")) {
            throw new IOException(report);
        }
        return Double.parseDouble(rate.group(1));
    }
}
