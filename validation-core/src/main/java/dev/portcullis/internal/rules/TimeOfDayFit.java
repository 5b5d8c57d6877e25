package dev.portcullis.internal.rules;

import dev.portcullis.internal.time.DatePattern;
import dev.portcullis.internal.type.ScalarLayout.Sort;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.function.Function;
import java.util.stream.Stream;

/** Reports a day as the bound of a time of day. Such a time counts as today's, so all of them get the same verdict. */
final class TimeOfDayFit {
    private TimeOfDayFit() {}

    /** {@code moment} is what the bound means, and {@code pattern} is the one that it was read with. */
    static void check(Site site, String bound, DatePattern pattern, Function<Clock, Instant> moment) {
        if (!isTimeOfDay(site)) {
            return;
        }
        TemporalAccessor fixed = pattern.read(bound);
        if (fixed == null ? bound.strip().equalsIgnoreCase("today") || isNeverToday(moment) : hasDate(fixed)) {
            site.doubt(
                    "compares a time of day with \"" + bound + "\", which is about a day",
                    "Write a time such as 18:00, or give the field a date as well.");
        }
    }

    private static boolean isTimeOfDay(Site site) {
        FieldType declared = FieldType.of(site);
        Site temporal = site.beside(Trait.TEMPORAL);
        if (declared.isDate() || temporal == null) {
            return declared.is(Sort.TIME);
        }
        return temporal.all().isEmpty()
                ? temporal.isBuiltIn("time")
                : temporal.all().stream().allMatch(TimeOfDayFit::readsTimeAlone);
    }

    private static boolean readsTimeAlone(String pattern) {
        TemporalAccessor example = DatePattern.of(pattern).read(DatePattern.write(pattern, FieldType.MOMENT));
        return example != null && !hasDate(example);
    }

    private static boolean hasDate(TemporalAccessor fields) {
        return Stream.of(ChronoField.values())
                .filter(field -> field.isDateBased() || field == ChronoField.INSTANT_SECONDS)
                .anyMatch(fields::isSupported);
    }

    /** An offset that leaves the day both from its start and from its end does so at any hour. */
    private static boolean isNeverToday(Function<Clock, Instant> moment) {
        LocalDate day = FieldType.MOMENT.toLocalDate();
        return Stream.of(LocalTime.MIN, LocalTime.MAX)
                .map(time -> Clock.fixed(day.atTime(time).toInstant(ZoneOffset.UTC), ZoneOffset.UTC))
                .map(moment)
                .noneMatch(
                        instant -> LocalDate.ofInstant(instant, ZoneOffset.UTC).equals(day));
    }
}
