package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every item of a list may read the same other field, which must not multiply that field's size by the items. */
class SharedFieldTest {
    private static final int ITEMS = 500;

    /** Long text that counts how often it is read. */
    private static final class Counted implements CharSequence {
        private final String text = " ".repeat(1000) + "5";
        private int reads;

        @Override
        public int length() {
            return text.length();
        }

        @Override
        public char charAt(int index) {
            return toString().charAt(index);
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return toString().substring(start, end);
        }

        @Override
        public String toString() {
            reads++;
            return text;
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "different:o",
                "lte:o",
                "required_with:o",
                "required_if:o,5",
                "required_if_accepted:o",
                "when:o,5,(min:1)"
            })
    void theOtherFieldIsReadAFewTimesInAll(String rules) {
        Counted other = new Counted();
        Validator validator = Schema.rules("f.*=" + rules, "o=numeric").compile();
        assertThat(validator.isValid(Map.of("f", Collections.nCopies(ITEMS, 1), "o", other)))
                .isTrue();
        assertThat(other.reads).isBetween(1, 20);
    }

    @Test
    void eachItemIsStillComparedWithItsOwnCounterpart() {
        String one = "a".repeat(200);
        Result result = Schema.rules("f.*=same:o.*")
                .compile()
                .validate(Map.of("f", List.of(one, one), "o", List.of(one, "b".repeat(200))));
        assertThat(result.violations()).map(Violation::path).containsExactly("f.1");
    }

    @Test
    void aLargeExponentIsNotWrittenOut() {
        BigDecimal huge = new BigDecimal("1e999");
        assertThat(Schema.rules("integer").compile().validate(huge).orThrow().data())
                .isEqualTo(huge);
        assertThat(Schema.rules("distinct").compile().isValid(List.of(huge, BigInteger.TEN.pow(999))))
                .isFalse();
    }
}
