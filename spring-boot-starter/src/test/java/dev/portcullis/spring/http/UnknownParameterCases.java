package dev.portcullis.spring.http;

import static dev.portcullis.UnknownFields.REJECT;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.data.domain.Pageable;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestAttribute;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RequestPart;
import org.springframework.web.bind.annotation.RestController;

/** {@code unknownFields = REJECT} on handlers that take their parameters by name. */
public abstract class UnknownParameterCases extends HttpCases {

    public record Search(String q) {}

    public record Window(Integer size) {}

    @RestController
    @RequestMapping("/unknown")
    public static class Endpoints {

        @RequestMapping("/teams/{id}")
        @Validate(
                value = {"page=min:1", "lang=exclude"},
                unknownFields = REJECT)
        public String team(
                @PathVariable long id,
                @RequestHeader(name = "tag", required = false) String header,
                @RequestParam(name = "tag", required = false) List<String> tags,
                @RequestParam(defaultValue = "1") int page) {
            return id + " " + tags + " " + page;
        }

        @GetMapping(path = "/nothing", params = "mode=all")
        @Validate(unknownFields = REJECT, messages = "prohibited=Leave :attribute out.")
        public String nothing() {
            return "ok";
        }

        /** The shared application has no resolver for a Pageable, so this one stays null. */
        @GetMapping("/paged")
        @Validate(unknownFields = REJECT)
        public String paged(@RequestParam String q, @RequestAttribute(required = false) Pageable pageable) {
            return q;
        }

        @GetMapping("/named")
        @Validate(schema = "cerberus-paging")
        public String named(@RequestParam int size) {
            return "size " + size;
        }

        @GetMapping("/all")
        @Validate(unknownFields = REJECT)
        public String all(@RequestParam Map<String, String> all) {
            return all.toString();
        }

        @PostMapping("/parts")
        @Validate(unknownFields = REJECT)
        public String parts(@RequestPart String title) {
            return title;
        }

        @PostMapping("/text")
        @Validate(unknownFields = REJECT)
        public String text(@RequestBody String text) {
            return text;
        }

        @PostMapping("/body")
        @Validate(value = "q=string", unknownFields = REJECT)
        public String body(@RequestBody Search search, @RequestParam(required = false) Integer page) {
            return search.q();
        }

        @GetMapping("/forms")
        @Validate(unknownFields = REJECT)
        public String forms(Search search, Window window, @RequestAttribute(required = false) Pageable pageable) {
            return search.q() + " " + window.size();
        }
    }

    @Test
    void listsAMisspeltParameterWithTheOtherErrors() {
        assertThat(http.get("/unknown/teams/7?page=2&tag=a").ok()).isEqualTo("7 [a] 2");
        http.get("/unknown/teams/7?pgae=2").hasErrors("query pgae prohibited");
        http.get("/unknown/teams/7?pgae=2&page=0").hasErrors("query page min", "query pgae prohibited");
    }

    @Test
    void takesNoPathVariableOrHeaderForAQueryParameter() {
        http.get("/unknown/teams/7?id=8&header=a&tags=b")
                .hasErrors("query id prohibited", "query header prohibited", "query tags prohibited");
    }

    @Test
    void acceptsSpringsOwnFieldsAndWhatTheRulesExclude() {
        assertThat(http.get("/unknown/teams/7?_csrf=a&_method=get&lang=de&tag%5B%5D=a")
                        .ok())
                .isEqualTo("7 [a] 1");
    }

    @Test
    void rejectsTheFieldsAndFilesOfAForm() {
        http.form("/unknown/teams/7?a=1", "b=2&_csrf=a").hasErrors("query a prohibited", "form b prohibited");
        assertThat(http.post("/unknown/parts", new Multipart().text("title", "a"))
                        .ok())
                .isEqualTo("a");
        http.post("/unknown/parts", new Multipart().text("title", "a").file("scan", "a.txt", new byte[1]))
                .hasErrors("form scan prohibited");
    }

    @Test
    void rejectsForAHandlerWithoutParametersAllButItsMappingsOwn() {
        assertThat(http.get("/unknown/nothing?mode=all").ok()).isEqualTo("ok");
        assertThat(http.get("/unknown/nothing?mode=all&x")
                        .hasErrors("query x prohibited")
                        .details())
                .containsExactly("Leave x out.");
    }

    @Test
    void knowsTheParametersOfAPageable() {
        assertThat(http.get("/unknown/paged?q=a&page=1&size=2&sort=b").ok()).isEqualTo("a");
        http.get("/unknown/paged?q=a&pgae=1").hasErrors("query pgae prohibited");
    }

    @Test
    void followsThePolicyOfANamedSchema() {
        assertThat(http.get("/unknown/named?size=1").ok()).isEqualTo("size 1");
        http.get("/unknown/named?size=1&x=1").hasErrors("query x prohibited");
    }

    @Test
    void leavesTheQueryAloneBesideAMapOfAllParametersOrAParsedBody() {
        assertThat(http.get("/unknown/all?x=1").ok()).isEqualTo("{x=1}");
        assertThat(http.post("/unknown/body?utm=1", "{'q':'a'}").ok()).isEqualTo("a");
    }

    @Test
    void checksOnlyTheQueryBesideARawBody() {
        byte[] text = "a=1".getBytes(UTF_8);

        assertThat(http.post("/unknown/text", "text/plain", text).ok()).isEqualTo("a=1");
        http.post("/unknown/text?x=1", "text/plain", text).hasErrors("query x prohibited");
    }

    @Test
    void takesNoFieldOfOneFormForUnknownInAnother() {
        assertThat(http.get("/unknown/forms?q=a&size=2&page=3").ok()).isEqualTo("a 2");
        assertThat(http.get("/unknown/forms?x=1").json().findValuesAsString("field"))
                .containsOnly("x");
    }

    @Test
    void listsNoMoreThanTheLimitOnErrors() {
        String query = IntStream.range(0, 150).mapToObj(i -> "x" + i).collect(Collectors.joining("&"));

        assertThat(http.get("/unknown/teams/7?" + query).details()).hasSize(100);
        assertThat(http.get("/unknown/nothing?mode=all&" + query).details()).hasSize(100);
    }
}
