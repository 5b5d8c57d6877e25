package dev.portcullis.messages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A validator that has run often reuses its messages, which must never show. */
class HotMessagesTest {
    private static final Map<String, Object> YOUNG = Map.of("age", 3);

    private final Map<String, String> texts = new HashMap<>();
    private final Portcullis withTexts =
            Portcullis.builder().messages((key, locale) -> texts.get(key)).build();

    private static String message(Validator validator, Object data) {
        return message(validator, data, Locale.ENGLISH);
    }

    private static String message(Validator validator, Object data, Locale locale) {
        return validator.validate(data).violations().get(0).message(locale);
    }

    private static Validator hot(Validator validator, Object data) {
        for (int i = 0; i < 2500; i++) {
            message(validator, data);
        }
        return validator;
    }

    @Test
    void aReloadedMessageOrLabelShowsAtOnce() {
        Validator validator = hot(withTexts.compile(Schema.rules("age=integer|min:18")), YOUNG);
        assertThat(message(validator, YOUNG)).isSameAs(message(validator, YOUNG));

        texts.put("portcullis.label.age", "years");
        assertThat(message(validator, YOUNG)).isEqualTo("The years must be at least 18.");
        texts.put("portcullis.message.min", "Too few :attribute.");
        assertThat(message(validator, YOUNG)).isEqualTo("Too few years.");
        texts.put("portcullis.message.age.min", "Too young.");
        assertThat(message(validator, YOUNG)).isEqualTo("Too young.");
        texts.clear();
        assertThat(message(validator, YOUNG)).isEqualTo("The age must be at least 18.");
    }

    @Test
    void eachCallerGetsItsOwnInput() {
        texts.put("portcullis.message.min", ":input is too low.");
        Validator validator = hot(withTexts.compile(Schema.rules("age=integer|min:18")), YOUNG);

        assertThat(message(validator, Map.of("age", 4))).isEqualTo("4 is too low.");
    }

    @Test
    void eachCallerGetsItsOwnLanguage() {
        Validator validator = hot(Schema.rules("age=integer|min:18").compile(), YOUNG);

        assertThat(message(validator, YOUNG, Locale.GERMAN)).contains("mindestens 18");
        assertThat(message(validator, YOUNG)).isEqualTo("The age must be at least 18.");
    }

    @Test
    void aMessageForOneIndexStaysWithIt() {
        texts.put("portcullis.message.ages.0.min", "The first is too low.");
        Validator validator =
                hot(withTexts.compile(Schema.rules("ages.*=integer|min:18")), Map.of("ages", List.of(20, 3)));

        assertThat(message(validator, Map.of("ages", List.of(3, 20)))).isEqualTo("The first is too low.");
        assertThat(message(validator, Map.of("ages", List.of(20, 3)))).endsWith("must be at least 18.");
    }
}
