package dev.portcullis.spring.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.tools.ToolProvider;

/** Starts an application of 200 validated methods with and without the starter, and prints the median milliseconds. */
public final class StartUp {
    private static final int CONTROLLERS = 20;
    private static final int METHODS = 10;
    private static final int ROUNDS = 9;

    private static final String MAIN = """
            package many;

            import dev.portcullis.spring.Validate;
            import java.lang.management.ManagementFactory;
            import java.util.List;
            import org.springframework.boot.SpringApplication;
            import org.springframework.boot.autoconfigure.SpringBootApplication;
            import org.springframework.web.bind.annotation.*;

            @SpringBootApplication
            public class Main {
                public static void main(String[] arguments) {
                    SpringApplication.run(Main.class, arguments);
                    System.out.println("READY " + ManagementFactory.getRuntimeMXBean().getUptime());
                }
            }
            """;

    private static final String CONTROLLER = """
            record Body# (String name, String email, int age, List<String> tags) {}

            @RestController
            @RequestMapping("/c#")
            class Controller# {
            """;

    private static final String METHOD = """
                @PostMapping("/m#")
                @Validate({"name=required|string|max:4#", "email=required|email", "age=integer|min:#", "tags.*=alpha_dash"})
                String method#(@RequestBody BODY body) {
                    return body.name();
                }
            """;

    private StartUp() {}

    public static void main(String[] arguments) throws Exception {
        Path classes = Path.of(StartUp.class
                        .getProtectionDomain()
                        .getCodeSource()
                        .getLocation()
                        .toURI())
                .resolveSibling("many");
        // The JVM ignores an annotation whose class is missing, so one application serves for both.
        Map<String, String> classPaths = Map.of(
                "with the starter", Application.classPath(classes, Application.WEB, Application.PORTCULLIS),
                "without it", Application.classPath(classes, Application.WEB));
        compile(classes, classPaths.get("with the starter"));
        Map<String, List<Long>> times = new LinkedHashMap<>();
        for (int round = 0; round < ROUNDS; round++) {
            for (Map.Entry<String, String> variant : classPaths.entrySet()) {
                try (Application application = Application.start(variant.getValue(), "many.Main")) {
                    times.computeIfAbsent(variant.getKey(), key -> new ArrayList<>())
                            .add(Long.valueOf(application.answer()));
                }
            }
        }
        times.forEach((variant, all) -> System.out.printf(
                Locale.ROOT,
                "%s: %,d ms%n",
                variant,
                all.stream().sorted().toList().get(ROUNDS / 2)));
    }

    private static void compile(Path classes, String classPath) throws IOException {
        StringBuilder source = new StringBuilder(MAIN);
        for (int controller = 0; controller < CONTROLLERS; controller++) {
            source.append(CONTROLLER.replace("#", Integer.toString(controller)));
            for (int method = 0; method < METHODS; method++) {
                source.append(METHOD.replace("#", Integer.toString(controller * METHODS + method))
                        .replace("BODY", "Body" + controller));
            }
            source.append("}\n");
        }
        Path file = Files.writeString(Files.createDirectories(classes).resolve("Main.java"), source);
        String[] options = {"-parameters", "-proc:none", "-cp", classPath, "-d", classes.toString(), file.toString()};
        if (ToolProvider.getSystemJavaCompiler().run(null, null, null, options) != 0) {
            throw new IOException("The generated application does not compile.");
        }
    }
}
