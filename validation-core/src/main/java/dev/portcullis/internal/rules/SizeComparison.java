package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Uploads;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import java.math.BigDecimal;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Compares a value's size with that of another field, for {@code gt:field} and its kin. */
final class SizeComparison {
    private SizeComparison() {}

    /** The size must be {@code above} the other's, or else below it. It may be equal unless the bound is {@code open}. */
    static Constraint with(Site site, String bound, boolean above, boolean open) {
        FieldRef other = site.field(bound);
        Numbers numbers = site.numbers();
        boolean numeric = site.numeric();
        TypeFit.check(site, SizeRules::isSized);
        TypeFit.comparable(site, bound);
        UnaryOperator<@Nullable Object> meaning = Meanings.measured(FieldType.of(site));
        UnaryOperator<@Nullable Object> theirMeaning = Meanings.measured(FieldType.of(site, bound));
        UnaryOperator<Object> conversion = TypeRules.conversionOf(site, bound);
        Function<@Nullable Object, Measured> asNumber =
                limit -> Measured.of(limit == null ? null : theirMeaning.apply(conversion.apply(limit)), true, numbers);
        Function<@Nullable Object, Measured> asLength = limit ->
                Measured.of(limit == null ? null : theirMeaning.apply(conversion.apply(limit)), false, numbers);
        return Constraint.inScope(site.name(), (sent, scope) -> {
                    Object value = meaning.apply(sent);
                    boolean byValue = numeric || value instanceof Number;
                    Function<@Nullable Object, Measured> measuring = byValue ? asNumber : asLength;
                    Measured mine = Measured.of(value, byValue, numbers);
                    Measured theirs = scope.digest(measuring, other, Measured.class, measuring);
                    return above ? mine.exceeds(theirs, open) : theirs.exceeds(mine, open);
                })
                .with("other", other)
                .varying(value -> "field." + SizeRules.measure(meaning.apply(value), numeric));
    }

    /** A size, or null for a value that has none, and what it measures. */
    private record Measured(@Nullable BigDecimal amount, String measure) {
        static Measured of(@Nullable Object value, boolean byValue, Numbers numbers) {
            return new Measured(size(value, byValue, numbers), SizeRules.measure(value, byValue));
        }

        boolean exceeds(Measured other, boolean strictly) {
            return amount != null
                    && other.amount != null
                    && measure.equals(other.measure)
                    && amount.compareTo(other.amount) >= (strictly ? 1 : 0);
        }
    }

    private static @Nullable BigDecimal size(@Nullable Object value, boolean byValue, Numbers numbers) {
        if (value == null) {
            return null;
        }
        return switch (Kind.of(value)) {
            case NUMBER -> numbers.read(value);
            case TEXT ->
                byValue
                        ? numbers.read(value)
                        : BigDecimal.valueOf(Containers.name(value).codePoints().count());
            case LIST, MAP -> BigDecimal.valueOf(Containers.size(value));
            case FILE -> BigDecimal.valueOf(Uploads.of(value).size());
            default -> Meanings.amount(value);
        };
    }
}
