package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.time.BoundFormat;
import dev.portcullis.internal.time.DatePattern;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.ScalarLayout.Sort;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalTime;
import java.time.OffsetTime;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Dates and times, and how they compare with a bound or another field. */
final class DateRules {

    private static final Set<String> ISO_DAYS = Set.of("yyyy-MM-dd", "uuuu-MM-dd", "Y-m-d", "%Y-%m-%d", "%F");

    private DateRules() {}

    static void addTo(Catalogue rules) {
        rules.add("date", Syntax.TEXT, DateRules::date, Trait.TEMPORAL, Trait.ALLOWS_STRICT, Trait.INHERITED);
        rules.add("time", DateRules::time, Trait.TEMPORAL, Trait.INHERITED);
        rules.add("date_format", DateRules::formatted, Trait.TEMPORAL, Trait.INHERITED);
        rules.add("date_equals", site -> compared(site, order -> order == 0));
        rules.add("after", site -> compared(site, order -> order > 0));
        rules.add("after_or_equal", site -> compared(site, order -> order >= 0));
        rules.add("before", site -> compared(site, order -> order < 0));
        rules.add("before_or_equal", site -> compared(site, order -> order <= 0));
    }

    private static Constraint date(Site site) {
        if (!site.all().isEmpty()) {
            return formatted(site);
        }
        TypeFit.check(site, type -> !type.is(Sort.TIME) && holdsDates(type, DatePattern.iso()));
        DatePattern pattern = patternOf(site, FieldType.of(site));
        return parsed(site, pattern)
                .saying(pattern.asking(Complaint.of(site.name())))
                .exportsLoosely(Keywords.of("type", "string"));
    }

    private static Constraint time(Site site) {
        // The old classes of dates also stand for times of day.
        TypeFit.check(
                site.none(),
                type -> type.isDate()
                        ? type.is(Sort.TIME) || !TemporalAccessor.class.isAssignableFrom(type.scalar())
                        : holdsDates(type, DatePattern.isoTime()));
        return parsed(site, DatePattern.isoTime()).exportsLoosely(Keywords.of("type", "string"));
    }

    static boolean holdsDates(FieldType type, DatePattern pattern) {
        return TypeFit.hasAny(type, Kind.DATE) || type.canSpell(text -> pattern.read(text) != null);
    }

    /** {@code MMM d, yyyy} reads as two patterns, each of which would pass a part of a date. */
    private static void refuseSplitPattern(Site site) {
        List<String> patterns = site.all();
        for (int i = 1; i < patterns.size(); i++) {
            String first = patterns.get(i - 1);
            String second = patterns.get(i);
            if (site.call().text().contains(first + ", " + second)
                    && first.chars().filter(Character::isLetter).noneMatch(letter -> second.indexOf(letter) >= 0)) {
                throw site.mistake(
                        "has a comma, which separates patterns",
                        "Put a pattern with a comma in double quotes, or write no space between two patterns.");
            }
        }
    }

    private static Constraint formatted(Site site) {
        refuseSplitPattern(site);
        DatePattern pattern = written(site);
        // A pattern of digits alone also fits a whole number.
        boolean digits = site.all().stream()
                .anyMatch(each -> DatePattern.write(each, FieldType.MOMENT).matches("\\d+"));
        TypeFit.check(site, type -> (digits && type.is(Sort.INTEGER)) || holdsDates(type, pattern));
        FieldType declared = FieldType.of(site);
        if (declared.isDate()
                && !declared.mapped()
                && declared.examples().orElse(List.of()).stream().allMatch(text -> pattern.read(text) == null)) {
            site.doubt(
                    "has no effect on a " + declared + ", which is no longer text when the rules run",
                    "Give the pattern in @DateTimeFormat or @JsonFormat, and remove the rule.");
        }
        return parsed(site, pattern)
                .saying(pattern.asking(Complaint.of(site.name()).with("format", String.join(", ", site.some()))))
                .exportsLoosely(
                        ISO_DAYS.containsAll(site.all())
                                ? Keywords.of("type", "string", "format", "date")
                                : Keywords.of("type", "string"));
    }

    private static Constraint parsed(Site site, DatePattern pattern) {
        Clock clock = site.settings().clock();
        return TypeRules.type(
                site, value -> value != null && !isOtherHalf(site, value) && pattern.parse(value, clock) != null);
    }

    /** A java.time value needs no pattern, but a time of day is no date and a day is no time. */
    private static boolean isOtherHalf(Site site, Object value) {
        if (value instanceof LocalTime || value instanceof OffsetTime) {
            return site.isBuiltIn("date") && site.all().isEmpty();
        }
        return value instanceof TemporalAccessor fields
                && site.isBuiltIn("time")
                && !fields.isSupported(ChronoField.HOUR_OF_DAY);
    }

    private static DatePattern written(Site site) {
        try {
            return site.some().stream()
                    .map(DatePattern::of)
                    .reduce(DatePattern::or)
                    .orElseThrow();
        } catch (IllegalArgumentException wrong) {
            throw site.mistake("has a pattern that cannot be used", String.valueOf(wrong.getMessage()));
        }
    }

    /** The pattern that the field's text is in. */
    static DatePattern pattern(Site site) {
        return patternOf(site.beside(Trait.TEMPORAL), FieldType.of(site));
    }

    /** A field's pattern is that of its date rule if that has one, and otherwise that of its type. */
    static DatePattern patternOf(@Nullable Site date, FieldType type) {
        if (date != null && !date.all().isEmpty()) {
            return written(date);
        }
        if (date != null && (date.isBuiltIn("time") || type.is(Sort.TIME))) {
            return date.isBuiltIn("time") ? DatePattern.isoTime() : DatePattern.iso();
        }
        return DatePattern.ofType(type.scalar());
    }

    private static Constraint compared(Site site, IntPredicate order) {
        DateBound bound = DateBound.of(site, site.expect(1, 1).text(0));
        Constraint comparison = within(site, (value, scope) -> bound.admits(value, order, scope));
        return askingForDate(site, bound.namedIn(comparison, "date", order, boundFormat(site)));
    }

    /** How the field's dates are written, if that is not with a time in ISO 8601. */
    private static @Nullable BoundFormat boundFormat(Site site) {
        Site date = site.beside(Trait.TEMPORAL);
        if (date != null && !date.all().isEmpty()) {
            return BoundFormat.of(date.text(0));
        }
        FieldType declared = FieldType.of(site);
        if (!declared.isDate() || !(declared.layout() instanceof ScalarLayout scalar)) {
            return null;
        }
        return !scalar.pattern().isEmpty()
                ? BoundFormat.of(scalar.pattern())
                : scalar.sort() == Sort.DATE ? BoundFormat.of("uuuu-MM-dd") : null;
    }

    /** A size rule beside a date rule; see {@link SizeRules}. */
    static Constraint bounded(Site site, @Nullable String lowName, @Nullable String highName, boolean open) {
        DateBound low = DateBound.of(site, site.text(0));
        DateBound high = DateBound.of(site, site.text(site.all().size() - 1));
        // A window between a date and today may open or close with time, so only two dates are compared here.
        Instant first = low.fixedDate();
        Instant last = high.fixedDate();
        if (first != null && last != null && first.isAfter(last)) {
            throw site.mistake(
                    "has its bounds the wrong way round, so no value can pass", "Write the earlier date first.");
        }
        IntPredicate above = order -> order >= (open ? 1 : 0);
        IntPredicate below = order -> order <= (open ? -1 : 0);
        Constraint constraint = within(
                site,
                (value, scope) -> (lowName == null || low.admits(value, above, scope))
                        && (highName == null || high.admits(value, below, scope)));
        BoundFormat format = boundFormat(site);
        constraint = lowName == null ? constraint : low.namedIn(constraint, lowName, above, format);
        return askingForDate(
                site, (highName == null ? constraint : high.namedIn(constraint, highName, below, format)).as("date"));
    }

    /** A value that is no date at all is told how to write one, and not that it is too early or late. */
    private static Constraint askingForDate(Site site, Constraint comparison) {
        DatePattern pattern = pattern(site);
        Clock clock = site.settings().clock();
        return comparison.complaining(value -> value != null && pattern.parse(value, clock) == null
                ? pattern.asking(comparison.complaint())
                : comparison.complaint());
    }

    private static Constraint within(Site site, BiPredicate<Instant, Scope> test) {
        DatePattern pattern = pattern(site);
        TypeFit.check(site, type -> site.beside(Trait.TEMPORAL) != null || holdsDates(type, pattern));
        Clock clock = site.settings().clock();
        return Constraint.inScope(site.name(), (value, scope) -> {
            Instant instant = value == null ? null : pattern.parse(value, clock);
            return instant != null && test.test(instant, scope);
        });
    }
}
