package dev.portcullis.spring.webflux.slice;

import dev.portcullis.spring.Validate;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.SpringBootApplication;
import org.springframework.boot.webflux.test.autoconfigure.WebFluxTest;
import org.springframework.context.annotation.Import;
import org.springframework.data.domain.Pageable;
import org.springframework.data.web.ReactivePageableHandlerMethodArgumentResolver;
import org.springframework.http.MediaType;
import org.springframework.test.web.reactive.server.WebTestClient;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;
import org.springframework.web.reactive.config.WebFluxConfigurer;
import org.springframework.web.reactive.result.method.annotation.ArgumentResolverConfigurer;
import reactor.core.publisher.Mono;

@WebFluxTest(
        properties = {"portcullis.schemas.unused.rules.name=unique:users", "spring.http.codecs.max-in-memory-size=1KB"})
class WebFluxSliceTest {

    record User(String name) {}

    @SpringBootApplication
    @Import(Users.class)
    static class Application implements WebFluxConfigurer {
        @Override
        public void configureArgumentResolvers(ArgumentResolverConfigurer configurer) {
            configurer.addCustomResolver(new ReactivePageableHandlerMethodArgumentResolver());
        }
    }

    @RestController
    static class Users {

        @GetMapping("/users")
        @Validate("size=max:50")
        String list(Pageable page) {
            return "size " + page.getPageSize();
        }

        @PostMapping("/users")
        @Validate("name=required|trim")
        Mono<String> create(@RequestBody Mono<User> user) {
            return user.map(User::name);
        }
    }

    @Autowired
    WebTestClient client;

    private WebTestClient.ResponseSpec post(String json) {
        return client.post()
                .uri("/users")
                .contentType(MediaType.APPLICATION_JSON)
                .bodyValue(json)
                .exchange();
    }

    @Test
    void validatesWithNoImport() {
        post("{}")
                .expectStatus()
                .isBadRequest()
                .expectBody()
                .jsonPath("$.errors[0].code")
                .isEqualTo("required");
        post("{\"name\":\" Ann\"}").expectBody(String.class).isEqualTo("Ann");
    }

    @Test
    void checksAPageable() {
        client.get().uri("/users?size=50").exchange().expectBody(String.class).isEqualTo("size 50");
        client.get()
                .uri("/users?size=51")
                .exchange()
                .expectBody()
                .jsonPath("$.errors[0].field")
                .isEqualTo("size");
    }

    @Test
    void keepsToALowerLimitOfTheApplicationsCodecs() {
        post(" ".repeat(1025))
                .expectStatus()
                .isEqualTo(413)
                .expectBody()
                .jsonPath("$.errors[0].params.max")
                .isEqualTo(1024);
    }
}
