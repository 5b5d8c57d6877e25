package dev.portcullis.internal.time;

import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Calendar;
import java.util.Date;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A way to write dates as text. */
public final class DatePattern {
    private static final DatePattern ISO = new DatePattern("ISO 8601", IsoText::dateTime);
    private static final DatePattern ISO_TIME = new DatePattern("ISO 8601 time", IsoText::time);
    private static final Map<Class<?>, Function<String, @Nullable TemporalAccessor>> PARTS =
            Map.of(Year.class, Year::parse, YearMonth.class, YearMonth::parse, MonthDay.class, MonthDay::parse);

    /** No date is longer, and a formatter's work on digits is more than linear. */
    private static final int MAX_LENGTH = 256;

    private final String source;
    private final Function<String, @Nullable TemporalAccessor> reader;

    private DatePattern(String source, Function<String, @Nullable TemporalAccessor> reader) {
        this.source = source;
        this.reader = reader;
    }

    /** A date, with an optional time after {@code T} or a space, and then an optional offset. */
    public static DatePattern iso() {
        return ISO;
    }

    /** A time of day: {@code 09:30}, with optional seconds, fraction and offset. */
    public static DatePattern isoTime() {
        return ISO_TIME;
    }

    /** The ISO 8601 form of a class of dates, times of day or parts of a date. */
    public static DatePattern ofType(Class<?> type) {
        if (type == LocalTime.class || type == OffsetTime.class) {
            return ISO_TIME;
        }
        Function<String, @Nullable TemporalAccessor> part = PARTS.get(type);
        return part == null ? ISO : new DatePattern(ISO.source, part);
    }

    /**
     * Reads a pattern of java.time, strftime or PHP.
     *
     * @throws IllegalArgumentException with the remedy, if it is none of these or is a known mistake
     */
    public static DatePattern of(String pattern) {
        DateTimeFormatter formatter = PatternSyntax.formatter(pattern);
        return new DatePattern(pattern, formatter::parse);
    }

    /** Writes a moment in a pattern that {@link #of} takes. The text is empty if the pattern has no room for it. */
    public static String write(String pattern, ZonedDateTime moment) {
        try {
            return PatternSyntax.formatter(pattern).format(moment);
        } catch (DateTimeException tooWide) {
            return "";
        }
    }

    /** Reads text by this pattern, or failing that by the other. */
    public DatePattern or(DatePattern other) {
        return new DatePattern(source + ", " + other.source, text -> {
            TemporalAccessor first = read(text);
            return first != null ? first : other.read(text);
        });
    }

    /**
     * The instant of a text in this pattern, a java.time value, a Date or a Calendar; otherwise null. A value without a
     * zone is in the clock's zone, and one without a date is on the clock's date.
     */
    public @Nullable Instant parse(Object value, Clock clock) {
        try {
            if (value instanceof Interpreted read && Kind.of(read.meaning()) == Kind.DATE) {
                // A rule that spells out its own pattern is about the text as well.
                boolean fits = source.contains(ISO.source) || parse(read.text(), clock) != null;
                return fits ? parse(read.meaning(), clock) : null;
            } else if (value instanceof CharSequence || Numbers.isSmall(value)) {
                // A pattern of digits alone, such as a year or seconds since 1970, also fits a whole number.
                String text = value.toString();
                TemporalAccessor fields = text.length() > MAX_LENGTH ? null : read(text);
                return fields == null ? null : Moments.resolve(fields, clock);
            } else if (value instanceof TemporalAccessor fields) {
                return (value instanceof Enum<?> || value instanceof ZoneOffset)
                        ? null
                        : Moments.resolve(fields, clock);
            } else if (value instanceof Date date) {
                return legacy(date, clock);
            }
            return value instanceof Calendar calendar ? calendar.toInstant() : null;
        } catch (DateTimeException | ArithmeticException e) {
            return null;
        }
    }

    /**
     * A value's moment after a shift, or null if it has none. Days and months are counted in the value's own zone, and
     * in the clock's if it names none, so that a change to summer time on the server does not move the result.
     */
    public @Nullable Instant parse(Object value, Shift shift, Clock clock) {
        Instant start = parse(value, clock);
        if (start == null) {
            return null;
        }
        Object meant = value instanceof Interpreted read ? read.meaning() : value;
        Object fields = meant instanceof CharSequence || Numbers.isSmall(meant) ? read(meant.toString()) : meant;
        ZoneId own = fields instanceof Instant
                ? ZoneOffset.UTC
                : fields instanceof TemporalAccessor moment ? moment.query(TemporalQueries.zone()) : null;
        try {
            return shift.from(start.atZone(own == null ? clock.getZone() : own));
        } catch (DateTimeException beyondTheCalendar) {
            return start;
        }
    }

    private static Instant legacy(Date date, Clock clock) {
        if (date instanceof java.sql.Date day) {
            return Moments.resolve(day.toLocalDate(), clock);
        }
        return date instanceof java.sql.Time time ? Moments.resolve(time.toLocalTime(), clock) : date.toInstant();
    }

    /** The fields that a text spells, or null. */
    public @Nullable TemporalAccessor read(String text) {
        try {
            return reader.apply(text);
        } catch (DateTimeException e) {
            return null;
        }
    }

    @Override
    public String toString() {
        return source;
    }
}
