package dev.portcullis.spring.beanvalidation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Min;
import java.util.List;
import org.hibernate.validator.constraints.CreditCardNumber;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.http.HttpEntity;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Hibernate Validator is on the class path here, and runs only what Portcullis can't. */
@SpringBootTest(
        classes = {ConstrainedApplication.class, ReplaceOnMvcTest.Cards.class},
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {WithoutProvider.REPLACE, ConstrainedApplication.MESSAGES, "portcullis.doubtful-rules=fail"})
class ReplaceOnMvcTest {

    record Search(@Min(1) Integer page) {}

    @RestController
    static class Cards {
        @PostMapping("/entity")
        void entity(@Valid HttpEntity<Search> search, @RequestParam @CreditCardNumber String card) {}

        @PostMapping("/searches")
        void searches(@RequestBody @Valid List<Search> searches, @RequestParam @CreditCardNumber String card) {}

        @PostMapping("/card")
        void pay(@Valid Search search, BindingResult result, @RequestParam @CreditCardNumber String card) {}
    }

    @Nested
    class Provider extends HttpCases {
        @Test
        void getsTheArgumentsAsTheyAreDeclared() {
            http.post("/entity?card=4111111111111111", "{'page':1}").ok();
            http.post("/entity?card=1234", "{'page':0}").hasErrors("query card credit_card_number", "body page min");
        }

        @Test
        void hasItsFailuresCutAtTheLimit() {
            Reply reply = http.post("/searches?card=4111111111111111", "[" + "{'page':0},".repeat(500) + "{}]");

            assertThat(reply.details()).hasSize(100);
            assertThat(reply.json().path("truncated").asBoolean()).isTrue();
        }

        @Test
        void checksItsParametersBesideAFormWithATypeError() {
            assertThat(http.form("/card", "page=x&card=1234").json().findValuesAsString("code"))
                    .contains("credit_card_number");
            http.form("/card", "page=x&card=4111111111111111").ok();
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
}
