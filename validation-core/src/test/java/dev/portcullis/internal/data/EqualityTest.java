package dev.portcullis.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.CharBuffer;
import java.time.LocalDate;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class EqualityTest {
    private final Equality equality = new Equality(Limits.DEFAULT);

    record Point(int x, Integer y) {}

    private static Object json(String text) {
        return JsonMapper.shared().readTree(text.replace('\'', '"'));
    }

    private static Object ignoringCase(String key) {
        Map<String, Object> map = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        map.put(key, 1);
        return map;
    }

    /** The values in a row are equal, and differ from those of every other row. */
    private static final List<List<Object>> ROWS = List.of(
            List.of(Optional.empty(), json("null")),
            List.of(0, -0.0, new BigDecimal("0.00")),
            List.of(100, 100L, 100.0, new BigDecimal("1e2"), BigInteger.valueOf(100)),
            List.of(0.1, 0.1f, new BigDecimal("0.10")),
            List.of(Long.MIN_VALUE, BigInteger.valueOf(Long.MIN_VALUE)),
            List.of(BigInteger.TWO.pow(70), new BigDecimal(BigInteger.TWO.pow(70)).setScale(3)),
            List.of(Double.NaN, Float.NaN),
            List.of("100", CharBuffer.wrap("100")),
            List.of("2026-01-01"),
            List.of(LocalDate.of(2026, 1, 1)),
            List.of(new byte[] {1}, new byte[] {1}),
            List.of(List.of(), json("[]")),
            List.of(Map.of(), json("{}")),
            List.of(List.of(1, 2), new int[] {1, 2}, new LinkedHashSet<>(List.of(1, 2)), json("[1.0, 2]")),
            List.of(List.of(2, 1)),
            List.of(new Point(1, 2), json("{'y': 2, 'x': 1}"), Members.of(new Point(1, 2))),
            List.of(new Point(2, 1)),
            List.of(new Point(1, null), Map.of("x", 1), ignoringCase("x")),
            List.of(ignoringCase("X")),
            List.of(json("{'x': 1, 'y': null}"), Plain.forApplication(json("{'x': 1, 'y': null}"))),
            List.of(Map.of(1, "a"), Map.of("1", "a")));

    @Test
    void theHashAndTheComparisonEachTellEqualValuesFromOthers() {
        for (List<Object> row : ROWS) {
            for (List<Object> otherRow : ROWS) {
                boolean equal = ROWS.indexOf(row) == ROWS.indexOf(otherRow);
                row.forEach(one -> otherRow.forEach(other -> assertThat(
                                List.of(equality.sameContent(one, other), equality.hash(one) == equality.hash(other)))
                        .as("%s and %s", one, other)
                        .containsOnly(equal)));
            }
        }
    }

    @Test
    void valuesWhoseHashesShareATagStillDiffer() {
        // Among this many, some dozens of pairs agree in the 29 bits that the index keeps.
        List<Integer> values = IntStream.range(0, 300_000).boxed().toList();

        assertThat(ValueIndex.allDiffer(values, UnaryOperator.identity(), equality))
                .isTrue();
    }

    @Test
    void aRememberedContainerStillCountsAgainstTheLimitOnNesting() {
        Object value = Collections.nCopies(1000, 1);
        for (int i = 1; i < Limits.DEFAULT.depth(); i++) {
            value = List.of(value);
        }
        equality.hash(value);
        Object deeper = List.of(value);

        assertThatThrownBy(() -> equality.hash(deeper)).isInstanceOf(LimitReached.class);
    }
}
