package dev.portcullis.internal.time;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.function.Function;
import java.util.function.Supplier;

/** A bound such as {@code -18 years}. A message names the date it stands for, which reads the same in any language. */
public record Offset(String written, Supplier<String> current) {
    /** What a complaint holds for a bound: an offset, or any other bound as it was written. */
    public static Object param(String written, Function<Clock, Instant> moment, Clock clock) {
        return Shift.isIn(written) ? new Offset(written, () -> inIso(moment.apply(clock), clock)) : written;
    }

    /** The date, with the time unless that is midnight. */
    private static String inIso(Instant moment, Clock clock) {
        LocalDateTime local = LocalDateTime.ofInstant(moment, clock.getZone()).truncatedTo(ChronoUnit.MINUTES);
        return local.toLocalDate() + (local.toLocalTime().equals(LocalTime.MIDNIGHT) ? "" : " " + local.toLocalTime());
    }

    /** The date that it stands for now. */
    public String date() {
        return current.get();
    }

    @Override
    public String toString() {
        return written;
    }
}
