package dev.portcullis.internal.time;

import java.time.DateTimeException;
import java.time.Duration;
import java.time.Period;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A length of time in ISO 8601, which may have both a calendar part and a clock part.
 *
 * @param period what stands before the {@code T}
 * @param time what stands after it
 */
public record IsoDuration(Period period, Duration time) {
    private static final int LONGEST = 120;

    /** A part may have a sign of its own, as java.time writes a negative length. */
    private static final Pattern FORM = Pattern.compile("(-?)P(?!$)((?:-?\\d+Y)?(?:-?\\d+M)?(?:-?\\d+W)?(?:-?\\d+D)?)"
            + "(T(?!$)(?:-?\\d+H)?(?:-?\\d+M)?(?:-?\\d+(?:[.,]\\d{1,9})?S)?)?");

    private static final Pattern NEGATIVE_PART = Pattern.compile("-[0.,]*[1-9]");
    private static final Pattern POSITIVE_PART = Pattern.compile("[A-Z][0.,]*[1-9]");

    /** A month has no fixed length. This makes P1M 30 days, and both P12M and P1Y 365. */
    public static long days(Period period) {
        long months = period.getYears() * 12L + period.getMonths();
        return months / 12 * 365 + months % 12 * 30 + period.getDays();
    }

    /** Whether some parts add to the length and others take from it. No fixed length can stand for such a period. */
    public static boolean hasMixedSigns(Period period) {
        return period.isNegative() && (period.getYears() > 0 || period.getMonths() > 0 || period.getDays() > 0);
    }

    /** Null for other text, for parts of differing sign, and for a length that java.time cannot hold. */
    public static @Nullable IsoDuration parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (text.length() > LONGEST
                || !parts.matches()
                || (NEGATIVE_PART.matcher(text).find()
                        && POSITIVE_PART.matcher(text).find())) {
            return null;
        }
        String start = parts.group(1) + "P";
        try {
            return new IsoDuration(
                    parts.group(2).isEmpty() ? Period.ZERO : Period.parse(start + parts.group(2)),
                    parts.group(3) == null ? Duration.ZERO : Duration.parse(start + parts.group(3)));
        } catch (DateTimeException | ArithmeticException tooLong) {
            return null;
        }
    }
}
