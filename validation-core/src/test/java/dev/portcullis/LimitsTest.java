package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LimitsTest {
    private static final Schema NESTED_LISTS = Schema.jsonSchema(Map.of("items", Map.of("$ref", "#")));

    private static Object nested(int levels) {
        Object value = List.of();
        for (int i = 1; i < levels; i++) {
            value = List.of(value);
        }
        return value;
    }

    private static void assertStoppedBy(String limit, Validator validator, Object data) {
        Result result = validator.validate(data);
        assertThat(result.violations()).singleElement().satisfies(violation -> {
            assertThat(violation.params()).containsEntry("limit", limit);
            assertThat(violation.message()).contains("limit of");
        });
        assertThat(validator.isValid(data)).isFalse();
    }

    @Test
    void checkingStopsAtAHundredErrors() {
        Validator validator = Schema.rules("*=string").compile();
        AtomicInteger furthest = new AtomicInteger();
        class Million extends AbstractList<Integer> implements RandomAccess {
            @Override
            public Integer get(int index) {
                return furthest.accumulateAndGet(index, Math::max);
            }

            @Override
            public int size() {
                return 1_000_000;
            }
        }
        Result result = validator.validate(new Million());

        assertThat(result.violations()).hasSize(100);
        assertThat(result.truncated()).isTrue();
        assertThat(furthest).hasValueLessThan(200);
        assertThat(validator.validate(Collections.nCopies(100, 1)).truncated()).isFalse();
    }

    @Test
    void nestingIsFollowedUpToItsLimit() {
        Validator validator = NESTED_LISTS.compile();

        assertThat(validator.isValid(nested(256))).isTrue();
        assertStoppedBy("nesting", validator, nested(258));
        assertStoppedBy("nesting", validator, nested(100_000));
        assertStoppedBy("nesting", Portcullis.builder().maxDepth(3).build().compile(NESTED_LISTS), nested(5));
    }

    @Test
    void aLimitSetTooHighForTheStackStillGivesAResult() {
        Validator validator =
                Portcullis.builder().maxDepth(Integer.MAX_VALUE).build().compile(NESTED_LISTS);

        assertStoppedBy("nesting", validator, nested(500_000));
    }

    @Test
    void dataThatIsDeepOrCircularWhereNoRuleLooksCanStillBeCopied() {
        List<Object> circle = new ArrayList<>();
        circle.add(circle);
        Validator validator = Schema.rules("name=trim").compile();

        for (Object extra : List.of(circle, nested(100_000))) {
            Result result = validator.validate(Map.of("name", " a ", "extra", extra));
            assertThat(((Map<?, ?>) result.data()).get("name")).isEqualTo("a");
        }
    }

    @Test
    void comparingDeepOrCircularDataEnds() {
        List<Object> circle = new ArrayList<>();
        circle.add(circle);

        assertStoppedBy("nesting", Schema.rules("distinct").compile(), List.of(nested(100_000), nested(100_000)));
        assertStoppedBy("nesting", Schema.rules("distinct").compile(), List.of(circle, List.of(circle)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"multiple_of:3", "numeric|between:1,9", "integer", "prime", "even", "decimal:2"})
    void aHugeNumberIsRefusedWithoutBeingWrittenOut(String rules) {
        Validator validator = Schema.rules(rules).compile();

        assertStoppedBy("digits", validator, new BigDecimal("1e999999999"));
        assertStoppedBy("digits", validator, "7".repeat(1_000_000));
        assertStoppedBy("digits", validator, BigInteger.ONE.shiftLeft(4_000_000));
    }

    @Test
    void aNumberJustBelowTheLimitIsChecked() {
        assertThat(Schema.rules("integer|multiple_of:9").compile().isValid("9".repeat(1000)))
                .isTrue();
    }

    @Test
    void aPatternThatBacktracksRunsOutOfSteps() {
        Validator validator = Schema.rules("regex:/(a+)+\\1$/").compile();

        assertStoppedBy("pattern", validator, "a".repeat(5000) + "!");
        assertThat(validator.isValid("aaaa")).isTrue();
    }

    @Test
    void aSchemasMessageDoesNotHideALimit() {
        assertStoppedBy("digits", Schema.rules("integer|msg:Wrong.").compile(), "1".repeat(2000));
    }

    @Test
    void aLimitBelowOneIsRefused() {
        assertThatThrownBy(() -> Portcullis.builder().maxErrors(0).build())
                .isInstanceOf(IllegalArgumentException.class);
    }
}
