package dev.portcullis.internal.time;

import java.time.DateTimeException;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Steps along the calendar and the clock, such as {@code +1 month -2 days}. */
public record Shift(List<Step> steps) {
    private static final int MOST_STEPS = 11;
    private static final Pattern STEP =
            Pattern.compile(" *([+-]?) *(\\d{1,7}) *(second|minute|hour|day|week|month|year)s?( +ago)?");

    /** So many of one unit, forwards or backwards. */
    public record Step(long amount, ChronoUnit unit) {
        /** The unit's name in the plural. */
        public String units() {
            return unit.name().toLowerCase(Locale.ROOT);
        }

        @Override
        public String toString() {
            String units = Math.abs(amount) == 1 ? units().substring(0, units().length() - 1) : units();
            return (amount < 0 ? "" : "+") + amount + " " + units;
        }
    }

    /** Reads text in lower case that is all steps, which follow the given ones. Null for any other text. */
    static @Nullable Shift parse(List<Step> first, String text) {
        List<Step> steps = new ArrayList<>(first);
        Matcher step = STEP.matcher(text);
        for (int at = 0; at < text.length(); at = step.end()) {
            if (!step.region(at, text.length()).lookingAt() || steps.size() >= MOST_STEPS) {
                return null;
            }
            long amount = Long.parseLong(step.group(1) + step.group(2));
            ChronoUnit unit = ChronoUnit.valueOf(step.group(3).toUpperCase(Locale.ROOT) + "S");
            if (step.group(4) != null) {
                // "1 year 2 days ago" turns all that came before it.
                steps.replaceAll(earlier -> new Step(-earlier.amount, earlier.unit));
            }
            steps.add(new Step(step.group(4) == null ? amount : -amount, unit));
        }
        return new Shift(List.copyOf(steps));
    }

    static boolean isIn(String text) {
        return STEP.matcher(text.toLowerCase(Locale.ROOT)).find();
    }

    /** The moment after the steps. One that leaves the range of dates is the end of the time line on that side. */
    public Instant from(ZonedDateTime start) {
        ZonedDateTime moment = start;
        for (Step step : steps) {
            try {
                moment = moment.plus(step.amount, step.unit);
            } catch (DateTimeException beyond) {
                return step.amount < 0 ? Instant.MIN : Instant.MAX;
            }
        }
        return moment.toInstant();
    }

    @Override
    public String toString() {
        return steps.stream().map(Step::toString).collect(Collectors.joining(" "));
    }
}
