package dev.portcullis.sample;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.http.HttpMethod;
import org.springframework.http.HttpStatusCode;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.http.client.JdkClientHttpRequestFactory;
import org.springframework.web.client.RestClient;
import tools.jackson.databind.JsonNode;

/** Runs the packaged jar in a JVM of its own, from the code that Spring's ahead-of-time processing generated. */
class AheadOfTimeIT {

    private static final Pattern PORT = Pattern.compile("Tomcat started on port (\\d+) ");

    private static Process shop;
    private static Path log;
    private static RestClient client;

    @BeforeAll
    @Timeout(300)
    static void start(@TempDir Path directory) throws IOException, InterruptedException {
        log = directory.resolve("shop.log");
        shop = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Dspring.aot.enabled=true",
                        "-jar",
                        System.getProperty("shop.jar"),
                        "--server.port=0",
                        "--portcullis.schemas.order.rules.coupon=nullable|max:10|valid_coupon")
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        client = RestClient.builder()
                .requestFactory(new JdkClientHttpRequestFactory())
                .baseUrl("http://127.0.0.1:" + awaitPort())
                .defaultStatusHandler(HttpStatusCode::isError, (request, response) -> {})
                .build();
    }

    private static String awaitPort() throws IOException, InterruptedException {
        Matcher started = PORT.matcher("");
        while (!started.reset(output()).find()) {
            assertThat(shop.isAlive()).as("%s", output()).isTrue();
            Thread.sleep(200);
        }
        return started.group(1);
    }

    private static String output() throws IOException {
        return new String(Files.readAllBytes(log), StandardCharsets.UTF_8);
    }

    @AfterAll
    static void stop() throws InterruptedException {
        shop.destroyForcibly().waitFor();
    }

    /** Sends JSON that is written with apostrophes for quotes. */
    private static ResponseEntity<JsonNode> send(HttpMethod method, String path, String json) {
        return client.method(method)
                .uri(path)
                .header("Accept-Language", "de-AT")
                .contentType(MediaType.APPLICATION_JSON)
                .body(json.replace('\'', '"'))
                .retrieve()
                .toEntity(JsonNode.class);
    }

    private static List<String> errors(HttpMethod method, String path, String json) {
        ResponseEntity<JsonNode> reply = send(method, path, json);
        assertThat(reply.getStatusCode().value()).as("%s", reply.getBody()).isEqualTo(400);
        return reply.getBody()
                .path("errors")
                .valueStream()
                .map(error -> error.path("field").asString() + " "
                        + error.path("code").asString())
                .toList();
    }

    @Test
    void theGeneratedCodeIsWhatRuns() throws IOException {
        assertThat(output()).contains("Starting AOT-processed ShopApplication");
    }

    @Test
    void aValidBodyArrivesNormalized() {
        ResponseEntity<JsonNode> reply =
                send(HttpMethod.POST, "/users", "{'name': ' Ada ', 'email': 'ADA@example.com'}");

        assertThat(reply.getStatusCode().value()).isEqualTo(201);
        assertThat(reply.getBody().path("email").asString()).isEqualTo("ada@example.com");
    }

    @Test
    void ruleStringsAndLookupsApply() {
        assertThat(errors(HttpMethod.POST, "/users", "{'email': 'taken@example.com', 'age': 'old'}"))
                .containsExactlyInAnyOrder("name required", "email unique", "age integer");
    }

    @Test
    void messagesAreTranslated() {
        JsonNode problem = send(HttpMethod.POST, "/users", "{}").getBody();

        assertThat(problem.path("title").asString()).isEqualTo("Validierung fehlgeschlagen");
    }

    @Test
    void configuredSchemasAndRuleBeansApply() {
        String order = "{'customer': {'email': 'a@example.com'}, 'items': [{'sku': 'TEA-9999'}], 'coupon': 'NONE'}";

        assertThat(errors(HttpMethod.POST, "/orders", order))
                .containsExactly("items.0.sku exists", "coupon valid_coupon");
    }

    @Test
    void aSchemaCanChangeAfterTheBuild() {
        assertThat(errors(HttpMethod.POST, "/orders", "{'coupon': 'LONGER-THAN-TEN'}"))
                .contains("coupon max");
    }

    @Test
    void schemaFilesAreReadFromTheJar() {
        assertThat(errors(HttpMethod.POST, "/invoices", "{}")).contains("recipient required");
        assertThat(errors(HttpMethod.POST, "/payments", "{}")).contains("amount required");
    }

    @Test
    void declaredTypesAreChecked() {
        assertThat(errors(HttpMethod.PUT, "/orders/1/parcel", "{'trackingId': 'x', 'carrier': 'OWL'}"))
                .containsExactlyInAnyOrder("trackingId uuid", "carrier enum", "kilos required");
    }

    @Test
    void pagingIsChecked() {
        assertThat(errors(HttpMethod.GET, "/products/search?size=51&sort=cost", ""))
                .containsExactly("size between", "sort sortable");
        assertThat(send(HttpMethod.GET, "/products/search?size=1&sort=price,desc", "")
                        .getBody()
                        .findValuesAsString("sku"))
                .containsExactly("POT-0001");
    }

    @Test
    void parametersAndServiceMethodsAreChecked() {
        assertThat(errors(HttpMethod.GET, "/users?limit=0", "")).containsExactly("limit between");
        assertThat(errors(HttpMethod.GET, "/sales?from=2030-02-01&to=2030-01-01", ""))
                .containsExactly("to after_or_equal");
    }
}
