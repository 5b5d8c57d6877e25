package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Complaint;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Period;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.GregorianCalendar;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TimeZone;
import java.util.UUID;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * A fixed value of one of the JDK's classes, for a message to show as an example. The application's own converter or mapper
 * prints it and reads it back, so the example has the form that a field really takes.
 *
 * @param standard the usual way to write it, such as ISO 8601
 * @param key the message that asks for a value like it
 */
public record Sample(Object value, String standard, String key) {

    private static final String MOMENT = "2030-01-31T09:30:00Z";
    private static final String ZONE = "Europe/Paris";

    /** Each use gets a value of its own, since some of these classes are mutable. */
    private record Recipe(String standard, Function<String, Object> parse, String key) {}

    private static final Map<Class<?>, Recipe> RECIPES = Map.ofEntries(
            recipe(LocalDate.class, "2030-01-31", LocalDate::parse, "date"),
            recipe(LocalDateTime.class, "2030-01-31T09:30:00", LocalDateTime::parse, "date.time"),
            recipe(Instant.class, MOMENT, Instant::parse, "date.offset"),
            recipe(OffsetDateTime.class, MOMENT, OffsetDateTime::parse, "date.offset"),
            recipe(ZonedDateTime.class, MOMENT, ZonedDateTime::parse, "date.offset"),
            recipe(Date.class, MOMENT, text -> Date.from(Instant.parse(text)), "date"),
            recipe(Calendar.class, MOMENT, text -> GregorianCalendar.from(ZonedDateTime.parse(text)), "date"),
            recipe(LocalTime.class, "09:30:00", LocalTime::parse, "time"),
            recipe(OffsetTime.class, "09:30:00Z", OffsetTime::parse, "time"),
            recipe(Year.class, "2030", Year::parse, "invalid.year"),
            recipe(YearMonth.class, "2030-01", YearMonth::parse, "invalid.year_month"),
            recipe(MonthDay.class, "--01-31", MonthDay::parse, "invalid.month_day"),
            recipe(Duration.class, "P7DT1H30M", Duration::parse, "invalid.duration"),
            recipe(Period.class, "P1Y2M3D", Period::parse, "invalid.period"),
            recipe(ZoneId.class, ZONE, ZoneId::of, "invalid.zone"),
            recipe(TimeZone.class, ZONE, TimeZone::getTimeZone, "invalid.zone"),
            recipe(ZoneOffset.class, "-05:00", ZoneOffset::of, "invalid.offset"),
            recipe(Locale.class, "en-US", Locale::forLanguageTag, "locale"),
            recipe(Currency.class, "EUR", Currency::getInstance, "currency"),
            recipe(Charset.class, StandardCharsets.UTF_8.name(), Charset::forName, "invalid.charset"),
            recipe(URI.class, "https://example.com/a", URI::create, "uri"),
            recipe(UUID.class, "3f2b8c1e-7a4d-4e6b-9c05-d1e8a7b6f240", UUID::fromString, "uuid"),
            recipe(Character.class, "a", text -> text.charAt(0), "invalid.character"),
            recipe(char[].class, "abc", String::toCharArray, "string"),
            recipe(Boolean.class, "true", Boolean::valueOf, "boolean"),
            recipe(Byte.class, "12", Byte::valueOf, "integer"),
            recipe(Short.class, "1234", Short::valueOf, "integer"),
            recipe(Integer.class, "1234", Integer::valueOf, "integer"),
            recipe(Long.class, "1234", Long::valueOf, "integer"),
            recipe(BigInteger.class, "1234", BigInteger::new, "integer"),
            recipe(Float.class, "1234.5", Float::valueOf, "numeric"),
            recipe(Double.class, "1234.5", Double::valueOf, "numeric"),
            recipe(BigDecimal.class, "1234.5", BigDecimal::new, "numeric"));

    private static Map.Entry<Class<?>, Recipe> recipe(
            Class<?> type, String standard, Function<String, Object> parse, String key) {
        return Map.entry(type, new Recipe(standard, parse, key));
    }

    /** The sample of a boxed class, or null if it has none. */
    public static @Nullable Sample of(Class<?> type) {
        Recipe recipe = RECIPES.get(type);
        return recipe == null
                ? null
                : new Sample(recipe.parse().apply(recipe.standard()), recipe.standard(), recipe.key());
    }

    /**
     * The sample as a field takes it, or null if the field reads neither the printed nor the standard form.
     *
     * @param ownFormat whether the field was given a format, which then comes before the standard form
     * @param print may throw, or give null
     */
    public @Nullable String example(boolean ownFormat, Function<Object, @Nullable String> print, TextDecoder read) {
        String printed = ownFormat ? printed(print, read) : null;
        if (printed != null) {
            return printed;
        }
        if (isSame(read.attempt(standard))) {
            return standard;
        }
        return ownFormat ? null : printed(print, read);
    }

    /** A format may leave out parts of the value, so it is the text that has to come back. */
    private @Nullable String printed(Function<Object, @Nullable String> print, TextDecoder read) {
        try {
            String text = print.apply(value);
            Object back = text == null || text.isBlank() ? null : read.attempt(text);
            return back != null && (isSame(back) || Objects.equals(text, print.apply(back))) ? text : null;
        } catch (RuntimeException unprintable) {
            return null;
        }
    }

    /** A lenient reader makes some value of nearly any text, and a mapper may move a moment to its own zone. */
    private boolean isSame(@Nullable Object read) {
        return read != null && Objects.deepEquals(zoneless(value), zoneless(read));
    }

    private static Object zoneless(Object value) {
        if (value instanceof ZonedDateTime moment) {
            return moment.toInstant();
        }
        if (value instanceof OffsetDateTime moment) {
            return moment.toInstant();
        }
        return value instanceof Calendar moment ? moment.toInstant() : value;
    }

    /** Has a complaint ask for a value like the example, which is null if there is none. Its code and params stay. */
    public Complaint reword(Complaint complaint, @Nullable String example) {
        if (example == null) {
            return TypeComplaints.withoutExample(complaint);
        }
        return complaint
                .keyed(example.equals(standard) ? key : keyForOwnFormat())
                .showing("example", example);
    }

    /** The usual message may speak of parts or units that the format does not have. */
    private String keyForOwnFormat() {
        return switch (key) {
            case "date", "date.time", "time", "invalid.year", "invalid.year_month", "invalid.month_day" -> key;
            case "date.offset" -> "date.time";
            case "integer", "numeric" -> key + ".example";
            default -> "invalid.example";
        };
    }
}
