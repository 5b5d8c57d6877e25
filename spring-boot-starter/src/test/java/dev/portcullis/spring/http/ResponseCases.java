package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidationProblem;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.bind.annotation.RestControllerAdvice;
import org.springframework.web.client.RestClient;
import org.springframework.web.client.RestClientResponseException;
import org.springframework.web.server.ResponseStatusException;
import tools.jackson.databind.json.JsonMapper;

/** The problem itself, and how it gets along with an application's own exceptions and handlers. */
public abstract class ResponseCases extends HttpCases {

    public record Signup(String email) {}

    public static class Reports {

        @Validate({"from=required|date", "to=required|date|after:from"})
        public String report(LocalDate from, LocalDate to) {
            return from + " to " + to;
        }
    }

    @RestControllerAdvice
    public static class CatchAll {

        @ExceptionHandler(Exception.class)
        public ResponseEntity<String> any(Exception e) {
            int status =
                    e instanceof ErrorResponse known ? known.getStatusCode().value() : 500;
            return ResponseEntity.status(status)
                    .contentType(MediaType.TEXT_PLAIN)
                    .body("caught " + e);
        }
    }

    @RestController
    @RequestMapping("/responses")
    public static class Endpoints {

        private final Reports reports;

        Endpoints(Reports reports) {
            this.reports = reports;
        }

        @GetMapping("/service")
        public String service(@RequestParam LocalDate to) {
            return reports.report(LocalDate.of(2026, 1, 1), to);
        }

        @GetMapping("/future")
        public CompletableFuture<String> future() {
            return CompletableFuture.supplyAsync(() -> reports.report(null, LocalDate.of(2026, 1, 1)));
        }

        @PostMapping("/own")
        public String own(@RequestBody Signup signup, @RequestParam(required = false) String invite) {
            throw new ViolationException(
                    Violation.of("email", "taken", Map.of("owner", "another account")),
                    Violation.of("invite", "expired", "The :attribute has expired."));
        }

        @GetMapping("/wrapped")
        public String wrapped() {
            throw new ResponseStatusException(
                    HttpStatus.CONFLICT, "busy", new ViolationException(Violation.of("a", "b", "c")));
        }

        @GetMapping("/broken")
        public String broken(@RequestParam @Validate("min:1") int id) {
            throw new IllegalStateException("down");
        }
    }

    private static final String BAD_ORDER =
            "{'customer':{'email':'a@b.example'},'items':[{'sku':'ABC-1234'},{'sku':'ABC-1235'},{}]}";

    @Test
    void answersWithTheDocumentedProblem() {
        Reply reply = http.post("/bodies/orders?limit=101", BAD_ORDER);

        assertThat(reply.header("Content-Language")).isEqualTo("en");
        assertThat(reply.text()).isEqualTo(JsonMapper.shared().readTree("""
                {
                  "type": "/problems/validation", "title": "Validation failed", "status": 400,
                  "detail": "2 values are invalid.", "instance": "/bodies/orders",
                  "errors": [
                    {"in": "query", "field": "limit", "code": "max", "params": {"max": 100},
                     "detail": "The limit must be at most 100."},
                    {"in": "body", "field": "items.2.sku", "pointer": "#/items/2/sku", "code": "required",
                     "detail": "The sku is required."}
                  ]
                }""").toString());
    }

    @ParameterizedTest
    @ValueSource(strings = {"text/html", "application/xml", "*/*", "image/png"})
    void answersInJsonWhateverTheClientAccepts(String accept) {
        http.with("Accept", accept).post("/bodies/orders", BAD_ORDER).hasErrors("body items.2.sku required");
    }

    @Test
    void repeatsNoRejectedValue() {
        Reply reply = http.post("/bodies/orders?limit=secret", "{'customer':{'email':'secret'},'items':['secret']}");

        assertThat(reply.details()).hasSizeGreaterThan(2);
        assertThat(reply.text()).doesNotContain("secret");
    }

    @Test
    void answersAServicesViolationWith400() {
        http.get("/responses/service?to=2025-01-01").hasErrors("argument to after");
        http.get("/responses/future").hasErrors("argument from required");
    }

    @Test
    void answersTheApplicationsOwnViolationsInTheSameShape() {
        Reply reply = http.post("/responses/own", "{}").hasErrors("body email taken", "query invite expired");

        assertThat(reply.details())
                .containsExactly("The email is taken by another account.", "The invite has expired.");
    }

    @Test
    void leavesOtherExceptionsToTheApplication() {
        assertThat(http.get("/responses/broken?id=1").text()).isEqualTo("caught java.lang.IllegalStateException: down");
        assertThat(http.get("/responses/wrapped").status()).isEqualTo(409);
    }

    @Test
    void isReadByAJavaClientInOneLine() {
        RestClient client = RestClient.create("http://127.0.0.1:" + http.port());
        RestClientResponseException exception = catchThrowableOfType(
                RestClientResponseException.class,
                () -> client.get().uri("/parameters/page?page=101").retrieve().toBodilessEntity());

        // doc: typed-client
        ValidationProblem problem = exception.getResponseBodyAs(ValidationProblem.class);
        // end doc

        assertThat(problem.status()).isEqualTo(400);
        assertThat(problem.truncated()).isFalse();
        assertThat(problem.errors().get(0).params()).containsEntry("max", 100);
        assertThat(problem.messagesByField()).containsEntry("page", List.of("The page must be at most 100."));
    }
}
