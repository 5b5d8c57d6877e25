package dev.portcullis.spring.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import java.io.ByteArrayInputStream;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Each limit's refusal, and success just below it. The body's limit is set to 100 KB. */
public abstract class LimitCases extends HttpCases {

    private static final int BODY_LIMIT = 100 * 1024;

    @RestController
    @RequestMapping("/limits")
    public static class Endpoints {

        @PostMapping
        @Validate({"items.*=integer", "n=numeric|multiple_of:3", "names.*=alpha"})
        public String any(@RequestBody Map<String, Object> body) {
            return "read";
        }

        @PostMapping("/text")
        public String text(@RequestBody @Validate("ascii") String body) {
            return "read";
        }
    }

    private static byte[] json(int length) {
        return ("{\"a\":\"" + "x".repeat(length - 8) + "\"}").getBytes(UTF_8);
    }

    private Reply chunked(String path, byte[] body) {
        return http.with("Content-Type", "application/json")
                .send("POST", path, BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(body)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"/limits", "/limits/text"})
    void refusesAnOversizedBodyWith413(String path) {
        Reply reply = http.post(path, "application/json", json(BODY_LIMIT + 1)).hasErrors(413, "body limit");

        assertThat(reply.details()).containsExactly("The request body is longer than the limit of 102400 bytes.");
        chunked(path, json(BODY_LIMIT + 1)).hasErrors(413, "body limit");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/limits", "/limits/text"})
    void readsABodyOfExactlyTheLimit(String path) {
        assertThat(http.post(path, "application/json", json(BODY_LIMIT)).ok()).isEqualTo("read");
        assertThat(chunked(path, json(BODY_LIMIT)).ok()).isEqualTo("read");
    }

    @Test
    void refusesDeepNestingByName() {
        assertThat(http.post("/limits", "{'a':" + "[".repeat(250) + "]".repeat(250) + "}")
                        .ok())
                .isEqualTo("read");
        Reply reply = http.post("/limits", "{'a':" + "[".repeat(20_000) + "]".repeat(20_000) + "}");

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json().at("/errors/0/params").toString()).isEqualTo("{\"limit\":\"nesting\",\"max\":256}");
    }

    @Test
    void refusesAHugeNumberByName() {
        assertThat(http.post("/limits", "{'n':3e900}").ok()).isEqualTo("read");

        assertThat(http.post("/limits", "{'n':1e999999999}")
                        .json()
                        .at("/errors/0/params/limit")
                        .asString())
                .isEqualTo("digits");
        assertThat(http.get("/parameters/page?page=" + "9".repeat(2000))
                        .json()
                        .at("/errors/0/params/limit")
                        .asString())
                .isEqualTo("digits");
    }

    @Test
    void stopsAtAHundredErrors() {
        Reply full = http.post("/limits", "{'items':[" + "'x',".repeat(100) + "1]}");
        Reply cut = http.post("/limits", "{'items':[" + "'x',".repeat(10_000) + "1]}");

        assertThat(full.details()).hasSize(100);
        assertThat(full.json().has("truncated")).isFalse();
        assertThat(cut.details()).hasSize(100);
        assertThat(cut.json().path("truncated").asBoolean()).isTrue();
    }

    @Test
    void shortensAHugeKey() {
        Reply reply = http.post("/limits", "{'names':{'" + "k".repeat(40_000) + "':'1'}}");

        assertThat(reply.details()).hasSize(1);
        assertThat(reply.text()).hasSizeLessThan(1000);
    }
}
