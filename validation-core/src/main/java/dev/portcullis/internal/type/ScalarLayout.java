package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Numbers;
import java.lang.invoke.MethodType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.Calendar;
import java.util.Currency;
import java.util.Date;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A single value of one of the JDK's types.
 *
 * @param type its class, boxed
 * @param pattern the pattern of a date's {@code @JsonFormat}, or empty text
 * @param reshaped whether the mapper was told to write it as another kind, such as a long as text
 * @param custom whether the application's own deserializer reads it
 * @param example gives the class's {@link Sample} as the mapper reads it here, or null; it is first asked when a value fails
 */
public record ScalarLayout(
        Sort sort, Class<?> type, String pattern, boolean reshaped, boolean custom, Supplier<@Nullable String> example)
        implements Layout {

    /** The groups of classes that are checked alike. */
    public enum Sort {
        TEXT(String.class, CharSequence.class, StringBuilder.class, StringBuffer.class),
        CHARACTER(Character.class),
        BOOLEAN(Boolean.class, AtomicBoolean.class),
        INTEGER(
                Integer.class,
                Long.class,
                Short.class,
                Byte.class,
                BigInteger.class,
                AtomicInteger.class,
                AtomicLong.class),
        DECIMAL(Double.class, Float.class, BigDecimal.class, Number.class),
        UUID(java.util.UUID.class),
        URI(java.net.URI.class, java.net.URL.class),
        DATE(LocalDate.class),
        DATE_TIME(
                LocalDateTime.class,
                Instant.class,
                OffsetDateTime.class,
                ZonedDateTime.class,
                Date.class,
                Calendar.class),
        TIME(LocalTime.class, OffsetTime.class),
        /** Another class that JSON writes as text. */
        SPELLED(
                Duration.class,
                java.time.Period.class,
                java.time.Year.class,
                java.time.YearMonth.class,
                java.time.MonthDay.class,
                ZoneId.class,
                ZoneOffset.class,
                java.util.TimeZone.class,
                Locale.class,
                Currency.class,
                byte[].class,
                char[].class);

        @SuppressWarnings("ImmutableEnumChecker") // Set.of is unmodifiable.
        private final Set<Class<?>> classes;

        Sort(Class<?>... classes) {
            this.classes = Set.of(classes);
        }

        public boolean isTemporal() {
            return this == DATE || this == DATE_TIME || this == TIME;
        }
    }

    /** The scalar for a class, or null if the class is none. */
    public static @Nullable ScalarLayout of(Class<?> raw) {
        Class<?> boxed = MethodType.methodType(raw).wrap().returnType();
        return Arrays.stream(Sort.values())
                .filter(sort -> sort.classes.contains(boxed))
                .findFirst()
                .map(sort -> new ScalarLayout(sort, boxed, "", false, false, () -> null))
                .orElse(null);
    }

    public ScalarLayout withExample(Supplier<@Nullable String> other) {
        return new ScalarLayout(sort, type, pattern, reshaped, custom, other);
    }

    /** The example only words a failure, so it does not tell two layouts apart. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ScalarLayout that
                && type == that.type
                && pattern.equals(that.pattern)
                && reshaped == that.reshaped
                && custom == that.custom;
    }

    @Override
    public int hashCode() {
        return Objects.hash(type, pattern, reshaped, custom);
    }

    /** The greatest whole number that the class holds, or 0 if it has no bound. The least is one less than its negation. */
    public long greatest() {
        if (type == Integer.class || type == AtomicInteger.class) {
            return Integer.MAX_VALUE;
        }
        if (type == Long.class || type == AtomicLong.class) {
            return Long.MAX_VALUE;
        }
        return type == Short.class ? Short.MAX_VALUE : type == Byte.class ? Byte.MAX_VALUE : 0;
    }

    /** The greatest number that a bounded class holds, or for a negative sign the least. */
    public Number bound(int sign) {
        if (type == Float.class) {
            return sign * Float.MAX_VALUE;
        }
        if (type == Double.class) {
            return sign * Double.MAX_VALUE;
        }
        return Numbers.narrowest(BigDecimal.valueOf(sign < 0 ? -greatest() - 1 : greatest()));
    }

    /** False for the types in whose text a space is data: a character, and an array of bytes or characters. */
    public boolean isCleanable() {
        return sort != Sort.CHARACTER && !type.isArray();
    }

    /** Whether JSON writes the type as a value of this kind, so that reading it is no coercion. */
    public boolean isWrittenAs(@Nullable Object value) {
        return switch (sort) {
            case INTEGER, DECIMAL -> value instanceof Number;
            case BOOLEAN -> value instanceof Boolean;
            case SPELLED -> true;
            default -> value instanceof CharSequence;
        };
    }
}
