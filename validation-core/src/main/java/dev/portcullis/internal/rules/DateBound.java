package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.time.BoundFormat;
import dev.portcullis.internal.time.DatePattern;
import dev.portcullis.internal.time.FieldOffset;
import dev.portcullis.internal.time.Moments;
import dev.portcullis.internal.time.Offset;
import dev.portcullis.internal.time.Shift;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Scope;
import java.time.Clock;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a date is compared with: a moment, or the date in another field.
 *
 * @param param how a complaint names it; a {@link FieldRef} if there is no moment
 * @param shift the steps from the other field's date, if any
 */
record DateBound(
        Object param,
        @Nullable Function<Clock, Instant> moment,
        @Nullable Shift shift,
        DatePattern pattern,
        Clock clock) {
    private static final List<String> MOMENTS = List.of("now", "today", "tomorrow", "yesterday");

    static DateBound of(Site site, String text) {
        DatePattern pattern = DateRules.pattern(site).or(DatePattern.iso());
        Clock clock = site.settings().clock();
        if (site.isField(text)) {
            return ofField(site, text, null, pattern);
        }
        Function<Clock, Instant> moment = Moments.bound(text, pattern);
        if (moment != null) {
            TimeOfDayFit.check(site, text, pattern, moment);
            return new DateBound(Offset.param(text, moment, clock), moment, null, pattern, clock);
        }
        // Text without a space was a field's name before there were offsets.
        FieldOffset offset = text.contains(" ") ? FieldOffset.parse(text) : null;
        String field = offset == null ? text : offset.field();
        // A bound that names an absent field passes, so a mistyped date must not be taken for a field.
        boolean misspelled = field.length() > 4 && Spelling.nearest(field, MOMENTS) != null;
        if (!site.isField(field) && (misspelled || !field.matches("[\\p{L}_$*][^\\s:/]*"))) {
            String remedy = "Write an ISO 8601 date, now, today, tomorrow, yesterday, an offset such as -18 years,"
                    + " or a field that has rules, alone or as in start +30 days.";
            throw site.mistake(
                    "needs a date or a field where it has \"" + text + "\"",
                    Spelling.didYouMean(field, MOMENTS, remedy));
        }
        if (offset == null) {
            DateBound bound = ofField(site, field, null, pattern);
            doubtMissingSpace(site, text);
            return bound;
        }
        requireDeclared(site, field);
        TimeOfDayFit.check(site, text, pattern, today -> offset.shift().from(ZonedDateTime.now(today)));
        return ofField(site, field, offset.shift(), pattern);
    }

    private static void doubtMissingSpace(Site site, String name) {
        FieldOffset meant = FieldOffset.parse(name);
        if (meant != null && !isDeclared(site, name)) {
            site.doubt(
                    "takes all of \"" + name + "\" for a field's name, and passes whenever that is absent",
                    "For an offset, write \"" + meant.field() + " " + meant.shift() + "\".");
        }
    }

    /** A bound from an absent field passes, so a mistyped name would let every date through. */
    private static void requireDeclared(Site site, String field) {
        if (isDeclared(site, field)) {
            return;
        }
        Set<PathPattern> declared = site.place().declared();
        List<String> names = Stream.concat(
                        declared.stream()
                                .filter(path -> !path.equals(site.path()))
                                .map(PathPattern::toString)
                                .sorted(),
                        MOMENTS.stream())
                .toList();
        String problem = "counts from \"" + field + "\", which has no rules";
        String remedy = Spelling.didYouMean(field, names, "Correct the name, or give the field a rule such as date.");
        // Rules that stand on a single value, as in a Cerberus schema, don't know the fields around them.
        if (site.compilation().otherFields().complete() && !declared.isEmpty()) {
            throw site.mistake(problem, remedy);
        }
        site.doubt(problem + ", and passes whenever that is absent", remedy);
    }

    private static boolean isDeclared(Site site, String field) {
        return site.isField(field)
                || site.declared(field) != null
                || site.compilation().otherFields().declares().test(PathPattern.parse(field));
    }

    private static DateBound ofField(Site site, String field, @Nullable Shift shift, DatePattern pattern) {
        Site theirs = site.ruleOf(field, Trait.TEMPORAL);
        FieldType theirType = FieldType.of(site, field);
        TypeFit.checkOther(site, field, type -> theirs != null || DateRules.holdsDates(type, pattern));
        return new DateBound(
                site.field(field),
                null,
                shift,
                theirs == null && !theirType.isDate() ? pattern : DateRules.patternOf(theirs, theirType),
                site.settings().clock());
    }

    boolean admits(Instant value, IntPredicate order, Scope scope) {
        if (moment != null) {
            return order.test(value.compareTo(moment.apply(clock)));
        }
        Object other = scope.read((FieldRef) param);
        if (other == null || other == Values.ABSENT) {
            return true;
        }
        Instant limit = shift == null ? pattern.parse(other, clock) : pattern.parse(other, shift, clock);
        return limit != null && order.test(value.compareTo(limit));
    }

    /** Null unless the bound is written as a date. */
    @Nullable
    Instant fixedDate() {
        return pattern.parse(param, clock);
    }

    /** The constraint with this bound among its params. {@code order} is what the bound {@link #admits}. */
    Constraint namedIn(Constraint constraint, String name, IntPredicate order, @Nullable BoundFormat format) {
        Constraint named = constraint.with(name, param);
        if (moment == null || format == null || MOMENTS.contains(param.toString())) {
            return shift == null ? named : named.with(name + FieldOffset.PARAM_SUFFIX, shift);
        }
        boolean roundUp = order.test(-1) != order.test(0);
        Function<Clock, Instant> bound = moment;
        Function<String, String> orElse =
                usual -> Objects.requireNonNullElse(format.write(bound.apply(clock), roundUp, clock), usual);
        if (param instanceof Offset offset) {
            return named.showing(name, new Offset(offset.written(), () -> orElse.apply(offset.date())));
        }
        return fixedDate() == null ? named : named.showing(name, orElse.apply(param.toString()));
    }
}
