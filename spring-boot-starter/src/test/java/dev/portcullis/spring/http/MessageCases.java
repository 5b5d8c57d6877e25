package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Where a message comes from, and in which language. The files are saved with a mark, with CRLF and as UTF-16. */
public abstract class MessageCases extends HttpCases {

    public record Person(int age) {}

    @RestController
    @RequestMapping("/messages")
    public static class Endpoints {

        private final AtomicReference<String> lastMessage = new AtomicReference<>();

        @PostMapping("/again")
        @SuppressWarnings("ReferenceEquality") // Only the identity tells a reused message from a new one.
        public String again(@RequestBody @Validate("age=min:18") Person person, BindingResult result) {
            String message = result.getFieldError().getDefaultMessage();
            return (lastMessage.getAndSet(message) == message ? "reused: " : "new: ") + message;
        }

        @PostMapping
        @Validate(
                value = {
                    "a=ascii|msg:From the field.",
                    "b=ascii",
                    "toys.*=ascii",
                    "nick=ascii",
                    "pet.name=required",
                    "pet.age=min:1"
                },
                messages = {"a.ascii=Never shown.", "b.ascii=From the annotation: :input"})
        public void all(@RequestBody Map<String, Object> body) {}

        @PostMapping("/keys")
        @Validate(
                value = {"a=min:20|msg:{name.short}", "b=min:2", "c=min:2|msg:{unknown}", "d=min:2|msg:A {name.label}"},
                labels = "a={name.label}",
                messages = "b.min={name.short}")
        public void keys(@RequestBody Map<String, Object> body) {}

        @GetMapping
        @Validate(labels = "limit=page size", messages = "integer=Give :attribute in digits.")
        public void limit(
                @RequestParam(required = false) @Validate("ascii") String nick,
                @RequestParam(required = false) @Validate("max:5") Integer limit) {}
    }

    @Test
    void takesTheFirstMessageThatExists() {
        Reply reply =
                http.post("/messages", "{'a':'é','b':'é :attribute','toys':['x','é'],'nick':'é','pet':{'age':0}}");

        assertThat(reply.details())
                .containsExactly(
                        "From the field.",
                        "From the annotation: é :attribute",
                        "Toy 2 has odd letters.",
                        "The nick has odd letters.",
                        "Your pet's {name} is missing.",
                        "The age of the pet must be at least 1.");
    }

    @Test
    void takesAKeyInBracesFromTheMessageSourceIfItIsThere() {
        Reply reply = http.post("/messages/keys", "{'a':'{name.label}','b':'x','c':'x','d':'x'}");

        assertThat(reply.details())
                .containsExactly(
                        "Your name needs 20 letters, not \"{name.label}\".",
                        "B needs 2 letters, not \"x\".",
                        "{unknown}",
                        "A {name.label}");
    }

    @Test
    void answersInALanguageThatHasOnlyTheApplicationsOwnKeys() {
        Reply reply = http.with("Accept-Language", "da, en;q=0.5").post("/messages/keys", "{'a':'x'}");

        assertThat(reply.details()).containsExactly("Dit navn skal have 20 bogstaver.");
        assertThat(reply.header("Content-Language")).isEqualTo("da");
    }

    @Test
    void reusesAFrequentMessageOnlyInItsLanguage() {
        // The verdict gets hot after 2,000 checks, and the report after as many more.
        for (int i = 0; i < 4100; i++) {
            http.post("/messages/again", "{'age':3}").ok();
        }

        assertThat(http.post("/messages/again", "{'age':4}").ok()).isEqualTo("reused: The age must be at least 18.");
        assertThat(http.with("Accept-Language", "de")
                        .post("/messages/again", "{'age':4}")
                        .ok())
                .startsWith("new: ")
                .contains("mindestens 18");
    }

    @Test
    void appliesAMethodsLabelsAndMessagesToItsParametersOwnRules() {
        assertThat(http.get("/messages?limit=6").details()).containsExactly("The page size must be at most 5.");
        assertThat(http.get("/messages?limit=x").details()).containsExactly("Give page size in digits.");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            de                     | de | Das Feld Spitzname enthält Sonderzeichen.
            de-AT                  | de | Das Feld Spitzname enthält Sonderzeichen.
            fi, de;q=0.8, en;q=0.5 | de | Das Feld Spitzname enthält Sonderzeichen.
            de;q=0.1, sv           | sv | Fältet nick har udda tecken.
            de;q=0, fi             | en | The nick has odd letters.
            *                      | en | The nick has odd letters.
            ;;q=x,,zzzz-@          | en | The nick has odd letters.
            """)
    void answersInTheBestLanguageThatItHas(String accepted, String language, String message) {
        Reply reply = http.with("Accept-Language", accepted).get("/messages?nick=%C3%A9");

        assertThat(reply.details()).containsExactly(message);
        assertThat(reply.header("Content-Language")).isEqualTo(language);
    }

    @Test
    void takesTheTitleFromTheApplicationsMessages() {
        Reply reply = http.with("Accept-Language", "sv").get("/messages?limit=6");

        assertThat(reply.json().path("title").asString()).isEqualTo("Valideringen misslyckades");
    }

    @Test
    void neverFallsBackOnTheServersLanguage() {
        Locale server = Locale.getDefault();
        Locale.setDefault(Locale.GERMANY);
        try {
            for (Http client : List.of(http, http.with("Accept-Language", "fi"))) {
                Reply reply = client.get("/messages?nick=%C3%A9");

                assertThat(reply.details()).containsExactly("The nick has odd letters.");
                assertThat(reply.header("Content-Language")).isEqualTo("en");
            }
        } finally {
            Locale.setDefault(server);
        }
    }
}
