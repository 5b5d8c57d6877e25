package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.time.DatePattern;
import dev.portcullis.internal.time.IsoDuration;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ScalarLayout.Sort;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Clock;
import java.time.DateTimeException;
import java.time.Duration;
import java.time.Period;
import java.time.Year;
import java.time.ZoneId;
import java.util.Base64;
import java.util.Currency;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.UUID;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads the values of the types that have several spellings, such as {@code PT1H} and {@code PT60M} for one Duration.
 * Rules that measure or compare such a value go by what it means, whichever way it came in.
 */
final class Meanings {
    /** Stands for text that is no value of its type. No rule can measure it. */
    private static final Object UNREADABLE = new Object();

    private static final Map<Class<?>, Function<String, Object>> READERS = Map.of(
            Duration.class, Meanings::duration,
            Period.class, Period::parse,
            Year.class, Year::parse,
            byte[].class, text -> Base64.getDecoder().decode(text));

    /** The classes that rules see as their own text, which a rule's argument may spell in another way. */
    private static final Map<Class<?>, Function<String, Object>> TEXT_READERS = Map.of(
            UUID.class, UUID::fromString,
            Locale.class, text -> text.contains("-") ? Locale.forLanguageTag(text) : text,
            Currency.class, Currency::getInstance,
            ZoneId.class, ZoneId::of);

    /** Longer text is no Duration, and is not worth reading as one. */
    private static final Pattern SECONDS = Pattern.compile("-?[0-9.]{1,98}");

    private Meanings() {}

    /** Whether a size measures the type's values by their meaning, and not as the text that spells them. */
    static boolean isMeasured(FieldType type) {
        return READERS.containsKey(type.scalar());
    }

    /** A value as its size and the file rules see it. */
    static UnaryOperator<@Nullable Object> measured(FieldType type) {
        if (!isMeasured(type)) {
            return value -> value;
        }
        Function<String, Object> reader = Objects.requireNonNull(readerOf(type));
        return value -> read(value, reader, UNREADABLE);
    }

    /** A value as it is compared with those of other fields. Text that means nothing stays as it is. */
    static UnaryOperator<@Nullable Object> compared(Site site, FieldType type) {
        UnaryOperator<@Nullable Object> meaning = of(site, type);
        if (meaning == null) {
            return value -> value;
        }
        return value -> {
            Object meant = meaning.apply(value);
            return meant == null ? value : meant;
        };
    }

    /** What a value means, or null for one that is not of the type. There is no function for a type with one spelling. */
    static @Nullable UnaryOperator<@Nullable Object> of(Site site, FieldType type) {
        if (type.isDate()) {
            DatePattern pattern = DatePattern.ofType(type.scalar());
            Clock clock = site.settings().clock();
            return value -> value == null ? null : pattern.parse(value, clock);
        }
        Function<String, Object> reader = readerOf(type);
        return reader == null ? null : value -> read(value, reader, null);
    }

    private static @Nullable Function<String, Object> readerOf(FieldType type) {
        if (type.scalar() == byte[].class && type.textual()) {
            return text -> text.getBytes(StandardCharsets.UTF_8);
        }
        // Only data for Schema.type has a UUID in the letter case that it was written in.
        boolean asWritten = type.is(Sort.UUID) && !type.mapped() && !type.textual();
        return (asWritten ? TEXT_READERS : READERS).get(type.scalar());
    }

    /**
     * A rule's argument as rules see that value of the type, or null if it is none. A constant may be given by its name,
     * though a body has the spelling that the mapper gives it.
     */
    static @Nullable String spelling(String argument, FieldType type) {
        if (type.layout() instanceof Layout.Constants constants) {
            Map<String, String> spellings = new HashMap<>();
            constants
                    .spellings()
                    .forEach((constant, spelled) -> spellings.put(Containers.name(constant), spelled.toString()));
            return spellings.containsValue(argument) ? argument : spellings.get(argument);
        }
        Function<String, Object> reader = TEXT_READERS.get(type.scalar());
        return reader == null ? argument : Objects.toString(read(argument, reader, null), null);
    }

    private static @Nullable Object read(
            @Nullable Object value, Function<String, Object> reader, @Nullable Object otherwise) {
        if (value instanceof Interpreted read) {
            return read.meaning();
        }
        try {
            return value instanceof CharSequence || value instanceof Number ? reader.apply(value.toString()) : value;
        } catch (DateTimeException | IllegalArgumentException | ArithmeticException unreadable) {
            return otherwise;
        }
    }

    /** ISO 8601, or a number of seconds. */
    private static Duration duration(String text) {
        return Duration.parse(SECONDS.matcher(text).matches() ? "PT" + text + "S" : text);
    }

    /** The number that a size compares: a Duration's seconds, a Period's days or a Year's value. Else null. */
    static @Nullable BigDecimal amount(@Nullable Object value) {
        if (value instanceof Duration duration) {
            return BigDecimal.valueOf(duration.getSeconds()).add(BigDecimal.valueOf(duration.getNano(), 9));
        }
        if (value instanceof Period period) {
            return BigDecimal.valueOf(IsoDuration.days(period));
        }
        return value instanceof Year year ? BigDecimal.valueOf(year.getValue()) : null;
    }
}
