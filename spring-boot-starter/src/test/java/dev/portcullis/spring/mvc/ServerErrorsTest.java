package dev.portcullis.spring.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateResult;
import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** What the application has got wrong itself is not the client's to hear of. */
@SpringBootTest(
        classes = ServerErrorsTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"portcullis.service-violations=server-error", "portcullis.bean-validation.same-problem=true"})
class ServerErrorsTest extends HttpCases {

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({Pages.class, Directory.class, Endpoints.class})
    static class Application {}

    record Member(String name, String email) {}

    @Validated
    static class Pages {
        @Validate("batchSize=max:9")
        void ruled(int batchSize) {}

        void constrained(@Max(9) int batchSize) {}
    }

    static class Directory {
        Optional<Member> find(long id) {
            return Optional.of(new Member("Ann", id == 1 ? "ann@example.com" : "nobody"));
        }
    }

    @RestController
    static class Endpoints {
        @Autowired
        Pages pages;

        @Autowired
        Directory members;

        @GetMapping("/ruled")
        @Validate("page=min:1")
        void ruled(@RequestParam int page) {
            pages.ruled(10);
        }

        @GetMapping("/constrained")
        void constrained(@RequestParam @Min(1) int page) {
            pages.constrained(10);
        }

        @GetMapping("/own")
        void own() {
            throw new ViolationException(List.of(Violation.of("page", "closed", "It is closed.")));
        }

        @GetMapping("/members/{id}")
        @ValidateResult({"name=required", "email=required|email"})
        Optional<Member> find(@PathVariable long id) {
            return members.find(id);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"/ruled", "/constrained"})
    void aServicesViolationIsAServerErrorThatNamesNothing(String path) {
        Reply reply = http.get(path + "?page=1");

        assertThat(reply.status()).isEqualTo(500);
        assertThat(reply.text()).doesNotContain("batchSize");
        http.get(path + "?page=0").hasErrors("query page min");
    }

    @Test
    void aViolationThatTheApplicationThrowsStaysTheClients() {
        http.get("/own").hasErrors("argument page closed");
    }

    @Test
    void aBadResultIsAServerError() {
        assertThat(http.get("/members/1").ok()).contains("ann@example.com");
        assertThat(http.get("/members/2").status()).isEqualTo(500);
    }
}
