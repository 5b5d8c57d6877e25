package dev.portcullis.spring.beanvalidation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.webflux.OnNetty;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.ContextConfiguration;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

@SpringBootTest(
        classes = {ConstrainedApplication.class, ReplaceOnWebFluxTest.Streams.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {WithoutProvider.REPLACE, ConstrainedApplication.MESSAGES, OnNetty.REACTIVE})
@ContextConfiguration(initializers = WithoutProvider.class)
class ReplaceOnWebFluxTest {

    record Line(@NotBlank String sku, @Min(1) Integer count) {}

    @RestController
    static class Streams {
        @PostMapping("/mono")
        Mono<Line> mono(@Valid @RequestBody Mono<Line> line) {
            return line;
        }

        @PostMapping("/flux")
        Flux<Line> flux(@Valid @RequestBody Flux<Line> lines) {
            return lines;
        }

        @PostMapping("/paged-flux")
        Flux<Line> pagedFlux(@Valid @RequestBody Flux<Line> lines, @RequestParam @Min(1) int page) {
            return lines;
        }

        @PostMapping("/future")
        CompletableFuture<Line> future(@Valid @RequestBody CompletableFuture<Line> line) {
            return line;
        }

        @PostMapping("/mono-form")
        Mono<Line> monoForm(@Valid @ModelAttribute Mono<Line> line) {
            return line;
        }
    }

    @Nested
    class Bodies extends ConstrainedBodyCases {}

    @Nested
    class Forms extends ConstrainedFormCases {}

    @Nested
    class Parameters extends ConstrainedParameterCases {}

    @Nested
    class Mixed extends MixedCases {}

    @Nested
    class Publishers extends HttpCases {
        @Test
        void whatAPublisherEmitsIsChecked() {
            http.post("/mono", "{'count':'x'}").hasErrors("body sku required", "body count integer");
            http.post("/flux", "[{'sku':'a'},{'sku':'b','count':0}]").hasErrors("body 1.count min");
            http.post("/paged-flux?page=0", "[{'sku':'a'},{}]").hasErrors("query page min", "body 1.sku required");
            http.post("/future", "{}").hasErrors("body sku required");
            assertThat(http.post("/future", "{'sku':'a'}").json().path("sku").asString())
                    .isEqualTo("a");
            http.form("/mono-form", "count=0").hasErrors("form count min", "form sku required");
            assertThat(http.post("/flux", "[{'sku':'a','count':1}]").ok()).isEqualTo("[{\"sku\":\"a\",\"count\":1}]");
        }
    }
}
