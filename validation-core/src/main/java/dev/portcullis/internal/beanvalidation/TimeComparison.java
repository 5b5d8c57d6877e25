package dev.portcullis.internal.beanvalidation;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.MonthDay;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.Year;
import java.time.YearMonth;
import java.time.ZonedDateTime;
import java.time.chrono.ChronoLocalDate;
import java.util.Calendar;
import java.util.Date;
import java.util.Map;
import java.util.function.ToIntBiFunction;
import org.jspecify.annotations.Nullable;

/** Compares a date or time with the present, in the value's own precision: all of today is now for a LocalDate. */
final class TimeComparison {
    @SuppressWarnings("JavaUtilDate") // java.sql.Date refuses toInstant().
    private static final Map<Class<?>, ToIntBiFunction<Object, Clock>> BY_TYPE = Map.ofEntries(
            of(Instant.class, (value, clock) -> value.compareTo(clock.instant())),
            of(
                    Date.class,
                    (value, clock) -> Instant.ofEpochMilli(value.getTime()).compareTo(clock.instant())),
            of(Calendar.class, (value, clock) -> value.toInstant().compareTo(clock.instant())),
            of(LocalDateTime.class, (value, clock) -> value.compareTo(LocalDateTime.now(clock))),
            of(LocalTime.class, (value, clock) -> value.compareTo(LocalTime.now(clock))),
            of(OffsetDateTime.class, (value, clock) -> value.compareTo(OffsetDateTime.now(clock))),
            of(OffsetTime.class, (value, clock) -> value.compareTo(OffsetTime.now(clock))),
            of(ZonedDateTime.class, (value, clock) -> value.compareTo(ZonedDateTime.now(clock))),
            of(MonthDay.class, (value, clock) -> value.compareTo(MonthDay.now(clock))),
            of(Year.class, (value, clock) -> value.compareTo(Year.now(clock))),
            of(YearMonth.class, (value, clock) -> value.compareTo(YearMonth.now(clock))),
            of(
                    ChronoLocalDate.class,
                    (value, clock) -> Long.compare(
                            value.toEpochDay(), LocalDate.now(clock).toEpochDay())));

    private TimeComparison() {}

    private static <T> Map.Entry<Class<?>, ToIntBiFunction<Object, Clock>> of(
            Class<T> type, ToIntBiFunction<T, Clock> comparison) {
        return Map.entry(type, (value, clock) -> comparison.applyAsInt(type.cast(value), clock));
    }

    /** Gives less than 0 for the past and more for the future. Null if the type is no date or time. */
    static @Nullable ToIntBiFunction<Object, Clock> withNow(Class<?> type) {
        return BY_TYPE.entrySet().stream()
                .filter(each -> each.getKey().isAssignableFrom(type))
                .map(Map.Entry::getValue)
                .findFirst()
                .orElse(null);
    }
}
