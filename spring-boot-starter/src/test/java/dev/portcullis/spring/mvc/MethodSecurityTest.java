package dev.portcullis.spring.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.security.access.annotation.Secured;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

class MethodSecurityTest extends SecuredServer {

    record Post(
            String author,
            int stars,
            @jakarta.validation.constraints.Size(max = 3) String tag) {}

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

        @PostMapping("/both")
        @PreAuthorize("hasRole('ADMIN') and #post.author == authentication.name")
        @Validate("stars=max:5")
        String both(@RequestBody Post post) {
            return post.author();
        }
    }

    @RestController
    @Validated
    static class Reviews {
        @PostMapping("/reviews")
        @Secured("ROLE_ADMIN")
        @Validate("author=required|unique:posts")
        String add(@RequestBody Post post, @RequestParam @Max(5) int page) {
            return "added";
        }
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
        assertThat(database.connections).hasValue(0);
    }

    @Test
    void deniesBeforeRefusingAFormAMediaTypeOrASize() {
        assertThat(as("guest").form("/form", "author=a&stars=x").status()).isEqualTo(403);
        assertThat(as("guest").post("/posts", "text/plain", new byte[1]).status())
                .isEqualTo(403);
        assertThat(as("guest").post("/posts", " ".repeat(2000)).status()).isEqualTo(403);
        assertThat(database.connections).hasValue(0);

        assertThat(as("admin").post("/posts", "text/plain", new byte[1]).status())
                .isEqualTo(415);
        assertThat(as("admin").post("/posts", " ".repeat(2000)).status()).isEqualTo(413);
    }

    @Test
    void validatesForACallerWhoIsAllowed() {
        as("admin")
                .post("/posts?page=0", "{'author':'a','stars':'x'}")
                .hasErrors("query page min", "body stars integer");
        assertThat(database.connections).hasValue(1);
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

        assertThat(database.connections).hasValue(0);
    }

    @Test
    void deniesWhenAnExpressionFailsBeforeItNeedsTheBody() {
        assertThat(as("guest").post("/both", "{").status()).isEqualTo(403);
        as("admin").post("/both", "{").hasErrors("body json");
    }

    @Test
    void deniesBeforeTheConstraintsOfAClassThatIsValidatedByAProxy() {
        assertThat(as("guest").post("/reviews?page=6", "{'stars':1}").status()).isEqualTo(403);
        assertThat(database.connections).hasValue(0);
        as("admin").post("/reviews?page=6", "{'stars':1}").hasErrors("body author required");
    }
}
