package dev.portcullis.spring.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.HttpCases;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** A composed schema holds for a handler's parameters and forms as it does for a body. */
@SpringBootTest(
        classes = ComposedSchemasOverHttpTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = "server.address=127.0.0.1")
class ComposedSchemasOverHttpTest extends HttpCases {

    record Member(@Nullable String name, @Nullable String role) {}

    @RestController
    static class Endpoints {
        @PostMapping("/members")
        @Validate(schema = "joining")
        String body(
                @RequestBody Member member,
                @RequestParam(required = false) @Nullable String team,
                @RequestParam(required = false) @Nullable String note) {
            return member.name() + " " + team + " " + note;
        }

        @GetMapping("/members")
        @Validate(schema = "search")
        String query(
                @RequestParam(required = false) @Nullable String name,
                @RequestParam(required = false) @Nullable String role) {
            return name + " " + role;
        }

        @PostMapping("/forms")
        @Validate(schema = "search")
        String form(@ModelAttribute Member member) {
            return member.name() + " " + member.role();
        }

        @PostMapping("/guests")
        @Validate(schema = "guest")
        String guest(@RequestBody Member member, @RequestParam(required = false) @Nullable String team) {
            return member.name() + " " + team;
        }

        @PostMapping("/roles/{role}")
        @Validate(schema = "cast")
        String withRole(@RequestBody Member member, @PathVariable String role) {
            return member.name() + " " + role;
        }
    }

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import(Endpoints.class)
    static class Application {
        @Bean
        Schema joining() {
            return Schema.rules("name=String", "team=Alpha").requireAll().extend(Schema.rules("note=Max:3"));
        }

        @Bean
        Schema search() {
            return Schema.rules("name=string", "role=nullable|string")
                    .requireAll()
                    .extend(Schema.rules("name=trim"));
        }

        @Bean
        Schema cast() {
            return Schema.rules("name=string", "role=string").forbid("role").extend(Schema.rules("role=max:4"));
        }

        @Bean
        Schema guest() {
            return Schema.cerberus(Map.of("name", Map.of("minlength", 2), "role", Map.of("default", "admin")))
                    .forbid("role");
        }
    }

    @Test
    void requireAllCoversTheParametersBesideABody() {
        http.post("/members?note=long", "{}").hasErrors("query team required", "query note max", "body name required");
        assertThat(http.post("/members?team=red", "{'name':'Ada'}").ok()).isEqualTo("Ada red null");
    }

    @Test
    void anEmptyValueOfAQueryOrFormIsMissing() {
        http.get("/members?name=&role=").hasErrors("query name required");
        http.form("/forms", "name=&role=").hasErrors("form name required");
        assertThat(http.get("/members?name=Ada").ok()).isEqualTo("Ada null");
    }

    @Test
    void aForbiddenFieldIsRefused() {
        http.post("/guests", "{'name':'Ada','role':'admin'}").hasErrors("body role missing");
        assertThat(http.post("/guests", "{'name':'Ada'}").ok()).isEqualTo("Ada null");
    }

    @Test
    void aFieldIsForbiddenInTheBodyThoughAParameterHasItsName() {
        http.post("/roles/cook", "{'name':'Ada','role':'admin'}").hasErrors("body role missing");
        assertThat(http.post("/roles/cook", "{'name':'Ada'}").ok()).isEqualTo("Ada cook");
        http.post("/roles/captain", "{'name':'Ada'}").hasErrors("path role max");
    }

    @Test
    void aResponseHasNoSchemaPath() {
        assertThat(http.post("/guests", "{'name':'A'}")
                        .hasErrors("body name min")
                        .text())
                .doesNotContain("minlength");
    }
}
