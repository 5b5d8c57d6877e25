package dev.portcullis.spring.testing;

import static dev.portcullis.spring.test.ViolationMatchers.onlyViolations;
import static dev.portcullis.spring.test.ViolationMatchers.violation;
import static dev.portcullis.spring.test.ViolationsAssert.assertThatViolations;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowableOfType;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.get;
import static org.springframework.test.web.servlet.result.MockMvcResultMatchers.content;

import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.ProblemCustomizer;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidationProblem;
import dev.portcullis.spring.test.ValidationTester;
import java.util.List;
import java.util.Map;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.test.web.servlet.MockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@WebMvcTest
class AssertionsTest {

    @RestController
    static class UserController {
        @GetMapping("/users")
        @Validate({"limit=between:1,100", "name=alpha"})
        void find(@RequestParam int limit, @RequestParam(required = false) String name) {}
    }

    @Configuration(proxyBeanMethods = false)
    @Import(UserController.class)
    static class Application {
        @Bean
        ProblemCustomizer anotherShape() {
            return (problem, errors, locale) -> Map.of("wrong", errors.size());
        }
    }

    private static final Validator ORDERS =
            Schema.rules("email=required", "tags.*=alpha").compile();

    private static final String FOUND = """
            , but found:
              email: required (The email is required.)
              tags.1: alpha (Item 2 of "tags" may only contain letters.)""";

    private final Result result = ORDERS.validate(Map.of("tags", List.of("tea", "1")));

    @Autowired
    MockMvc mvc;

    private static void assertFails(ThrowingCallable assertion, String message) {
        assertThatExceptionOfType(AssertionError.class).isThrownBy(assertion).withMessage(message);
    }

    @Test
    void assertionsPassOnWhatWasFound() {
        assertThatViolations(result).hasViolation("email", "required").hasNoViolationAt("name");
        assertThatViolations(result)
                .hasViolation("email", "required", "The email is required.")
                .hasNoViolationAt("tag")
                .hasOnlyViolations("tags.1: alpha", "email: required");
        assertThatViolations(ORDERS.validate(Map.of("email", "a"))).isValid();
    }

    @Test
    void failureListsWhatWasFound() {
        assertFails(() -> assertThatViolations(result).isValid(), "Expected no violations" + FOUND);
        assertFails(
                () -> assertThatViolations(result).hasViolation("email", "alpha"),
                "Expected the violation \"email: alpha\"" + FOUND);
        assertFails(
                () -> assertThatViolations(result).hasViolation("email", "required", "100%s"),
                "Expected the violation \"email: required\" with the message \"100%s\"" + FOUND);
        assertFails(
                () -> assertThatViolations(result).hasNoViolationAt("tags"),
                "Expected no violation at \"tags\" or inside it" + FOUND);
        assertFails(
                () -> assertThatViolations(result).as("order").hasOnlyViolations("email: required"),
                "[order] Expected only the violations [email: required]" + FOUND);
    }

    @Test
    void exceptionAndResponseHaveTheSameAssertions() {
        ValidationProblem problem = JsonMapper.shared()
                .readValue("{\"errors\": [{\"code\": \"json\", \"detail\": \"Broken.\"}]}", ValidationProblem.class);

        assertThatViolations(problem).hasViolation("", "json").hasOnlyViolations("json");
        assertThatViolations(catchThrowableOfType(ViolationException.class, result::orThrow))
                .hasViolation("tags.1", "alpha");
        assertFails(
                () -> assertThatViolations((ViolationException) null).hasViolation("a", "b"),
                "Expected the violation \"a: b\", but found none.");
    }

    @Test
    void matchersWorkWhateverShapeTheResponseHas() throws Exception {
        mvc.perform(get("/users?limit=0")).andExpect(violation("limit", "between"));
        mvc.perform(get("/users?limit=x&name=1")).andExpect(onlyViolations("limit: integer", "name: alpha"));

        mvc.perform(get("/users?limit=0")).andExpect(content().json("{\"wrong\": 1}"));
        assertThat(MockMvcTester.create(mvc).get().uri("/users")).matches(violation("limit", "required"));
    }

    @Test
    void matcherThatFailsListsWhatWasFoundAndTheStatus() {
        assertFails(() -> mvc.perform(get("/users?limit=0")).andExpect(violation("limit", "min")), """
                Expected the violation "limit: min", but found:
                  limit: between (The limit must be between 1 and 100.)
                The status was 400.""");
        assertFails(
                () -> mvc.perform(get("/users?limit=1")).andExpect(onlyViolations("limit: min")),
                "Expected only the violations [limit: min], but found none.\nThe status was 200.");
    }

    @Test
    void testerWorksInASliceWhateverShapeTheResponseHas(@Autowired ApplicationContext context) {
        ValidationTester users = ValidationTester.of(context, UserController.class);

        assertThat(users.method("find").param("limit", 0)).hasOnlyViolations("limit: between");
    }
}
