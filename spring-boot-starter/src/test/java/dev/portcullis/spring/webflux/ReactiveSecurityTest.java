package dev.portcullis.spring.webflux;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpStatus;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.core.context.ReactiveSecurityContextHolder;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

class ReactiveSecurityTest extends NettyServer {

    record Post(String author, int stars) {}

    @RestController
    @RequestMapping("/secured")
    static class Endpoints {

        @PostMapping("/plain")
        @PreAuthorize("hasAuthority('admin')")
        @Validate({"author=required|unique:posts", "stars=max:5"})
        Mono<String> plain(@RequestBody Post post, @RequestParam(defaultValue = "1") int page) {
            return Mono.just("created");
        }

        @PostMapping("/flux")
        @PreAuthorize("hasAuthority('admin')")
        @Validate({"author=required|unique:posts", "stars=max:5"})
        Flux<Post> flux(@RequestBody Flux<Post> posts) {
            return posts;
        }

        @PostMapping("/void")
        @ResponseStatus(HttpStatus.NO_CONTENT)
        @PreAuthorize("hasAuthority('admin')")
        @Validate({"author=required|unique:posts", "stars=max:5"})
        Mono<Void> nothing(@RequestBody Mono<Post> post) {
            return post.then();
        }

        @PostMapping("/form")
        @PreAuthorize("hasAuthority('admin')")
        @Validate("author=required|unique:posts")
        Mono<String> form(Post post) {
            return Mono.just("created");
        }

        @PostMapping("/own")
        @PreAuthorize("#post.author == authentication.name")
        @Validate({"author=trim|unique:posts", "stars=max:5"})
        Mono<String> own(@RequestBody Post post) {
            return ReactiveSecurityContextHolder.getContext()
                    .map(context -> context.getAuthentication().getName());
        }
    }

    private Http as(String user) {
        return http.with("X-User", user);
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'author':'a','stars':9}", "{'author':'a','stars':'x'}", "{", ""})
    void tellsADeniedCallerNothingAndLooksNothingUp(String body) {
        for (String path : List.of("/secured/plain?page=x", "/secured/flux", "/secured/void")) {
            Reply denied = as("guest").post(path, body);

            assertThat(denied.status()).as(path).isEqualTo(403);
            assertThat(denied.text()).doesNotContain("errors");
            assertThat(http.post(path, body).status()).as(path).isEqualTo(401);
        }
        assertThat(lookups.onEventLoop).isEmpty();
    }

    @Test
    void deniesBeforeRefusingAFormAMediaTypeOrASize() {
        String huge = " ".repeat(110_000);

        assertThat(as("guest").form("/secured/form", "author=a&stars=x").status())
                .isEqualTo(403);
        assertThat(as("guest").form("/secured/form", "author=%zz").status()).isEqualTo(403);
        assertThat(as("guest").post("/secured/plain", "text/plain", new byte[1]).status())
                .isEqualTo(403);
        assertThat(as("guest").post("/secured/plain", huge).status()).isEqualTo(403);
        assertThat(as("admin").post("/secured/plain", "text/plain", new byte[1]).status())
                .isEqualTo(415);
        assertThat(as("admin").post("/secured/plain", huge).status()).isEqualTo(413);
        assertThat(lookups.onEventLoop).isEmpty();
    }

    @Test
    void validatesTheRequestAsSentForACallerWhoIsAllowed() {
        String body = "{'author':'taken','stars':'x'}";

        as("admin")
                .post("/secured/plain?page=x", body)
                .hasErrors("query page integer", "body author unique", "body stars integer");
        as("admin").post("/secured/flux", body).hasErrors("body 0.author unique", "body 0.stars integer");
        as("admin").post("/secured/void", body).hasErrors("body author unique", "body stars integer");

        assertThat(lookups.onEventLoop).containsExactly(false, false, false);
    }

    @Test
    void showsAnExpressionTheNormalizedValueAndKeepsTheCallerForTheMethod() {
        assertThat(as("guest")
                        .post("/secured/own", "{'author':' guest ','stars':1}")
                        .ok())
                .isEqualTo("guest");
        assertThat(as("guest")
                        .post("/secured/own", "{'author':'admin','stars':9}")
                        .status())
                .isEqualTo(403);
    }

    @Test
    void answers400WhereAnExpressionNeedsABodyThatCannotBeBound() {
        as("guest").post("/secured/own", "{'author':'guest','stars':'x'}").hasErrors("body stars integer");

        assertThat(lookups.onEventLoop).isEmpty();
    }
}
