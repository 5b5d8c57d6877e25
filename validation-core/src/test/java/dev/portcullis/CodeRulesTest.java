package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.time.Period;
import java.util.ArrayList;
import java.util.Currency;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The export, the examples and the start-up checks of the rules for codes, bytes and lengths of time. */
class CodeRulesTest {
    static Stream<String> rules() {
        return Stream.of("""
                iban iban:NL,MT bic credit_card luhn luhn|digits:15 isbn isbn:10 isbn:13 ean ean:8 ean:12,14 country
                country:alpha3 currency locale locale:bcp47 max_bytes:3 min_bytes:40 min_bytes:5|max_bytes:6 duration
                duration|gt:P1Y duration|between:PT1S,PT2S duration|size:P1W""".split("\\s+"));
    }

    @ParameterizedTest
    @MethodSource("rules")
    void anExampleIsFoundAndTheExportTakesAllThatTheRuleDoes(String rule) {
        Schema schema = Schema.rules("a=required|" + rule);
        List<Object> documents = new ArrayList<>();
        for (int seed = 0; seed < 5; seed++) {
            documents.add(schema.example(seed));
        }
        Stream.of("NL91 ABNA 0417 1643 00", "0-8044-2957-X", 4111111111111111L, "zh_CN_#Hans", "😀😀", "PT1,5S", true)
                .forEach(value -> documents.add(Map.of("a", value)));
        ExportJudge judge = new ExportJudge();

        judge.judge(rule, schema, documents);

        judge.assertAgreement(0);
    }

    @Test
    void anExampleMeetsAnOffset() {
        Schema schema = Schema.rules("from=required|date", "to=required|date|after:from +2 years|before:from +3 years");

        assertThat(schema.compile().isValid(schema.example(1))).isTrue();
    }

    @Test
    void javaValuesAreJudgedByWhatTheyAre() {
        Validator validator = Schema.rules(Map.of(
                        "locale", Ruleset.of().locale(),
                        "currency", Ruleset.of().currency(),
                        "wait", Ruleset.of().duration().and("max:P1D"),
                        "key", Ruleset.of().maxBytes(2)))
                .compile();

        assertThat(validator.isValid(Map.of(
                        "locale", Locale.forLanguageTag("zh-Hant-TW"),
                        "currency", Currency.getInstance("EUR"),
                        "wait", Duration.ofHours(24),
                        "key", new byte[2])))
                .isTrue();
        assertThat(validator
                        .validate(Map.of(
                                "locale",
                                Locale.ROOT,
                                "currency",
                                Currency.getInstance("DEM"),
                                "wait",
                                Period.ofYears(Integer.MAX_VALUE),
                                "key",
                                new byte[3]))
                        .violations())
                .map(Violation::code)
                .containsExactlyInAnyOrder("locale", "currency", "max", "max_bytes");
    }

    @Test
    void aWrongArgumentIsAMistake() {
        Map.of(
                        "iban:US", "for a country",
                        "isbn:12", "no option",
                        "max_bytes:-1", "needs a count",
                        "min_bytes:9|max_bytes:8", "contradicts",
                        "duration|max:1h", "needs a duration",
                        "duration|gt:PT1X", "needs a duration",
                        "duration|between:P1D,PT1H", "wrong way round")
                .forEach((rule, problem) ->
                        assertThatThrownBy(() -> Schema.rules(rule).compile()).hasMessageContaining(problem));
    }

    @Test
    void eachLocaleOfTheJdkPasses() {
        Validator validator = Schema.rules("locale").compile();

        assertThat(Locale.getAvailableLocales())
                .filteredOn(locale -> !validator.isValid(locale))
                .containsOnly(Locale.ROOT);
    }

    record Timeouts(
            @Rules("duration") String soft,
            @Rules("gt:soft") String hard,
            @Rules("duration") Period keep) {}

    @Test
    void aPropertyIsComparedWithADurationAsALengthOfTime() {
        Validator validator = Schema.type(Timeouts.class).compile();

        assertThat(validator.isValid(new Timeouts("PT59M", "P1D", Period.ofDays(1))))
                .isTrue();
        assertThat(validator
                        .validate(new Timeouts("P1D", "PT59M", Period.of(1000, 0, -364_999)))
                        .violations())
                .map(Violation::toString)
                .containsExactly("hard: gt", "keep: duration");
    }

    @Test
    void aComparisonWithAFieldThatIsOnlySometimesADurationIsDoubtful() {
        List<String> doubts = new ArrayList<>();
        Portcullis.builder()
                .onDoubtfulRule(doubt -> doubts.add(doubt.problem()))
                .build()
                .compile(Schema.rules("a=when:k,x,(duration)", "b=gt:a"));

        assertThat(doubts).singleElement().asString().contains("only in a group");
    }
}
