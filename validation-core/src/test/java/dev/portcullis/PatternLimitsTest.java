package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PatternLimitsTest {
    /** Its first way fails after some 100,000 steps on {@link #COSTLY}, and its second matches. */
    private static final String BACKTRACKING = "^(?:(a+)+\\1b|a+)$";

    private static final String COSTLY = "a".repeat(14);

    private static void assertMerelyRefused(Validator validator, String text) {
        assertThat(validator.validate(text).violations()).singleElement().satisfies(violation -> {
            assertThat(violation.code()).isEqualTo("regex");
            assertThat(violation.params()).doesNotContainKey("limit");
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            (a|b)*;                     ab
            (\\w|-)+;                   a-1
            ([^!]|\\n)*;                aé😀
            ([a-z]+\\s?)*;              'some words '
            (a+)+$;                     a
            (.*a){6};                   a
            (?:ab|cd)+?;                abcd
            (?=.*\\d)(?!-)(\\w|-)+;     a-1
            (\\b\\p{L}{1,20}\\b,?)+;    'Zoe,'
            """)
    void anOrdinaryPatternGivesItsVerdictOnTextOfAnyLength(String pattern, String unit) {
        for (Schema schema : List.of(
                Schema.rules("regex:/^" + pattern + "$/u"),
                Schema.jsonSchema(Map.of("pattern", "^" + pattern + "$")))) {
            Validator validator = schema.compile();
            for (int times : new int[] {40, 50_000}) {
                assertThat(validator.isValid(unit.repeat(times))).isTrue();
                assertMerelyRefused(validator, unit.repeat(times) + "!");
            }
        }
    }

    @Test
    void theValuesOfOneInputShareTheSpareSteps() {
        for (Schema schema : List.of(
                Schema.rules("*=regex:/" + BACKTRACKING + "/"),
                Schema.jsonSchema(Map.of("items", Map.of("pattern", BACKTRACKING))))) {
            Validator validator = schema.compile();
            List<String> many = Collections.nCopies(100_000, COSTLY);

            Result result = validator.validate(many);
            assertThat(result.truncated()).isTrue();
            assertThat(result.violations())
                    .allSatisfy(violation -> assertThat(violation.params()).containsEntry("limit", "pattern"));
            assertThat(Integer.parseInt(result.violations().get(0).path())).isBetween(2, 100);
            assertThat(validator.isValid(many)).isFalse();
            assertThat(validator.isValid(List.of(COSTLY, COSTLY))).isTrue();
        }
    }

    @Test
    void keysShareThemToo() {
        Validator validator = Schema.jsonSchema(Map.of("patternProperties", Map.of(BACKTRACKING, true)))
                .compile();
        Map<String, Integer> many = IntStream.range(0, 1000).boxed().collect(Collectors.toMap(i -> COSTLY + i, i -> i));

        assertThat(validator.isValid(Map.of(COSTLY + 1, 1))).isTrue();
        assertThat(validator.validate(many).violations())
                .singleElement()
                .satisfies(violation -> assertThat(violation.params()).containsEntry("limit", "pattern"));
    }

    @Test
    void manyAlternativesNeedNoSpareSteps() {
        String codes = IntStream.range(100, 1000).mapToObj(String::valueOf).collect(Collectors.joining("|"));
        Validator validator =
                Portcullis.builder().maxPatternSteps(1).build().compile(Schema.rules("*=regex:/^(" + codes + ")$/"));

        assertThat(validator.isValid(Collections.nCopies(100, "999"))).isTrue();
    }

    @Test
    void theLargestLimitDoesNotOverflow() {
        Portcullis patient =
                Portcullis.builder().maxPatternSteps(Long.MAX_VALUE).build();

        assertThat(patient.compile(Schema.rules("regex:/" + BACKTRACKING + "/")).isValid(COSTLY))
                .isTrue();
    }
}
