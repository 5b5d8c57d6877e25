package dev.portcullis.spring.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidationProblem;
import dev.portcullis.spring.http.Reply;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.context.annotation.Bean;
import org.springframework.http.ResponseEntity;
import org.springframework.web.bind.annotation.ExceptionHandler;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.reactive.function.client.WebClient;
import org.springframework.web.reactive.function.client.WebClientResponseException;
import org.springframework.web.reactive.function.server.RouterFunction;
import org.springframework.web.reactive.function.server.RouterFunctions;
import org.springframework.web.reactive.function.server.ServerResponse;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** Violations that arrive as a publisher's error, and whose exception handler gets them. */
class ReactiveErrorsTest extends NettyServer {

    @RestController
    @RequestMapping("/guarded")
    static class Guarded {

        @GetMapping("/page")
        Flux<Integer> page(@RequestParam @Validate("max:9") int page) {
            return page == 0 ? Flux.error(new IllegalStateException("down")) : Flux.just(page);
        }

        @GetMapping("/own")
        Mono<String> own(@RequestParam String code) {
            return Mono.error(new ViolationException(Violation.of("code", "expired", "The :attribute has expired.")));
        }

        @ExceptionHandler(Exception.class)
        ResponseEntity<String> any(Exception failure, HandlerMethod handler) {
            return ResponseEntity.status(503).body(handler.getMethod().getName() + " is " + failure.getMessage());
        }
    }

    @RestController
    static class Choosy {

        @GetMapping("/choosy")
        String page(@RequestParam @Validate("max:9") int page) {
            return "ran";
        }

        @ExceptionHandler
        Mono<ResponseEntity<String>> invalid(ViolationException invalid, ServerWebExchange exchange) {
            return Mono.just(
                    ResponseEntity.status(409).body(exchange.getRequest().getMethod() + " " + invalid.violations()));
        }
    }

    static class Routes {

        @Bean
        RouterFunction<ServerResponse> routerFunctions(EventLoopTest.Accounts accounts) {
            return RouterFunctions.route()
                    .GET("/routes/early", request -> accounts.register("taken").flatMap(ServerResponse.ok()::bodyValue))
                    .GET("/routes/late", request -> ServerResponse.ok().body(accounts.register("taken"), String.class))
                    .build();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"application/json", "application/x-ndjson", "text/event-stream"})
    void answersAheadOfAControllersOwnCatchAll(String accept) {
        http.with("Accept", accept).get("/guarded/page?page=10").hasErrors("query page max");
    }

    @Test
    void answersAViolationThatAPublisherEmits() {
        http.get("/guarded/own?code=x").hasErrors("query code expired");
    }

    @Test
    void leavesOtherErrorsToTheCatchAll() {
        assertThat(http.get("/guarded/page?page=0").text()).isEqualTo("page is down");
    }

    @Test
    void prefersAHandlerForViolations() {
        Reply reply = http.get("/choosy?page=10");

        assertThat(reply.status()).isEqualTo(409);
        assertThat(reply.text()).isEqualTo("GET [page: max]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"/routes/early", "/routes/late"})
    void answersForARouterFunction(String path) {
        Reply reply = http.with("Accept-Language", "de").get(path).hasErrors("argument name unique");

        assertThat(reply.header("Content-Language")).isEqualTo("de");
    }

    @Test
    void isReadByWebClientInOneLine() {
        ValidationProblem problem = WebClient.create("http://127.0.0.1:" + http.port())
                .get()
                .uri("/guarded/page?page=10")
                .retrieve()
                .toBodilessEntity()
                .then(Mono.<ValidationProblem>empty())
                .onErrorResume(
                        WebClientResponseException.class,
                        exception -> Mono.just(exception.getResponseBodyAs(ValidationProblem.class)))
                .block();

        assertThat(problem.messagesByField())
                .containsExactly(Map.entry("page", List.of("The page must be at most 9.")));
    }
}
