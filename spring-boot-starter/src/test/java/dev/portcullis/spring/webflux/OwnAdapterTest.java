package dev.portcullis.spring.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.Reply;
import org.junit.jupiter.api.Test;
import org.springframework.boot.webflux.autoconfigure.WebFluxRegistrations;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.HandlerResult;
import org.springframework.web.reactive.result.method.annotation.RequestMappingHandlerAdapter;
import org.springframework.web.server.ServerWebExchange;
import reactor.core.publisher.Mono;

/** The application's own handler adapter stays in charge of every request. */
class OwnAdapterTest extends NettyServer {

    static class Stamping implements WebFluxRegistrations {

        @Override
        public RequestMappingHandlerAdapter getRequestMappingHandlerAdapter() {
            return new RequestMappingHandlerAdapter() {
                @Override
                public Mono<HandlerResult> handle(ServerWebExchange exchange, Object handler) {
                    return super.handle(exchange, handler)
                            .doOnNext(result ->
                                    exchange.getResponse().getHeaders().set("X-Adapter", "own"));
                }
            };
        }
    }

    @RestController
    static class Plain {

        @GetMapping("/plain")
        String echo(int page) {
            return "page " + page;
        }
    }

    @Test
    void callsAnUnannotatedHandler() {
        Reply reply = http.get("/plain?page=10");

        assertThat(reply.ok()).isEqualTo("page 10");
        assertThat(reply.header("X-Adapter")).isEqualTo("own");
    }

    @Test
    void leavesAnUnannotatedHandlersBadInputToSpring() {
        Reply reply = http.get("/plain?page=x");

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json().has("errors")).isFalse();
    }

    @Test
    void callsAValidatedHandler() {
        Reply reply = http.get("/guarded/page?page=1");

        assertThat(reply.ok()).isEqualTo("[1]");
        assertThat(reply.header("X-Adapter")).isEqualTo("own");
        http.get("/guarded/page?page=10").hasErrors("query page max");
    }
}
