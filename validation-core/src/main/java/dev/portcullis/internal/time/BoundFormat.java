package dev.portcullis.internal.time;

import java.time.Clock;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Writes a date bound in a field's own pattern, so that a client can compare it with what it sends. */
public final class BoundFormat {
    private static final List<ChronoUnit> UNITS = List.of(
            ChronoUnit.SECONDS,
            ChronoUnit.MINUTES,
            ChronoUnit.HOURS,
            ChronoUnit.DAYS,
            ChronoUnit.MONTHS,
            ChronoUnit.YEARS);

    private final String source;
    private final DatePattern pattern;

    private BoundFormat(String source) {
        this.source = source;
        this.pattern = DatePattern.of(source);
    }

    /** Null for a pattern that only the application's mapper can read. */
    public static @Nullable BoundFormat of(String pattern) {
        try {
            return new BoundFormat(pattern);
        } catch (IllegalArgumentException foreign) {
            return null;
        }
    }

    /**
     * The bound's text, or null if the pattern cannot say it, as one with a year of two digits cannot say 1950.
     *
     * @param roundUp whether a bound between two values of the pattern becomes the later one. For a field of whole days,
     *     "before noon on the 5th" is "before the 6th", but "no later than noon on the 5th" is "no later than the 5th".
     */
    public @Nullable String write(Instant bound, boolean roundUp, Clock clock) {
        ZonedDateTime moment = bound.atZone(clock.getZone());
        String text = DatePattern.write(source, moment);
        Instant meant = pattern.parse(text, clock);
        if (meant == null
                || meant.isAfter(bound)
                || meant.isBefore(moment.minusYears(1).toInstant())) {
            return null;
        }
        if (!roundUp || meant.equals(bound)) {
            return text;
        }
        return UNITS.stream()
                .map(unit -> DatePattern.write(source, moment.plus(1, unit)))
                .filter(next -> !next.equals(text))
                .findFirst()
                .orElse(null);
    }
}
