package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.http.HttpResponse;
import java.util.List;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** A response, with what tests ask of it. */
public record Reply(HttpResponse<String> response) {

    public int status() {
        return response.statusCode();
    }

    public String text() {
        return response.body();
    }

    public String header(String name) {
        return response.headers().firstValue(name).orElse("");
    }

    public JsonNode json() {
        return JsonMapper.shared().readTree(text());
    }

    /** The body of a successful response. */
    public String ok() {
        assertThat(status()).as(text()).isEqualTo(200);
        return text();
    }

    /** Asserts a 400 with exactly these errors, each as {@code in field code}. */
    public Reply hasErrors(String... expected) {
        return hasErrors(400, expected);
    }

    public Reply hasErrors(int status, String... expected) {
        assertThat(status()).as(text()).isEqualTo(status);
        assertThat(header("Content-Type")).as(text()).startsWith("application/problem+json");
        assertThat(json().path("errors").valueStream().map(Reply::summary))
                .as(text())
                .containsExactly(expected);
        return this;
    }

    private static String summary(JsonNode error) {
        String field = error.path("field").asString();
        return error.path("in").asString() + (field.isEmpty() ? "" : " " + field) + " "
                + error.path("code").asString();
    }

    public List<String> details() {
        return json().path("errors")
                .valueStream()
                .map(error -> error.path("detail").asString())
                .toList();
    }
}
