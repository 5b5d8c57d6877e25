package dev.portcullis.spring.mvc;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import jakarta.validation.Valid;
import java.util.Base64;
import java.util.BitSet;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.method.configuration.EnableMethodSecurity;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.config.annotation.web.configuration.EnableWebSecurity;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Runs with Spring's own problem details on, and with Bean Validation's failures left to Spring. */
@SpringBootTest(
        classes = MethodSecurityTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {"server.address=127.0.0.1", "spring.mvc.problemdetails.enabled=true", "portcullis.limits.body=1KB"
        })
class MethodSecurityTest {

    private static final AtomicInteger QUERIES = new AtomicInteger();

    record Post(
            String author,
            int stars,
            @jakarta.validation.constraints.Size(max = 3) String tag) {}

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @EnableWebSecurity
    @EnableMethodSecurity
    @Import(Posts.class)
    static class Application {

        @Bean
        SecurityFilterChain chain(HttpSecurity http) {
            return http.csrf(csrf -> csrf.disable())
                    .httpBasic(Customizer.withDefaults())
                    .build();
        }

        @Bean
        UserDetailsService users() {
            return new InMemoryUserDetailsManager(
                    User.withUsername("admin")
                            .password("{noop}test")
                            .roles("ADMIN")
                            .build(),
                    User.withUsername("guest")
                            .password("{noop}test")
                            .roles("GUEST")
                            .build());
        }

        @Bean
        Lookups lookups() {
            return (table, column, id) -> queries -> {
                QUERIES.incrementAndGet();
                return new BitSet();
            };
        }
    }

    @RestController
    static class Posts {

        @PostMapping("/posts")
        @PreAuthorize("hasRole('ADMIN')")
        @Validate({"author=required|unique:posts", "stars=max:5"})
        String create(@RequestBody @Valid Post post, @RequestParam(defaultValue = "1") @Validate("min:1") int page) {
            return "created";
        }

        @PostMapping("/form")
        @PreAuthorize("hasRole('ADMIN')")
        @Validate("author=required|unique:posts")
        String form(Post post) {
            return "created";
        }

        @PostMapping("/own")
        @PreAuthorize("#post.author == authentication.name")
        @Validate({"author=trim|unique:posts", "stars=max:5"})
        String own(@RequestBody Post post) {
            return post.author();
        }
    }

    private Http anonymous;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        anonymous = new Http(port);
        QUERIES.set(0);
    }

    private Http as(String user) {
        return anonymous.with(
                "Authorization", "Basic " + Base64.getEncoder().encodeToString((user + ":test").getBytes(UTF_8)));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'author':'a','stars':9}",
                "{'author':'a','stars':'x'}",
                "{'author':'a','stars':1,'tag':'long'}",
                "{",
                ""
            })
    void tellsADeniedCallerNothingAndLooksNothingUp(String body) {
        Reply denied = as("guest").post("/posts?page=x", body);

        assertThat(denied.status()).isEqualTo(403);
        assertThat(denied.text()).doesNotContain("errors");
        assertThat(anonymous.post("/posts", body).status()).isEqualTo(401);
        assertThat(QUERIES).hasValue(0);
    }

    @Test
    void deniesBeforeRefusingAFormAMediaTypeOrASize() {
        assertThat(as("guest").form("/form", "author=a&stars=x").status()).isEqualTo(403);
        assertThat(as("guest").post("/posts", "text/plain", new byte[1]).status())
                .isEqualTo(403);
        assertThat(as("guest").post("/posts", " ".repeat(2000)).status()).isEqualTo(403);
        assertThat(QUERIES).hasValue(0);

        assertThat(as("admin").post("/posts", "text/plain", new byte[1]).status())
                .isEqualTo(415);
        assertThat(as("admin").post("/posts", " ".repeat(2000)).status()).isEqualTo(413);
    }

    @Test
    void validatesForACallerWhoIsAllowed() {
        as("admin")
                .post("/posts?page=0", "{'author':'a','stars':'x'}")
                .hasErrors("query page min", "body stars integer");
        assertThat(QUERIES).hasValue(1);
        assertThat(as("admin").post("/posts", "{'author':'a','stars':1}").ok()).isEqualTo("created");
    }

    @Test
    void leavesBeanValidationsOwnAnswerAsItIs() {
        Reply reply = as("admin").post("/posts", "{'author':'a','stars':1,'tag':'long'}");

        assertThat(reply.status()).isEqualTo(400);
        assertThat(reply.json().path("detail").asString()).isEqualTo("Invalid request content.");
    }

    @Test
    void showsASecurityExpressionTheValueThatTheMethodGets() {
        assertThat(as("guest").post("/own", "{'author':' guest ','stars':1}").ok())
                .isEqualTo("guest");
        assertThat(as("guest").post("/own", "{'author':'admin','stars':9}").status())
                .isEqualTo(403);
    }

    @Test
    void answers400WhenASecurityExpressionNeedsABodyThatCannotBeBound() {
        as("guest").post("/own", "{'author':'guest','stars':'x'}").hasErrors("body stars integer");

        assertThat(QUERIES).hasValue(0);
    }
}
