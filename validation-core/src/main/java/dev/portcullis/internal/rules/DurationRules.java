package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Interpreted;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.time.IsoDuration;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Period;
import java.time.Year;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The rule {@code duration}, and the size rules beside it, which compare seconds. */
final class DurationRules {
    private static final BigDecimal DAY = BigDecimal.valueOf(Duration.ofDays(1).toSeconds());

    /** Such text is a bound, if perhaps a mistyped one, and no field's name. */
    private static final Pattern LIKE_A_BOUND = Pattern.compile("-?[Pp][Tt]?-?\\d.*|[-+.\\d].*");

    private DurationRules() {}

    static void addTo(Catalogue rules) {
        rules.add("duration", DurationRules::duration, Trait.DURATION, Trait.INHERITED);
    }

    private static Constraint duration(Site site) {
        TypeFit.check(site.none(), DurationRules::holdsDurations);
        FieldType declared = FieldType.of(site);
        Function<@Nullable Object, @Nullable BigDecimal> seconds = secondsOf(declared);
        Constraint duration = TypeRules.type(site, value -> seconds.apply(value) != null);
        // The format "duration" has no fractions or signs, and a declared type is read in its converter's spellings.
        return isDeclared(declared)
                ? duration
                : duration.exportsLoosely(Keywords.of("type", "string", "pattern", "^-?P[-0-9YMWDTHS.,]+$"));
    }

    private static boolean isDeclared(FieldType type) {
        return type.scalar() == Duration.class || type.scalar() == Period.class;
    }

    private static boolean holdsDurations(FieldType type) {
        return isDeclared(type) || type.canSpell(text -> IsoDuration.parse(text) != null);
    }

    private static Function<@Nullable Object, @Nullable BigDecimal> secondsOf(FieldType type) {
        UnaryOperator<@Nullable Object> meaning = Meanings.measured(type);
        return value -> seconds(meaning.apply(value));
    }

    /** Null for a value that is no length of time. */
    private static @Nullable BigDecimal seconds(@Nullable Object value) {
        if (value instanceof Interpreted read) {
            return seconds(read.meaning());
        }
        if (value instanceof Period period && IsoDuration.hasMixedSigns(period)) {
            return null;
        }
        if (value instanceof Duration || value instanceof Period) {
            BigDecimal amount = Objects.requireNonNull(Meanings.amount(value));
            return value instanceof Period ? amount.multiply(DAY) : amount;
        }
        String text = Values.text(value);
        IsoDuration parts = text == null ? null : IsoDuration.parse(text);
        return parts == null
                ? null
                : Objects.requireNonNull(seconds(parts.period())).add(seconds(parts.time()));
    }

    /** A size rule with fixed bounds; see {@link SizeRules}. */
    static Constraint bounded(Site site, @Nullable String lowName, @Nullable String highName, boolean open) {
        int last = site.all().size() - 1;
        BigDecimal low = lowName == null ? null : bound(site, 0);
        BigDecimal high = highName == null ? null : bound(site, last);
        Interval interval = Interval.of(low, high, open);
        Function<@Nullable Object, @Nullable BigDecimal> seconds = secondsOf(FieldType.of(site));
        Constraint size = Constraint.of(site.name(), value -> interval.has(seconds.apply(value)));
        if (lowName != null && low != null) {
            site.range().atLeast(low, open, site);
            size = size.with(lowName, param(site, 0));
        }
        if (highName != null && high != null) {
            site.range().atMost(high, open, site);
            size = size.with(highName, param(site, last));
        }
        return showingLengths(size.as("number"), FieldType.of(site));
    }

    /** Has a message give a bound that is a plain number as the length of time that it counts. A Year's is no length. */
    static Constraint showingLengths(Constraint size, FieldType type) {
        Complaint complaint = size.complaint();
        for (Map.Entry<String, Object> bound : size.complaint().params().entrySet()) {
            if (bound.getValue() instanceof Number number && type.scalar() != Year.class) {
                String amount = new BigDecimal(number.toString()).toPlainString();
                complaint = complaint.showing(
                        bound.getKey(), type.scalar() == Period.class ? "P" + amount + "D" : "PT" + amount + "S");
            }
        }
        return size.saying(complaint);
    }

    /** A plain number counts what it does without the rule: a Period's days, and otherwise seconds. */
    private static BigDecimal bound(Site site, int index) {
        BigDecimal number = site.numberOrNull(site.text(index));
        if (number != null) {
            return FieldType.of(site).scalar() == Period.class ? number.multiply(DAY) : number;
        }
        BigDecimal seconds = seconds(site.text(index));
        if (seconds == null) {
            throw site.mistake(
                    "needs a duration where it has \"" + site.text(index) + "\"",
                    "Write one of ISO 8601, such as PT30M, PT1H or P7D.");
        }
        return seconds;
    }

    private static Object param(Site site, int index) {
        BigDecimal number = site.numberOrNull(site.text(index));
        return number == null ? site.text(index) : Numbers.narrowest(number);
    }

    /** Whether a bound names a field that has the rule {@code duration}, which makes it a length of time for all. */
    static boolean namesDuration(Site site, String bound) {
        if (site.ruleOf(bound, Trait.DURATION) != null) {
            return true;
        }
        if (site.rulesOf(bound).stream().anyMatch(DurationRules::hasInGroup)) {
            site.doubt(
                    "does not compare lengths of time, since \"" + bound + "\" has duration only in a group",
                    "Put duration beside this rule.");
        }
        return false;
    }

    private static boolean hasInGroup(Call rule) {
        return rule.groups().stream()
                .flatMap(List::stream)
                .anyMatch(inner -> inner.has(Trait.DURATION) || hasInGroup(inner));
    }

    static boolean namesField(Site site, String bound) {
        return site.numberOrNull(bound) == null && (!LIKE_A_BOUND.matcher(bound).matches() || site.isField(bound));
    }

    /** The length must be {@code above} the other field's, or else below it. That field must have one. */
    static Constraint compared(Site site, String field, boolean above, boolean open) {
        FieldRef other = site.field(field);
        TypeFit.check(site, DurationRules::holdsDurations);
        TypeFit.checkOther(site, field, DurationRules::holdsDurations);
        Function<@Nullable Object, @Nullable BigDecimal> mine = secondsOf(FieldType.of(site));
        Function<@Nullable Object, @Nullable BigDecimal> theirs = secondsOf(FieldType.of(site, field));
        return Constraint.inScope(site.name(), (value, scope) -> {
                    BigDecimal length = mine.apply(value);
                    BigDecimal limit = theirs.apply(scope.read(other));
                    return length != null
                            && limit != null
                            && (above ? length.compareTo(limit) : limit.compareTo(length)) >= (open ? 1 : 0);
                })
                .with("other", other)
                .as("field.number");
    }
}
