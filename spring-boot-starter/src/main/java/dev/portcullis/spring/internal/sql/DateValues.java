package dev.portcullis.spring.internal.sql;

import dev.portcullis.internal.time.DatePattern;
import java.sql.Time;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/** Reads dates and ISO 8601 text for a column, in the clock's zone where only one of the two has a zone. */
final class DateValues {
    /** The years of standard SQL. */
    private static final int LAST_YEAR = 9999;

    private static final Instant EARLIEST = Instant.parse("0000-12-31T00:00:00Z");
    private static final Instant LATEST = Instant.parse("+10000-01-02T00:00:00Z");

    private DateValues() {}

    static @Nullable LocalDate date(Object value, Clock clock) {
        LocalDateTime moment = local(value, clock);
        return moment != null && moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : null;
    }

    static @Nullable LocalTime time(Object value) {
        if (value instanceof Time time) {
            return time.toLocalTime();
        }
        Object read = value instanceof String text ? DatePattern.isoTime().read(text) : value;
        return read instanceof LocalTime time ? time : null;
    }

    /** A local value never passes through the zone, where it might fall into a gap of summer time. */
    static @Nullable LocalDateTime local(Object value, Clock clock) {
        Object read = value instanceof String text ? DatePattern.iso().read(text) : value;
        if (read instanceof java.sql.Date day) {
            read = day.toLocalDate();
        }
        if (read instanceof LocalDate day) {
            read = day.atStartOfDay();
        }
        if (read != null && !(read instanceof LocalDateTime)) {
            OffsetDateTime instant = instant(read, clock);
            read = instant == null
                    ? null
                    : instant.atZoneSameInstant(clock.getZone()).toLocalDateTime();
        }
        return read instanceof LocalDateTime local && local.getYear() >= 1 && local.getYear() <= LAST_YEAR
                ? local
                : null;
    }

    /** Whether a value is a date, or a date and time, without a zone. */
    static boolean isLocal(Object value) {
        Object read = value instanceof String text ? DatePattern.iso().read(text) : value;
        return read instanceof LocalDateTime || read instanceof LocalDate || read instanceof java.sql.Date;
    }

    static @Nullable OffsetDateTime instant(Object value, Clock clock) {
        Instant instant = DatePattern.iso().parse(value, clock);
        return instant == null || instant.isBefore(EARLIEST) || instant.isAfter(LATEST)
                ? null
                : instant.atOffset(ZoneOffset.UTC);
    }
}
