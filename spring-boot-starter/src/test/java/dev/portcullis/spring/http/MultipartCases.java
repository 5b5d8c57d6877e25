package dev.portcullis.spring.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** The framing of a multipart body: how the network cuts it, and what a client may get wrong in it. */
public abstract class MultipartCases extends HttpCases {

    private static final String TITLE = "Content-Disposition: form-data; name=title";
    private static final String META = "Content-Disposition: form-data; name=meta\r\nContent-Type: application/json";
    private static final List<String> PATHS = List.of("/parts/text", "/parts/json", "/parts/form");

    public record Titled(String title) {}

    @RestController
    @RequestMapping("/parts")
    public static class Endpoints {

        @PostMapping("/both")
        @Validate({"title=max:100", "meta.title=required|upper"})
        public List<String> both(@RequestPart String title, @RequestPart Titled meta) {
            return List.of(title, meta.title());
        }

        @PostMapping("/text")
        public String text(@RequestPart @Validate("max:3") String title) {
            return title;
        }

        @PostMapping("/json")
        public Titled json(@RequestPart("title") @Validate("title=required") Titled meta) {
            return meta;
        }

        @PostMapping("/form")
        @Validate("title=required|max:3")
        public Titled form(@ModelAttribute Titled form) {
            return form;
        }
    }

    private static String body(String boundary, String title) {
        return String.join(
                "\r\n",
                "--" + boundary,
                TITLE,
                "",
                title,
                "--" + boundary,
                META,
                "",
                "{\"title\":\"a\"}",
                "--" + boundary + "--",
                "");
    }

    /** Each piece goes as a chunk of its own, and so reaches the server's parser in a buffer of its own. */
    private List<String> send(String boundary, Stream<String> pieces) {
        Reply reply = http.with("Content-Type", "multipart/form-data; boundary=" + boundary)
                .send(
                        "POST",
                        "/parts/both",
                        BodyPublishers.ofByteArrays(
                                pieces.map(piece -> piece.getBytes(UTF_8)).toList()));
        reply.ok();
        return reply.json().valueStream().map(JsonNode::asString).toList();
    }

    @Test
    void readsABodyThatIsCutAnywhere() {
        String title = "a--b\r\n--c--b-";
        String body = body("b", title + "z");

        for (int cut = 1; cut < body.length(); cut++) {
            assertThat(send("b", Stream.of(body.substring(0, cut), body.substring(cut))))
                    .as("cut at %d", cut)
                    .containsExactly(title + "z", "A");
        }
    }

    @ParameterizedTest
    @CsvSource({"b, b", "\"a b\", a b", "----Form7MA4, ----Form7MA4", "end-, end-", "-, -"})
    void readsABodyInPiecesOfAnySize(String parameter, String boundary) {
        String title = "x--" + boundary + "-y--" + boundary + "\rz";
        String body = body(boundary, title);

        for (int size = 1; size <= 20; size++) {
            assertThat(send(parameter, Stream.of(body.split("(?s)(?<=\\G.{" + size + "})"))))
                    .as("pieces of %d", size)
                    .containsExactly(title, "A");
        }
    }

    static Stream<String> faultyHeaders() {
        return Stream.of(
                "X-Other: 1",
                "Content-Disposition: form-data",
                "Content-Disposition: form-data; filename=a.txt",
                "Content-Disposition:",
                "Content-Disposition: form-data; name",
                "Content-Disposition: form-data; name=\"",
                "no colon",
                TITLE + "; filename*=nonsense''%zz",
                TITLE + "; filename*=UTF-8''%zz",
                TITLE + "; filename=\"=?nonsense?B?!?=\"",
                TITLE + "; filename=\"=?UTF-8?Q?=z?=\"",
                TITLE + "; filename=\"a\0.txt\"",
                TITLE + "; filename\r=a.txt",
                TITLE + "\r\nContent-Type: multipart/mixed; boundary=longer",
                TITLE + "\r\nContent-Type: nonsense",
                TITLE + "\r\nContent-Type: */*",
                TITLE + "\r\nContent-Type: text/plain; charset=nonsense",
                TITLE + "; filename=a.txt\r\nContent-Type: nonsense",
                TITLE + "; filename=a.txt\r\nContent-Type: text/plain; charset=nonsense",
                TITLE + "\r\nContent-Length: nonsense",
                TITLE + "\r\nContent-Length: 3000000000",
                TITLE + "\r\nContent-Length: 2147483647",
                TITLE + "\r\nContent-Length: -7",
                META.replace("meta", "title") + "\r\nContent-Length: nonsense",
                TITLE + "\r\nX-Long: " + "x".repeat(20_000));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("faultyHeaders")
    void blamesTheClientForAPartsHeaders(String headers) {
        assertRefused("multipart/form-data; boundary=b", "--b\r\n" + headers + "\r\n\r\ntoo long\r\n--b--\r\n");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"", "--b", "--b\r", "--b-", "--b--", "--b\r\nbroken", "--b\r\n" + TITLE + "\r\n\r\nlong\r\n--b-"
            })
    void blamesTheClientForABodyThatEndsEarly(String body) {
        assertRefused("multipart/form-data; boundary=b", body);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "multipart/form-data",
                "multipart/form-data; boundary=other",
                "multipart/form-data; boundary=\"\"",
                "multipart/form-data; boundary=",
                "multipart/form-data; boundary=b; charset=nonsense",
                "multipart/mixed; boundary=b",
                "multipart/other; boundary=b",
                "multipart/*; boundary=b",
                "multipart/"
            })
    void blamesTheClientForTheContentType(String contentType) {
        assertRefused(contentType, body("b", "too long"));
    }

    /** The stacks differ in what they can still read, so the refusal may be of the form or of the title in it. */
    private void assertRefused(String contentType, String body) {
        assertThat(PATHS).allSatisfy(path -> {
            Reply reply = http.post(path, contentType, body.getBytes(UTF_8));
            assertThat(reply.status()).as("%s: %s", path, reply.text()).isIn(400, 413, 415);
        });
    }
}
