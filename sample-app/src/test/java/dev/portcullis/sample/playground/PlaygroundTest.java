package dev.portcullis.sample.playground;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import dev.portcullis.Portcullis;
import dev.portcullis.sample.Reply;
import dev.portcullis.sample.RunningShop;
import dev.portcullis.spi.HostResolver;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlaygroundTest extends RunningShop {

    private static final AtomicBoolean TRIPPED = new AtomicBoolean();

    /** Tells whether anything initialized it. */
    enum Tripwire {
        WIRE;

        static {
            TRIPPED.set(true);
        }
    }

    private Reply run(String language, String schema, String data) {
        return shop.post("/playground", Map.of("language", language, "schema", schema, "data", data));
    }

    private List<String> codes(String language, String schema, String data) {
        return run(language, schema, data)
                .hasStatus(200)
                .json()
                .get("violations")
                .findValuesAsString("code");
    }

    @Test
    void aDoubtfulRuleRunsAndIsShownToItsAuthorAlone() {
        Reply doubtful = run("rules", "kind=in:'a'", "kind: a").hasStatus(200);

        assertThat(doubtful.json().at("/doubts/0").asString()).startsWith("kind: The quotes in");
        assertThat(doubtful.json().at("/violations/0/code").asString()).isEqualTo("in");
        assertThat(run("rules", "kind=in:a", "kind: a").json().has("doubts")).isFalse();
    }

    /** The whole account of a mistake in the schema or the data. */
    private String mistake(String input, Reply reply) {
        assertThat(reply.hasStatus(422).json().get("input").asString()).isEqualTo(input);
        return reply.text();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            rules       ; age: integer|min:18
            rules       ; age=integer|min:18
            rules       ; {"age": ["integer", "min:18"]}
            rules       ; ["age=integer|min:18"]
            cerberus    ; age: {type: integer, min: 18}
            json-schema ; {"properties": {"age": {"minimum": 18}}}
            json-schema ; properties: {age: {minimum: 18}}
            """)
    void readsEachLanguageAsJsonOrYaml(String language, String schema) {
        assertThat(codes(language, schema, "{\"age\": 17}")).containsExactly("min");
        assertThat(codes(language, schema, "age: 18")).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            rules    ; a: exists:users,email
            rules    ; a: unique:users,email
            rules    ; a: valid_coupon
            cerberus ; a: {rules: 'exists:users,email'}
            cerberus ; a: {check_with: valid_coupon}
            """)
    void reachesNoDatabase(String language, String schema) {
        assertThat(mistake("schema", run(language, schema, "a: taken@example.com")))
                .containsPattern("no stored data|valid_coupon");
    }

    /** Not over HTTP: should the guard break, the question must go to this stand-in and not to a real name server. */
    @ParameterizedTest
    @CsvSource({"active_url, https://shop.example.com", "email:dns, ada@example.com"})
    void asksNoNameServer(String rule, String value) {
        List<String> asked = new ArrayList<>();
        HostResolver nameServer = new HostResolver() {
            @Override
            public boolean hasAddress(String host) {
                return asked.add(host);
            }

            @Override
            public boolean acceptsMail(String domain) {
                return asked.add(domain);
            }
        };
        Sandbox sandbox = new Sandbox(Portcullis.builder().hostResolver(nameServer));
        Trial trial = new Trial(Trial.Language.RULES, "a: " + rule, "a: " + value, null, false);

        assertThatThrownBy(() -> sandbox.run(trial, Locale.ENGLISH))
                .isInstanceOf(Mistake.class)
                .hasMessage("The playground asks no name server.");
        assertThat(asked).isEmpty();
    }

    @Test
    void loadsNoClass() {
        String name = Tripwire.class.getName();

        assertThat(mistake("schema", run("rules", "a: enum:" + name, "a: WIRE")))
                .contains("loads none");
        assertThat(mistake("schema", run("rules", "a: instance_of:" + name, "a: WIRE")))
                .contains("loads none");
        assertThat(mistake("schema", run("cerberus", "a: {rules: 'enum:" + name + "'}", "a: WIRE")))
                .contains("loads none");
        mistake("schema", run("cerberus", "a: {type: " + name + "}", "a: WIRE"));
        mistake("schema", run("cerberus", "a: {coerce: " + name + "}", "a: WIRE"));
        assertThat(mistake("data", run("rules", "a: string", "a: !!" + name + " WIRE")))
                .contains("no YAML tags");
        assertThat(TRIPPED).isFalse();
    }

    @Test
    void readsNoFile(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("schema.json"), "{\"const\": \"s3cret\"}");

        for (String place :
                List.of(file.toUri().toString(), "classpath:schemas/payment.json", "schemas/payment.json")) {
            for (String schema : List.of("$ref: " + place, "$dynamicRef: " + place, place)) {
                assertThat(mistake("schema", run("json-schema", schema, "{}"))).doesNotContain("s3cret", "iban");
            }
        }
        assertThat(codes("rules", "a: file", "a: " + file)).containsExactly("file");
    }

    @Test
    void fetchesNoReference() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            requests.incrementAndGet();
            exchange.close();
        });
        server.start();
        try {
            String url = "http://127.0.0.1:" + server.getAddress().getPort() + "/schema.json";
            mistake("schema", run("json-schema", "$ref: " + url, "{}"));
            mistake("schema", run("json-schema", "$schema: " + url, "{}"));
        } finally {
            server.stop(0);
        }
        assertThat(requests).hasValue(0);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            {"a": 1,}               ; line 1, column 9
            {"a": 1, "a": 2}        ; Duplicate
            a: [1                   ; not valid YAML
            a: &x [*x]              ; nested deeper
            {"a": 1e99999999999}    ; too large
            """)
    void saysWhatIsWrongWithTheData(String data, String expected) {
        assertThat(mistake("data", run("rules", "a: required", data))).contains(expected);
    }

    private static String levels(int count, IntFunction<String> level) {
        return IntStream.range(0, count).mapToObj(level).collect(Collectors.joining("\n"));
    }

    private void assertRunsOnlyWhenShallow(String language, IntFunction<String> schema) {
        run(language, schema.apply(2), "{}").hasStatus(200);
        assertThat(mistake("schema", run(language, schema.apply(14), "{}"))).contains("more work");
    }

    @Test
    void refusesDefaultsThatMultiply() {
        String nulls = "[" + "null,".repeat(5) + "null]";

        assertRunsOnlyWhenShallow("rules", depth -> levels(depth, i -> "a" + ".*".repeat(i) + "=default:" + nulls));
        assertRunsOnlyWhenShallow(
                "cerberus",
                depth -> "a: " + ("{default: " + nulls + ", type: list, schema: ").repeat(depth) + "{min: 1}"
                        + "}".repeat(depth));
    }

    @ParameterizedTest
    @CsvSource({"'#/$defs/d', title: d", "'#/%24defs/d', title: d", "'#d', $anchor: d", "urn:x:d, $id: urn:x:d"})
    void refusesReferencesThatMultiply(String target, String name) {
        String level = "  d%d: {%s%1$d, allOf: [{$ref: '%s%d'}, {$ref: '%3$s%4$d'}, {$ref: '%3$s%4$d'}]}";

        assertRunsOnlyWhenShallow(
                "json-schema",
                depth -> "$ref: '" + target + "0'\n$defs:\n"
                        + levels(depth, i -> level.formatted(i, name, target, i + 1))
                        + "\n  d%d: {%s%1$d}".formatted(depth, name));
    }

    @Test
    void boundsWhatAVisitorCanAskFor() {
        String laughs = "a0: &a0 [x, x]\n"
                + IntStream.range(1, 25)
                        .mapToObj(i -> "a%d: &a%d [*a%d, *a%d]\n".formatted(i, i, i - 1, i - 1))
                        .collect(Collectors.joining());

        assertThat(mistake("data", run("rules", "a: required", laughs))).contains("aliases");
        assertThat(mistake("schema", run("json-schema", "{\"not\":".repeat(2000), "1")))
                .contains("nested deeper");
        assertThat(codes("rules", "string", "x".repeat(20_000))).isEmpty();
        run("rules", "string", "x".repeat(20_001)).hasErrors("data: max");
    }
}
