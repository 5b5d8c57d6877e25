package dev.portcullis.messages;

import static org.assertj.core.api.Assertions.assertThat;

import com.ibm.icu.text.PluralRules;
import dev.portcullis.JsonSchemaOptions;
import dev.portcullis.Schema;
import dev.portcullis.internal.message.Bundle;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.Reader;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Properties;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class LanguagesTest {

    private static String message(Schema schema, Object value, String language) {
        return schema.compile()
                .validate(Map.of("f", value))
                .violations()
                .get(0)
                .message(Locale.forLanguageTag(language));
    }

    private static String message(String rules, Object value, String language) {
        return message(Schema.rules("f=" + rules), value, language);
    }

    @ParameterizedTest
    @CsvSource({
        "de-AT, de",
        "de-CH-1996, de",
        "pt-BR, pt",
        "zh-Hans-CN, zh",
        "zh-Hans-TW, zh",
        "zh-TW, zh-Hant",
        "zh-HK, zh-Hant",
        "zh-Hant-CN, zh-Hant",
        "sv, en",
        "und, en"
    })
    void aRegionFallsBackToItsLanguageAndAnUnknownLanguageToEnglish(String asked, String answered) {
        assertThat(message("required", "", asked)).isEqualTo(message("required", "", answered));
        assertThat(message("required", "", asked).equals("The f is required.")).isEqualTo(answered.equals("en"));
    }

    @ParameterizedTest
    @CsvSource({
        "en, 1, 1 item.",
        "en, 2, 2 items.",
        "de, 1, 1 Element enthalten.",
        "de, 21, 21 Elemente enthalten.",
        "fr, 1, 1 élément.",
        "es, 2, 2 elementos.",
        "pt, 2, 2 itens.",
        "it, 1, 1 elemento.",
        "nl, 1, 1 item bevatten.",
        "pl, 1, 1 element.",
        "pl, 12, 12 elementów.",
        "pl, 21, 21 elementów.",
        "pl, 22, 22 elementy.",
        "ru, 11, 11 элементов.",
        "ru, 21, 21 элемент.",
        "ru, 22, 22 элемента.",
        "ja, 1, 1個以上にしてください。",
        "ko, 2, 2개 이상이어야 합니다.",
        "zh, 2, 2 项。"
    })
    void aNounAgreesWithItsNumber(String language, int least, String ending) {
        assertThat(message("min:" + least, List.of(), language)).endsWith(ending);
    }

    @Test
    void aListOfOneIsWordedAsOneValueInEveryLanguage() {
        String twentyOne = String.join(",", "abcdefghijklmnopqrstu".split("", 21));

        assertThat(message("in:a", "z", "ja")).isEqualTo("「f」には\"a\"を指定してください。");
        assertThat(message("in:a,b", "z", "ja")).isEqualTo("「f」にはa, bのいずれかを指定してください。");
        assertThat(message("in:a", "z", "ru")).endsWith("должно быть равно \"a\".");
        assertThat(message("in:" + twentyOne, "z", "ru")).contains("одним из значений");
    }

    @ParameterizedTest
    @MethodSource("dev.portcullis.internal.message.Bundle#languages")
    void theFormIsTheOneThatUnicodesPluralRulesChoose(String language) throws IOException {
        Locale locale = Locale.forLanguageTag(language);
        PluralRules rules = PluralRules.forLocale(locale);
        Properties forms = new Properties();
        try (Reader file = new InputStreamReader(
                Bundle.class.getResourceAsStream("messages_" + language + ".properties"), StandardCharsets.UTF_8)) {
            forms.load(file);
        }
        Stream<Number> fractions = Stream.of("0.5", "1.5", "2.5", "21.5").map(BigDecimal::new);

        Stream.concat(IntStream.rangeClosed(0, 230).boxed(), fractions).forEach(count -> {
            String form = "unit.kilobytes[" + rules.select(count.doubleValue()) + "]";
            assertThat(Bundle.of(locale).find("unit.kilobytes", count).fill(name -> null))
                    .as("%s", count)
                    .isEqualTo(forms.getProperty(form, forms.getProperty("unit.kilobytes")));
        });
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            after:today => en => The f must be after today.
            after:today => de => Das Feld „f“ muss später als heute sein.
            after:now => ja => 「f」には未来の時点を指定してください。
            date|between:yesterday,tomorrow => es => El campo «f» debe estar entre ayer y mañana.
            date|min:2030-01-31T09:30 => de => Das Feld „f“ darf nicht früher als 2030-01-31T09:30 sein.
            in:today => de => Das Feld „f“ muss den Wert "today" haben.
            after:today|msg:Choose a day after :date. => de => Choose a day after today.
            """)
    void aNamedDayIsInTheLanguageOfItsMessage(String rules, String language, String message) {
        assertThat(message(rules, "2000-01-01", language)).isEqualTo(message);
    }

    @Test
    void traditionalChineseIsNotSimplified() {
        assertThat(message("email", "x", "zh-TW")).contains("電子郵件");
        assertThat(message("email", "x", "zh-CN")).doesNotContain("電子郵件");
    }

    @ParameterizedTest
    @MethodSource("dev.portcullis.messages.BundlesTest#translations")
    void namesThatAreWrittenForProgramsAreTranslated(String language) {
        assertThat(message("list[int,str]", List.of(true), language)).doesNotContain("integer", "string");
        assertThat(message("dimensions:min_width=100", "x", language))
                .contains("100")
                .doesNotContain("width");
    }

    @Test
    void anOffsetIsAskedForOnlyWhereOneIsNeeded() {
        Schema withOffset = Schema.jsonSchema(
                Map.of("properties", Map.of("f", Map.of("format", "date-time"))),
                JsonSchemaOptions.defaults().formats(true));
        Schema local = Schema.cerberus(Map.of("f", Map.of("type", "datetime")));

        assertThat(message(withOffset, "2030-01-31T09:30:00", "en")).contains("and an offset");
        assertThat(message(local, "soon", "en"))
                .isEqualTo("The f must be a valid date and time, such as 2030-01-31T09:30:00.");
    }
}
