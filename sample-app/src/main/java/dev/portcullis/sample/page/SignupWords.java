package dev.portcullis.sample.page;

import dev.portcullis.spring.Validate;
import io.swagger.v3.oas.annotations.Hidden;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.springframework.context.MessageSource;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Gives the form the labels that the server's errors use. */
@Hidden
@RestController
class SignupWords {
    private static final Map<String, String> KEYS = Map.of(
            "title", "signup.title",
            "name", "portcullis.label.name",
            "email", "portcullis.label.email",
            "age", "portcullis.label.age",
            "tags", "signup.tags",
            "submit", "signup.submit",
            "done", "signup.done");

    private final MessageSource messages;

    SignupWords(MessageSource messages) {
        this.messages = messages;
    }

    /** A MessageSource remembers each locale that it is asked for, so only the page's own get through. */
    @GetMapping("/signup/words")
    Map<String, String> in(
            @RequestParam @Validate("required|in:en,de,fr,es,pt,it,nl,pl,ru,ja,ko,zh,zh-Hant") String language) {
        Map<String, String> words = new HashMap<>();
        KEYS.forEach((word, key) -> words.put(word, messages.getMessage(key, null, Locale.forLanguageTag(language))));
        return words;
    }
}
