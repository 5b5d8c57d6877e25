package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Numbers;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the arguments of the size rules: numbers, sizes with a unit, and lengths of time. */
final class SizeBounds {
    private static final Pattern WITH_UNIT = Pattern.compile("(?i)([0-9.]{1,20}) ?(B|[KMGT]i?B)");
    static final BigDecimal KILO = BigDecimal.valueOf(1024);

    private SizeBounds() {}

    static boolean haveUnit(Site site) {
        return site.all().stream().anyMatch(WITH_UNIT.asMatchPredicate());
    }

    /** The first bound that is a plain number, apart from zero, which is the same in any unit. */
    static Optional<String> withoutUnit(Site site) {
        return site.all().stream()
                .filter(bound -> {
                    BigDecimal number = site.numberOrNull(bound);
                    return number != null && number.signum() != 0;
                })
                .findFirst();
    }

    /** Sizes are moments beside a date rule, and on a date's type unless their bounds are numbers. */
    static boolean areDates(Site site) {
        FieldType declared = FieldType.of(site);
        return site.beside(Trait.TEMPORAL) != null
                || (declared.isDate() && site.all().stream().noneMatch(bound -> isAmount(site, bound)));
    }

    static boolean isAmount(Site site, String bound) {
        return site.numberOrNull(bound) != null
                || WITH_UNIT.matcher(bound).matches()
                || lengthOfTime(site, bound) != null;
    }

    /** The seconds or days of a bound such as {@code PT1H} or {@code P1Y}, on a type that reads it. */
    private static @Nullable BigDecimal lengthOfTime(Site site, String bound) {
        return bound.contains("P")
                ? Meanings.amount(Meanings.measured(FieldType.of(site)).apply(bound))
                : null;
    }

    /** A length of time is told as it was written, since its number has no unit. */
    static Object param(Site site, int index, BigDecimal amount) {
        return lengthOfTime(site, site.text(index)) == null ? Numbers.narrowest(amount) : site.text(index);
    }

    /** A plain number, a length of time, or the kilobytes of a size with a unit. */
    static BigDecimal amount(Site site, int index) {
        BigDecimal time = lengthOfTime(site, site.text(index));
        if (time != null) {
            return time;
        }
        Matcher size = WITH_UNIT.matcher(site.text(index));
        BigDecimal number = size.matches() ? site.numberOrNull(size.group(1)) : null;
        if (number == null) {
            if (site.numberOrNull(site.text(index)) == null) {
                throw site.mistake(
                        "needs a number where it has \"" + site.text(index) + "\"",
                        "Write a number such as 2.5, a file size such as 2MB, or a date beside the rule date.");
            }
            return site.number(index);
        }
        int power = "BKMGT".indexOf(Character.toUpperCase(size.group(2).charAt(0)));
        return number.multiply(KILO.pow(power)).divide(KILO);
    }
}
