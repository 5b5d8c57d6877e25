package dev.portcullis.sample;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** What a server answered. */
public record Reply(HttpResponse<byte[]> response) {

    public int status() {
        return response.statusCode();
    }

    public String header(String name) {
        return response.headers().firstValue(name).orElse("");
    }

    public String text() {
        return new String(response.body(), UTF_8);
    }

    public JsonNode json() {
        return JsonMapper.shared().readTree(response.body());
    }

    public Reply hasStatus(int expected) {
        assertThat(status()).as(() -> "the status of " + text()).isEqualTo(expected);
        return this;
    }

    /** In {@code json}, single quotes stand for double ones. */
    public Reply hasBody(String json) {
        assertThat(json()).isEqualTo(JsonMapper.shared().readTree(json.replace('\'', '"')));
        return this;
    }

    /** Expects a 400 with exactly these errors, each as {@code field: code}. */
    public Reply hasErrors(String... expected) {
        assertThat(hasStatus(400).errors()).as(this::text).containsExactly(expected);
        return this;
    }

    public List<String> errors() {
        return json().path("errors")
                .valueStream()
                .map(error ->
                        error.get("field").asString() + ": " + error.get("code").asString())
                .toList();
    }

    public List<String> details() {
        return json().path("errors")
                .valueStream()
                .map(error -> error.get("detail").asString())
                .toList();
    }
}
