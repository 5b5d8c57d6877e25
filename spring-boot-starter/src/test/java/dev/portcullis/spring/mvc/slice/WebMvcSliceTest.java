package dev.portcullis.spring.mvc.slice;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.ProblemCustomizer;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidationProblem;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.webmvc.test.autoconfigure.WebMvcTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.Pageable;
import org.springframework.data.web.config.EnableSpringDataWebSupport;
import org.springframework.http.MediaType;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

@WebMvcTest(
        properties = {
            "portcullis.schemas.user.rules.name=required|not_root",
            "portcullis.schemas.unused.rules.name=unique:users"
        })
class WebMvcSliceTest {

    record User(String name) {}

    @SpringBootApplication
    @Import(Users.class)
    @EnableSpringDataWebSupport
    static class Application {

        /** Any object may stand in for the problem. */
        @Bean
        ProblemCustomizer codesOnly() {
            return (problem, errors, locale) ->
                    errors.stream().map(ValidationProblem.Entry::code).toList();
        }
    }

    @RestController
    static class Users {

        @GetMapping("/users")
        @Validate("size=max:50")
        String list(Pageable page) {
            return "size " + page.getPageSize();
        }

        @PostMapping("/emails")
        void claim(@RequestParam @Validate("email|unique:users") String email) {}

        @PostMapping("/users")
        @Validate(schema = "user")
        String create(@RequestBody User user) {
            return user.name();
        }
    }

    @Autowired
    MockMvcTester mvc;

    @Test
    void validatesWithNoImport() {
        assertThat(mvc.post()
                        .uri("/users")
                        .contentType(MediaType.APPLICATION_JSON)
                        .content("{}"))
                .hasStatus(400)
                .hasContentType(MediaType.APPLICATION_JSON)
                .hasBodyTextEqualTo("[\"required\"]");
        assertThat(mvc.post()
                        .uri("/users")
                        .contentType(MediaType.APPLICATION_JSON)
                        .content("{\"name\":\"Ann\"}"))
                .hasBodyTextEqualTo("Ann");
    }

    @Test
    void findsTheRulesThatAreComponents() {
        assertThat(mvc.post()
                        .uri("/users")
                        .contentType(MediaType.APPLICATION_JSON)
                        .content("{\"name\":\"root\"}"))
                .hasBodyTextEqualTo("[\"not_root\"]");
    }

    @Test
    void startsWithoutADatabaseButLetsNoLookUpPass() {
        assertThat(mvc.post().uri("/emails?email=x")).hasBodyTextEqualTo("[\"email\"]");
        assertThat(mvc.post().uri("/emails?email=a@b.example"))
                .failure()
                .hasMessageContainingAll("users.email", "Lookups");
    }

    @Test
    void checksAPageable() {
        assertThat(mvc.get().uri("/users?size=50")).hasBodyTextEqualTo("size 50");
        assertThat(mvc.get().uri("/users?size=51")).hasStatus(400).bodyText().contains("max");
    }
}
