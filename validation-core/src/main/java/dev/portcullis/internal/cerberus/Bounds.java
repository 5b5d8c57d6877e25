package dev.portcullis.internal.cerberus;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.time.DatePattern;
import dev.portcullis.internal.time.Moments;
import dev.portcullis.internal.time.Offset;
import dev.portcullis.internal.tree.Constraint;
import java.math.BigDecimal;
import java.time.Clock;
import java.time.Instant;
import java.time.Year;
import java.time.YearMonth;
import java.time.temporal.TemporalAccessor;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The rules {@code min} and {@code max}, which compare a value with a bound of the same kind: a number, text or a date.
 *
 * @param rule either {@code min} or {@code max}
 */
record Bounds(Compilation compilation, String rule, Spec bound) {
    /** How a body spells the values of a declared date type. */
    private static final DatePattern DATES =
            DatePattern.iso().or(DatePattern.ofType(YearMonth.class)).or(DatePattern.ofType(Year.class));

    List<Constraint> constraints(Set<String> types) {
        Object value = requireNonNull(verified(types));
        Clock clock = compilation.settings().clock();
        if (value instanceof Number number) {
            String written = number.toString();
            Constraint limit =
                    compilation.constraint(bound.location(), rule, written).on(Kind.NUMBER);
            return List.of(limit.exports(Keywords.of(rule + "imum", Numbers.narrowest(new BigDecimal(written)))));
        }
        if (!(value instanceof String text)) {
            Instant moment = DatePattern.iso().parse(value, clock);
            if (moment == null) {
                throw bound.needs("a date", "Write one in ISO 8601.");
            }
            // YAML reads an unquoted date as a Date, whose own text is in the server's zone.
            return List.of(
                    date(now -> moment, value instanceof TemporalAccessor ? value.toString() : moment.toString()));
        }

        Function<Clock, Instant> moment = Moments.bound(text, DatePattern.iso());
        if (moment == null && !Collections.disjoint(types, Types.DATED)) {
            throw bound.needs("a date", "Write an ISO 8601 date, now, today, or an offset such as -18 years.");
        }
        // A bound such as "today" has no place in the alphabet, so text that is a date is compared with it as one.
        boolean relative = moment != null && DatePattern.iso().read(text) == null;
        Constraint ofText = text(text, relative ? moment : null);
        return moment == null ? List.of(ofText) : List.of(ofText, date(moment, text));
    }

    private Constraint text(String written, @Nullable Function<Clock, Instant> relative) {
        Clock clock = compilation.settings().clock();
        return Constraint.of(rule, value -> {
                    String text = Containers.name(value);
                    Instant instant =
                            relative == null ? null : DatePattern.iso().parse(text, clock);
                    return admits(
                            relative == null || instant == null
                                    ? text.compareTo(written)
                                    : instant.compareTo(relative.apply(clock)));
                })
                .on(Kind.TEXT)
                .as("date")
                .with(rule, written);
    }

    /** A bound that no value of the field's type can be compared with would be skipped in silence. */
    private @Nullable Object verified(Set<String> types) {
        Kind kind = Kind.of(bound.value());
        if (kind != Kind.NUMBER && !types.isEmpty() && Types.NUMERIC.containsAll(types)) {
            throw bound.needs("a number", "Write one such as 3 or 2.5, without quotes.");
        }
        if (kind != Kind.NUMBER && kind != Kind.DATE && !(bound.value() instanceof String)) {
            throw bound.needs("a number, text or a date", "Write a single value.");
        }
        return bound.value();
    }

    private Constraint date(Function<Clock, Instant> moment, String written) {
        Clock clock = compilation.settings().clock();
        return Constraint.of(rule, value -> {
                    Instant instant = DATES.parse(requireNonNull(value), clock);
                    return instant == null || admits(instant.compareTo(moment.apply(clock)));
                })
                .on(Kind.DATE)
                .as("date")
                .with(rule, Offset.param(written, moment, clock));
    }

    private boolean admits(int order) {
        return rule.equals("min") ? order >= 0 : order <= 0;
    }
}
