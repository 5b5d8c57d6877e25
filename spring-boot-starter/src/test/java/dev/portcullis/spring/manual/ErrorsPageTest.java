package dev.portcullis.spring.manual;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.ProblemCustomizer;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidationProblem;
import dev.portcullis.spring.ValidationProblem.Entry;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import java.time.DayOfWeek;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.Order;
import org.springframework.http.HttpStatus;
import org.springframework.http.ProblemDetail;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class ErrorsPageTest extends ManualServer {

    private static final Page PAGE = Page.named("errors.md");

    record Line(@JsonProperty("count") Integer amount) {}

    record Basket(String nick, List<Line> lines, DayOfWeek day, UUID id, Byte small) {}

    @RestController
    static class Endpoints {
        @PostMapping("/orders")
        @Validate(schema = "order")
        void place(@RequestBody JsonNode order, @RequestParam @Validate("max:100") int limit) {}

        @PostMapping("/baskets")
        @Validate({"nick=alpha", "lines.*.amount=min:1"})
        void fill(@RequestBody Basket basket) {}

        @GetMapping("/contact")
        void contact(@RequestParam @Validate("any_of:(email),(uuid)") String contact) {}

        @PostMapping("/invited")
        void join(@RequestBody JsonNode body, @RequestParam(required = false) String invite) {
            throw new ViolationException(
                    Violation.of("email", "unique", Map.of()),
                    Violation.of("invite", "expired", "The :attribute has expired."));
        }
    }

    @Test
    void theResponseIsTheOneShown() {
        Reply reply =
                http.post("/orders?limit=101", "{'customer':{'email':'a@b.example'},'items':[{'sku':'ABC-1234'},{}]}");

        assertThat(reply.text())
                .isEqualTo(JsonMapper.shared().readTree(PAGE.fence("json")).toString());
    }

    @Test
    void aChoiceHasItsCauses() {
        assertThat(http.get("/contact?contact=x")
                        .hasErrors("query contact any_of")
                        .json()
                        .at("/errors/0/causes/0/code")
                        .asString())
                .isEqualTo("email");
    }

    @Test
    void errorsThatNeedNoRuleHaveTheirCodes() {
        Reply reply = http.post("/baskets", "{'lines':1,'day':'x','id':'x','small':200}")
                .hasErrors("body lines list", "body day enum", "body id uuid", "body small max");

        assertThat(reply.json().at("/errors/1/params/values")).hasSize(7);
        assertThat(reply.json().at("/errors/3/params/max").asInt()).isEqualTo(127);
    }

    @Test
    void theMessageFileWordsTheWholeResponse() {
        Reply reply =
                http.with("Accept-Language", "fi").post("/baskets", "{'nick':'R2','lines':[{'count':0}],'id':'x'}");

        assertThat(reply.header("Content-Language")).isEqualTo("fi");
        assertThat(reply.json().path("title").asString()).isEqualTo("Please check your input");
        assertThat(reply.json().path("detail").asString()).isEqualTo("Wrong values: 3");
        assertThat(reply.details())
                .containsExactly(
                        "Display name can't be \"R2\".", "Line 1 needs at least 1.", "The id must be a valid UUID.");
    }

    static List<List<String>> placeholders() {
        return PAGE.table("Placeholder");
    }

    @ParameterizedTest
    @MethodSource("placeholders")
    void eachPlaceholderBecomesTheTextShown(List<String> row) {
        Validator validator = Schema.rules("people.*.first_name=" + row.get(2) + "|msg:" + row.get(0))
                .compile();

        assertThat(validator
                        .validate(Map.of("people", List.of(Map.of("first_name", "Ann")), "lastName", "Lee"))
                        .violations())
                .extracting(Violation::message)
                .containsExactly(row.get(3));
    }

    @Test
    void eachLanguageThatIsListedHasItsOwnTitleDetailAndMessage() {
        String listed = PAGE.text().replaceFirst("(?s).*are built in for (.*?)\\..*", "$1");
        Set<String> texts = new HashSet<>();
        for (String language : Pattern.compile("`(\\w+)`")
                .matcher(listed)
                .results()
                .map(found -> found.group(1))
                .toList()) {
            Reply reply = http.with("Accept-Language", language).get("/contact");
            assertThat(reply.header("Content-Language")).isEqualTo(language);
            texts.addAll(List.of(
                    reply.json().path("title").asString(),
                    reply.json().path("detail").asString(),
                    reply.details().get(0)));
        }

        assertThat(texts).hasSize(12 * 3);
    }

    @Test
    void anApplicationsOwnErrorWithABuiltInCodeIsTranslated() {
        Reply english = http.post("/invited", "{}").hasErrors("body email unique", "query invite expired");

        assertThat(english.details()).containsExactly("The email is already taken.", "The invite has expired.");
        assertThat(http.with("Accept-Language", "de")
                        .post("/invited", "{}")
                        .details()
                        .get(0))
                .isEqualTo("Das Feld „email“ hat einen Wert, der bereits vergeben ist.");
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    static class Reshaped {
        @Bean
        ProblemCustomizer byField() {
            return (problem, errors, locale) -> Map.of(
                    "message", problem.getDetail(),
                    "errors", errors.stream().collect(groupingBy(Entry::field, mapping(Entry::detail, toList()))));
        }

        @Bean
        @Order(1)
        ProblemCustomizer conflict() {
            return (problem, errors, locale) -> ProblemDetail.forStatusAndDetail(HttpStatus.CONFLICT, "No.");
        }
    }

    @RestController
    static class Counts {
        @GetMapping("/count")
        void count(@RequestParam @Validate("min:1") int count) {}
    }

    @Test
    void customizersRunInOrderAndMayChangeTheShape() {
        try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Reshaped.class, Counts.class)
                .run("--server.address=127.0.0.1", "--server.port=0")) {
            Reply reply = new Http(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class))
                    .get("/count");

            assertThat(reply.status()).isEqualTo(409);
            assertThat(reply.header("Content-Type")).isEqualTo("application/json");
            assertThat(reply.json())
                    .isEqualTo(JsonMapper.shared()
                            .valueToTree(Map.of(
                                    "message", "No.", "errors", Map.of("count", List.of("The count is required.")))));
        }
    }

    @Test
    void anotherProblemReadsAsOneWithoutErrors() {
        ValidationProblem problem =
                JsonMapper.shared().readValue("{\"status\":404,\"help\":1}", ValidationProblem.class);

        assertThat(problem.status()).isEqualTo(404);
        assertThat(problem.errors()).isEmpty();
    }
}
