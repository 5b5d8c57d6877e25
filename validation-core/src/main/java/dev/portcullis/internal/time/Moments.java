package dev.portcullis.internal.time;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Year;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalQueries;
import java.time.temporal.WeekFields;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Places dates, whole or partial, fixed or relative, on the time line. */
public final class Moments {
    private static final Pattern START = Pattern.compile("now|today|tomorrow|yesterday");

    private Moments() {}

    /**
     * Reads a bound: a date in the pattern or in ISO 8601, {@code now}, {@code today}, {@code tomorrow},
     * {@code yesterday}, or offsets from now or from one of those ({@code -18 years}, {@code today +2 weeks}).
     *
     * @return null if the text is none of these
     */
    public static @Nullable Function<Clock, Instant> bound(String text, DatePattern pattern) {
        for (DatePattern candidate : List.of(pattern, DatePattern.iso())) {
            Instant inUtc = candidate.parse(text, Clock.systemUTC());
            if (inUtc != null) {
                return clock -> {
                    Instant instant = candidate.parse(text, clock);
                    return instant == null ? inUtc : instant;
                };
            }
        }
        return relative(text.strip().toLowerCase(Locale.ROOT));
    }

    private static @Nullable Function<Clock, Instant> relative(String text) {
        Matcher start = START.matcher(text);
        String word = start.lookingAt() ? start.group() : "";
        List<Shift.Step> first = word.equals("tomorrow") || word.equals("yesterday")
                ? List.of(new Shift.Step(word.equals("tomorrow") ? 1 : -1, ChronoUnit.DAYS))
                : List.of();
        Shift shift = Shift.parse(first, text.substring(word.length()));
        if (text.isEmpty() || shift == null) {
            return null;
        }
        boolean midnight = !word.isEmpty() && !word.equals("now");
        return clock -> {
            ZonedDateTime now = ZonedDateTime.now(clock);
            return shift.from(midnight ? now.truncatedTo(ChronoUnit.DAYS) : now);
        };
    }

    /** Throws DateTimeException if the fields name no date. */
    static Instant resolve(TemporalAccessor fields, Clock clock) {
        if (fields.isSupported(ChronoField.INSTANT_SECONDS)) {
            return Instant.ofEpochSecond(
                    fields.getLong(ChronoField.INSTANT_SECONDS), field(fields, ChronoField.NANO_OF_SECOND, 0));
        }
        ZoneId given = fields.query(TemporalQueries.zone());
        ZoneId zone = given == null ? clock.getZone() : given;
        LocalDate date = fields.query(TemporalQueries.localDate());
        LocalTime time = fields.query(TemporalQueries.localTime());
        return ZonedDateTime.of(
                        date == null ? partialDate(fields, LocalDate.now(clock)) : date,
                        time == null ? partialTime(fields) : time,
                        zone)
                .toInstant();
    }

    /** Larger units that are left out are today's, and smaller ones are the first. */
    private static LocalDate partialDate(TemporalAccessor fields, LocalDate today) {
        TemporalField week = WeekFields.ISO.weekOfWeekBasedYear();
        if (fields.isSupported(week)) {
            int year = field(fields, WeekFields.ISO.weekBasedYear(), today.getYear());
            LocalDate firstWeek = LocalDate.of(year, 1, 4).with(ChronoField.DAY_OF_WEEK, 1);
            long number = fields.getLong(week);
            return firstWeek.plusWeeks(firstWeek.range(week).checkValidValue(number, week) - 1);
        }
        boolean hasYear = fields.isSupported(ChronoField.YEAR);
        int year = field(fields, ChronoField.YEAR, today.getYear());
        if (fields.isSupported(ChronoField.DAY_OF_YEAR)) {
            return LocalDate.ofYearDay(year, field(fields, ChronoField.DAY_OF_YEAR, 1));
        }
        boolean hasMonth = fields.isSupported(ChronoField.MONTH_OF_YEAR);
        if (!hasYear && !hasMonth && !fields.isSupported(ChronoField.DAY_OF_MONTH)) {
            return today;
        }
        int month = field(fields, ChronoField.MONTH_OF_YEAR, field(fields, IsoFields.QUARTER_OF_YEAR, 1) * 3 - 2);
        int day = field(fields, ChronoField.DAY_OF_MONTH, 1);
        // 29 February is a day of the year, whatever year it is now.
        while (!hasYear && month == 2 && day == 29 && !Year.isLeap(year)) {
            year--;
        }
        return LocalDate.of(year, month, day);
    }

    private static LocalTime partialTime(TemporalAccessor fields) {
        return LocalTime.of(
                field(fields, ChronoField.HOUR_OF_DAY, field(fields, ChronoField.HOUR_OF_AMPM, 0)),
                field(fields, ChronoField.MINUTE_OF_HOUR, 0),
                field(fields, ChronoField.SECOND_OF_MINUTE, 0),
                field(fields, ChronoField.NANO_OF_SECOND, 0));
    }

    private static int field(TemporalAccessor fields, TemporalField field, int absent) {
        return fields.isSupported(field)
                ? Math.toIntExact(field.range().checkValidValue(fields.getLong(field), field))
                : absent;
    }
}
