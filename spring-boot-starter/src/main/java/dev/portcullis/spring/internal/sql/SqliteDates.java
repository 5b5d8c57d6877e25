package dev.portcullis.spring.internal.sql;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/** The forms in which SQLite's functions, its driver and Hibernate store dates and times. */
final class SqliteDates {
    private static final DateTimeFormatter SECONDS = DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT);
    private static final DateTimeFormatter UTC_MILLIS = DateTimeFormatter.ofPattern(
                    "uuuu-MM-dd'T'HH:mm:ss.SSS'Z'", Locale.ROOT)
            .withZone(ZoneOffset.UTC);

    /** The Julian day whose noon is that of 1 January 1970. */
    private static final long JULIAN_EPOCH = 2_440_588;

    private static final int HALF_A_MILLI = 500_000;

    private SqliteDates() {}

    /**
     * Reads a column so that what has endless forms has one of {@link #moments}. A Julian day becomes text, text with an
     * offset is moved to UTC, and any other loses the zeros that end its fraction. SQLite reads an offset only as
     * {@code +01:00}, so {@code +01}, {@code +0100} and {@code +01:00[Europe/Berlin]} are brought to that form first.
     */
    static String normalized(String column) {
        return """
                CASE WHEN typeof(@) = 'real' THEN strftime('%Y-%m-%d %H:%M:%f', @, 'auto') \
                WHEN @ GLOB '*:[0-9][0-9]*[Z+-]*' THEN coalesce(strftime('%Y-%m-%dT%H:%M:%fZ', CASE \
                WHEN @ GLOB '*[+-][0-9][0-9]' THEN @ || ':00' \
                WHEN @ GLOB '*[+-][0-9][0-9][0-9][0-9]' THEN substr(@, 1, length(@) - 2) || ':' || substr(@, -2) \
                ELSE substr(@, 1, instr(@ || '[', '[') - 1) END), @) \
                WHEN @ GLOB '*:[0-9][0-9].[0-9]*' THEN rtrim(rtrim(@, '0'), '.') \
                ELSE @ END""".replace("@", column);
    }

    static List<Object> moments(Object value, Clock clock) {
        LocalDateTime local = DateValues.local(value, clock);
        OffsetDateTime moment = DateValues.instant(value, clock);
        if (local == null || moment == null) {
            return List.of();
        }
        Set<Object> forms = new LinkedHashSet<>();
        addTexts(local, forms);
        Instant instant = moment.toInstant();
        forms.add(instant.toString());
        forms.add(UTC_MILLIS.format(instant));
        // SQLite rounds to milliseconds where Java cuts.
        forms.add(UTC_MILLIS.format(instant.plusNanos(HALF_A_MILLI)));
        if (DateValues.isLocal(value)) {
            // The driver counts from a local value in the JVM's zone, and SQLite's functions in UTC.
            addNumbers(local.atZone(ZoneId.systemDefault()).toInstant(), forms);
            if (local.get(ChronoField.NANO_OF_SECOND) == 0) {
                forms.add(local.toEpochSecond(ZoneOffset.UTC));
            }
        } else {
            addNumbers(instant, forms);
        }
        if (local.toLocalTime().equals(LocalTime.NOON)) {
            // A whole Julian day is stored as an integer.
            forms.add(JULIAN_EPOCH + local.toLocalDate().toEpochDay());
        }
        return List.copyOf(forms);
    }

    static List<Object> times(Object value, Clock clock) {
        LocalTime time = DateValues.time(value);
        if (time == null) {
            return List.of();
        }
        Set<Object> forms = new LinkedHashSet<>(texts(time, 1, 2, 3, 4, 5, 6, 7, 8, 9));
        // The driver stores a java.sql.Time as that time on 1 January 1970.
        forms.add(LocalDate.EPOCH + " " + withDigits(time.truncatedTo(ChronoUnit.MILLIS), 3));
        forms.add(LocalDate.EPOCH
                .atTime(time)
                .atZone(ZoneId.systemDefault())
                .toInstant()
                .toEpochMilli());
        return List.copyOf(forms);
    }

    private static void addTexts(LocalDateTime local, Set<Object> forms) {
        LocalDate day = local.toLocalDate();
        if (local.toLocalTime().equals(LocalTime.MIDNIGHT)) {
            forms.add(day.toString());
        }
        for (String time : texts(local.toLocalTime(), 1, 3, 6, 9)) {
            forms.add(day + " " + time);
            forms.add(day + "T" + time);
        }
        // The driver keeps only the milliseconds.
        LocalTime millis = local.toLocalTime().truncatedTo(ChronoUnit.MILLIS);
        forms.add(day + " " + withDigits(millis, 3));
        forms.add(day + " " + withDigits(millis, digitsNeeded(millis)));
    }

    private static void addNumbers(Instant instant, Set<Object> forms) {
        forms.add(instant.toEpochMilli());
        if (instant.get(ChronoField.NANO_OF_SECOND) == 0) {
            forms.add(instant.getEpochSecond());
        }
    }

    /** The time as Java writes it, with its shortest fraction, and with each of the lengths that loses nothing. */
    private static Set<String> texts(LocalTime time, int... lengths) {
        int needed = digitsNeeded(time);
        Set<String> texts = new LinkedHashSet<>(List.of(time.toString(), withDigits(time, needed)));
        for (int digits : lengths) {
            if (digits >= needed) {
                texts.add(withDigits(time, digits));
            }
        }
        return texts;
    }

    private static int digitsNeeded(LocalTime time) {
        return fraction(time).replaceFirst("0+$", "").length();
    }

    private static String withDigits(LocalTime time, int digits) {
        return SECONDS.format(time) + (digits == 0 ? "" : "." + fraction(time).substring(0, digits));
    }

    private static String fraction(LocalTime time) {
        return String.format(Locale.ROOT, "%09d", time.get(ChronoField.NANO_OF_SECOND));
    }
}
