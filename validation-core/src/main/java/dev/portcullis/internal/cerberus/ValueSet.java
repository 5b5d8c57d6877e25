package dev.portcullis.internal.cerberus;

import dev.portcullis.internal.data.Constants;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Values;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The values that a rule lists. Numbers are equal by value, and text never equals a number. */
final class ValueSet {
    private final Set<String> texts = new HashSet<>();
    private final Constants others;
    private final long[] wholeNumbers;
    private final Limits limits;

    ValueSet(List<Spec> values, Limits limits) {
        this.limits = limits;
        LongStream.Builder whole = LongStream.builder();
        List<@Nullable Object> notText = new ArrayList<>();
        for (Spec each : values) {
            try {
                add(each.value(), whole, notText);
            } catch (LimitReached limit) {
                throw each.mistake(
                        "The value is past the limit of " + limit.max() + " on " + limit.limit() + ".",
                        "Write a smaller one.");
            }
        }
        others = new Constants(notText, limits);
        wholeNumbers = whole.build().sorted().toArray();
    }

    private void add(@Nullable Object value, LongStream.Builder whole, List<@Nullable Object> notText) {
        String text = Values.text(value);
        if (text != null) {
            texts.add(text);
            return;
        }
        Constants.verify(value, limits);
        notText.add(value);
        BigDecimal exact = value instanceof Number number ? limits.numbers().exact(number) : null;
        if (exact != null && Numbers.isSmall(Numbers.narrowest(exact))) {
            whole.add(exact.longValue());
        }
    }

    boolean contains(@Nullable Object value) {
        if (value instanceof Number number && Numbers.isSmall(number)) {
            return Arrays.binarySearch(wholeNumbers, number.longValue()) >= 0;
        }
        String text = Values.text(value);
        return text != null ? texts.contains(text) : others.contains(value);
    }
}
