package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Numbers;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A range of numbers. It also holds its ends as longs, so that counts and small numbers need no BigDecimal.
 *
 * @param low the lower end, or null for none
 * @param high the upper end, or null for none
 * @param open whether the ends themselves are outside
 * @param least the smallest long inside
 * @param most the largest long inside
 * @param lowRounded the double nearest to the lower end
 * @param highRounded the double nearest to the upper end
 */
record Interval(
        @Nullable BigDecimal low,
        @Nullable BigDecimal high,
        boolean open,
        long least,
        long most,
        double lowRounded,
        double highRounded) {
    private static final BigDecimal SMALLEST = BigDecimal.valueOf(Long.MIN_VALUE);
    private static final BigDecimal LARGEST = BigDecimal.valueOf(Long.MAX_VALUE);

    static Interval of(@Nullable BigDecimal low, @Nullable BigDecimal high, boolean open) {
        BigDecimal least = low == null ? SMALLEST : firstWhole(low, open).max(SMALLEST);
        BigDecimal most = high == null
                ? LARGEST
                : firstWhole(high.negate(), open).negate().min(LARGEST);
        double from = low == null ? Double.NEGATIVE_INFINITY : low.doubleValue();
        double to = high == null ? Double.POSITIVE_INFINITY : high.doubleValue();
        return least.compareTo(most) > 0
                ? new Interval(low, high, open, Long.MAX_VALUE, Long.MIN_VALUE, from, to)
                : new Interval(low, high, open, least.longValue(), most.longValue(), from, to);
    }

    private static BigDecimal firstWhole(BigDecimal end, boolean open) {
        return open ? end.setScale(0, RoundingMode.FLOOR).add(BigDecimal.ONE) : end.setScale(0, RoundingMode.CEILING);
    }

    Interval times(BigDecimal factor) {
        return of(low == null ? null : low.multiply(factor), high == null ? null : high.multiply(factor), open);
    }

    boolean has(long number) {
        return number >= least && number <= most;
    }

    boolean has(@Nullable BigDecimal number) {
        return number != null && hasDecimal(number);
    }

    boolean hasDecimal(BigDecimal number) {
        int margin = open ? 1 : 0;
        return (low == null || compare(number, low) >= margin) && (high == null || compare(number, high) <= -margin);
    }

    /** Most decimals are only asked for their sign. */
    private static int compare(BigDecimal number, BigDecimal end) {
        return end.signum() == 0 ? number.signum() : number.compareTo(end);
    }

    boolean hasDouble(double number, Numbers numbers) {
        if (Math.abs(number) < 1e15) {
            // Between two longs that are inside, and exact as doubles, every double is inside.
            if (number >= (double) least && number <= (double) most) {
                return true;
            }
            // Rounding keeps order, so a double strictly between the rounded ends prints as a decimal between the ends.
            if (number > lowRounded && number < highRounded) {
                return true;
            }
        }
        return has(numbers.exact(number));
    }

    boolean has(Number number, Numbers numbers) {
        if (number instanceof Double boxed) {
            return hasDouble(boxed, numbers);
        }
        return Numbers.isSmall(number) ? has(number.longValue()) : has(numbers.exact(number));
    }

    /** Whether the number of code points is inside. There are at least half as many as chars, so it seldom counts. */
    boolean hasLengthOf(String text) {
        int chars = text.length();
        return (chars <= most && (chars + 1) / 2 >= least) || has(text.codePointCount(0, chars));
    }

    /** The keywords for a number's value and for each kind of count, of which the exporter keeps those that apply. */
    Map<String, Object> keywords(boolean numbers, boolean lengths) {
        Map<String, Object> keywords = new LinkedHashMap<>();
        if (numbers && low != null) {
            keywords.put(open ? "exclusiveMinimum" : "minimum", Numbers.narrowest(low));
        }
        if (numbers && high != null) {
            keywords.put(open ? "exclusiveMaximum" : "maximum", Numbers.narrowest(high));
        }
        for (String counted : lengths ? List.of("Length", "Items", "Properties") : List.of("Items", "Properties")) {
            boolean impossible = most < 0 || least > most;
            if (least > 0 || impossible) {
                keywords.put("min" + counted, Numbers.narrowest(BigDecimal.valueOf(impossible ? 1 : least)));
            }
            if (most < Long.MAX_VALUE) {
                keywords.put("max" + counted, Numbers.narrowest(BigDecimal.valueOf(impossible ? 0 : most)));
            }
        }
        return keywords;
    }
}
