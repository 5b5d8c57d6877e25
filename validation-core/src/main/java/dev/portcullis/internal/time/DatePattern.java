package dev.portcullis.internal.time;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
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
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalQueries;
import java.util.Calendar;
import java.util.Date;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A way to write dates as text. */
public final class DatePattern {
    private static final DatePattern ISO = new DatePattern("ISO 8601", IsoText::dateTime, () -> "2030-01-31");
    private static final DatePattern ISO_TIME = new DatePattern("ISO 8601 time", IsoText::time, () -> "09:30:00");
    private static final Map<Class<?>, Function<String, @Nullable TemporalAccessor>> PARTS =
            Map.of(Year.class, Year::parse, YearMonth.class, YearMonth::parse, MonthDay.class, MonthDay::parse);
    private static final Map<Class<?>, String> PART_EXAMPLES =
            Map.of(Year.class, "2030", YearMonth.class, "2030-01", MonthDay.class, "--01-31");

    /** The day cannot be taken for a month, and the hour shows whether the clock has 12 or 24. */
    private static final ZonedDateTime EXAMPLE = ZonedDateTime.of(2030, 1, 31, 17, 30, 45, 0, ZoneId.of("UTC"));

    /** No date is longer, and a formatter's work on digits is more than linear. */
    private static final int MAX_LENGTH = 256;

    private final String source;
    private final Function<String, @Nullable TemporalAccessor> reader;
    private final Supplier<String> example;

    private DatePattern(String source, Function<String, @Nullable TemporalAccessor> reader, Supplier<String> example) {
        this.example = example;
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
        return part == null ? ISO : new DatePattern(ISO.source, part, () -> requireNonNull(PART_EXAMPLES.get(type)));
    }

    /**
     * Reads a pattern of java.time, strftime or PHP.
     *
     * @throws IllegalArgumentException with the remedy, if it is none of these or is a known mistake
     */
    public static DatePattern of(String pattern) {
        DateTimeFormatter formatter = PatternSyntax.formatter(pattern);
        return new DatePattern(pattern, formatter::parse, () -> write(pattern, EXAMPLE));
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
        Function<String, @Nullable TemporalAccessor> either = text -> {
            TemporalAccessor first = read(text);
            return first != null ? first : other.read(text);
        };
        return new DatePattern(source + ", " + other.source, either, example);
    }

    /** Words a complaint as a request for a date, a time or both, with an example. It names the pattern if none fits. */
    public Complaint asking(Complaint complaint) {
        String text = example.get();
        TemporalAccessor fields = read(text);
        if (fields == null) {
            return complaint.keyed("date_format").showing("format", source);
        }
        boolean hasTime =
                Stream.of(ChronoField.values()).anyMatch(each -> each.isTimeBased() && fields.isSupported(each));
        boolean hasDay =
                Stream.of(ChronoField.values()).anyMatch(each -> each.isDateBased() && fields.isSupported(each));
        boolean isMoment = fields.isSupported(ChronoField.INSTANT_SECONDS) || (hasDay && hasTime);
        return complaint
                .keyed(isMoment ? "date.time" : hasTime ? "time" : "date")
                .showing("example", text);
    }

    /**
     * The instant of a text in this pattern, a java.time value, a Date or a Calendar; otherwise null. A value without a
     * zone is in the clock's zone, and one without a date is on the clock's date.
     */
    public @Nullable Instant parse(Object value, Clock clock) {
        try {
            if (value instanceof Interpreted read && Kind.of(read.meaning()) == Kind.DATE) {
                // A rule that spells out its own pattern is about what was sent as well.
                boolean fits = source.contains(ISO.source) || parse(read.sent(), clock) != null;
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
