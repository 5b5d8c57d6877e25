package dev.portcullis.spring.messages;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;
import java.net.URI;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Each pointer resolves in the body that was sent, whose invalid values are all {@code "x"}. */
abstract class PointerCases extends HttpCases {

    static Stream<String> keys() {
        return Stream.of(
                "",
                " ",
                "~",
                "~1",
                "a/b",
                "%",
                "%41",
                "a.b",
                "*",
                "0",
                "#?+",
                "😀",
                "k".repeat(101),
                "é/".repeat(3000));
    }

    @ParameterizedTest(name = "key {index}")
    @MethodSource("keys")
    void leadsToTheInvalidValue(String key) {
        JsonNode body = JsonMapper.shared().valueToTree(Map.of(key, Map.of(key, "x")));

        assertThat(targets(body, post(body))).extracting(JsonNode::toString).containsExactly("\"x\"");
    }

    @Test
    void isExactForEachOfManyLongKeysThatStartAlike() {
        Map<String, Object> lists = new HashMap<>();
        for (int i = 0; i < 90; i++) {
            lists.put("k".repeat(4000) + i, List.of("x"));
        }
        JsonNode body = JsonMapper.shared().valueToTree(lists);

        Reply reply = post(body);

        assertThat(targets(body, reply)).hasSize(90).allMatch(JsonNode::isString);
        assertThat(reply.json().path("detail").asString()).contains("90");
    }

    @Test
    void leadsToAnAncestorOnceAHugeKeyHasBeenRepeatedEnough() {
        JsonNode body = JsonMapper.shared().valueToTree(Map.of("k".repeat(20_000), Collections.nCopies(90, "x")));

        Reply reply = post(body);

        List<JsonNode> targets = targets(body, reply);
        assertThat(targets.subList(0, 6)).allMatch(JsonNode::isString);
        assertThat(targets.subList(6, 90)).allMatch(body::equals);
        assertThat(reply.text()).hasSizeLessThan(200_000);
        assertThat(reply.json().path("detail").asString()).contains("90");
    }

    @Test
    void leadsToTheParentOfAKeyThatIsTooLongToWrite() {
        JsonNode body = JsonMapper.shared().valueToTree(Map.of("a", Map.of("k".repeat(500_000), "x")));

        assertThat(post(body).json().at("/errors/0/pointer").asString()).isEqualTo("#/a");
    }

    private Reply post(JsonNode body) {
        return http.post("/lists", "application/json", body.toString().getBytes(UTF_8));
    }

    private static List<JsonNode> targets(JsonNode body, Reply reply) {
        return reply.json()
                .path("errors")
                .valueStream()
                .map(error ->
                        body.at(URI.create(error.path("pointer").asString()).getFragment()))
                .toList();
    }
}
