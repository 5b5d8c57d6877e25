package dev.portcullis.spring.manual;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Reply;
import java.lang.reflect.Method;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.LocalDate;
import java.time.Period;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.HttpEntity;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

class SpringPageTest extends ManualServer {

    record NewUser(String name, String email, List<String> tags) {}

    record User(Long id, String name) {}

    record Signup(String email) {}

    interface Named {
        @Validate("name=min:5")
        default String rename(String name) {
            return name;
        }
    }

    @RestController
    static class Shop {
        @PostMapping("/users")
        @Validate({"name=required|string|trim|max:40", "email=required|email", "tags.*=alpha_dash"})
        NewUser create(@RequestBody NewUser body) {
            return body;
        }

        @PutMapping("/users/{id}")
        @Validate({"id=min:1", "user.id=prohibited", "name=required"})
        String replace(
                @PathVariable long id, @RequestBody User user, @RequestParam @Validate("in:fast,safe") String mode) {
            return user.name();
        }

        @PatchMapping("/orders/{id}")
        @Validate(schema = "order", partial = true)
        JsonNode amend(@PathVariable long id, @RequestBody JsonNode changes) {
            return changes;
        }

        @PostMapping("/entity")
        @Validate("name=required")
        String entity(HttpEntity<@Nullable User> entity) {
            return String.valueOf(entity.getBody());
        }
    }

    @RestController
    static class Pages {
        @PostMapping("/signup")
        @Validate({"email=required|email", "terms=accepted"})
        String signUp(@ModelAttribute Signup signup, BindingResult result) {
            return result.hasErrors() ? "signup" : "redirect:/welcome";
        }
    }

    static class Reports implements Named {
        @Validate({"from=required|date", "to=required|date|after:from"})
        public Period report(LocalDate from, LocalDate to) {
            return Period.between(from, to);
        }

        public Period backwards(LocalDate from) {
            return report(from, from.minusDays(1));
        }

        @Override
        @Validate("name=max:3")
        public String rename(String name) {
            return name;
        }
    }

    private Reply send(String method, String path, String json) {
        return http.with("Content-Type", "application/json")
                .send(method, path, BodyPublishers.ofString(json.replace('\'', '"')));
    }

    @Test
    void theFirstExampleTrimsAndListsEveryError() {
        assertThat(http.post("/users", "{'name':' Ann ','email':'a@b.example'}")
                        .json()
                        .path("name")
                        .asString())
                .isEqualTo("Ann");
        http.post("/users", "{'tags':['a b']}")
                .hasErrors("body name required", "body email required", "body tags.0 alpha_dash");
    }

    @Test
    void aServiceIsCheckedThroughItsProxyByTheNearestAnnotation(@Autowired Reports reports) {
        LocalDate day = LocalDate.of(2026, 1, 1);

        assertThatThrownBy(() -> reports.report(day, day)).hasMessage("Validation failed: to: after");
        assertThat(reports.backwards(day)).hasDays(-1);
        assertThat(reports.rename("Ann")).isEqualTo("Ann");
        assertThatThrownBy(() -> reports.rename("Annette")).hasMessage("Validation failed: name: max");
    }

    @Test
    void aPathNamesAParameterBeforeAField() {
        send("PUT", "/users/0?mode=x", "{'id':1}")
                .hasErrors("path id min", "query mode in", "body id prohibited", "body name required");
    }

    @Test
    void aPatchTellsAbsentFromNull() {
        assertThat(send("PATCH", "/orders/1", "{}").ok()).isEqualTo("{}");
        send("PATCH", "/orders/1", "{'items':null}").hasErrors("body items required");
    }

    @Test
    void aNullableEntityMayBeEmpty() {
        assertThat(http.post("/entity", "").ok()).isEqualTo("null");
        http.post("/entity", "{}").hasErrors("body name required");
    }

    @Test
    void aFormsMethodRunsWithItsErrors() {
        assertThat(http.form("/signup", "email=a@b.example").ok()).isEqualTo("signup");
        assertThat(http.form("/signup", "email=a@b.example&terms=on").ok()).isEqualTo("redirect:/welcome");
    }

    @Test
    void theConfiguredSchemasServeTheApplicationsOwnCode(
            @Autowired Portcullis portcullis, @Autowired NamedSchemas schemas) {
        Validator orders = portcullis.compile(schemas.get("order"));
        Validator gifts = portcullis.compile(schemas.get("gift-order"));
        Map<String, Object> order =
                Map.of("customer", Map.of("email", "a@b.example"), "items", List.of(Map.of("sku", "ABC-1234")));

        assertThat(orders.isValid(order)).isTrue();
        assertThat(gifts.validate(order).violations()).hasToString("[greeting: required]");
        assertThat(orders.validate(Map.of("x", 1)).violations())
                .extracting(Violation::message)
                .containsExactly(
                        "The email address is required.",
                        "The field \"items\" is required.",
                        "The field \"x\" is not known.");
    }

    @Test
    void listsEachAttributeOfTheAnnotation() {
        assertThat(Page.named("spring.md").table("Attribute of `@Validate`").stream()
                        .map(row -> row.get(0)))
                .containsExactlyInAnyOrderElementsOf(Stream.of(Validate.class.getDeclaredMethods())
                        .map(Method::getName)
                        .toList());
    }
}
