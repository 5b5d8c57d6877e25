package dev.portcullis.internal.beanvalidation;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.pattern.TextPattern;
import dev.portcullis.internal.tree.Judge;
import java.lang.reflect.Array;
import java.time.Clock;
import java.util.Collection;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.ToIntBiFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The judges for the constraints of jakarta.validation, and for Hibernate Validator's common ones, which are known by
 * name. Each gives that library's verdict, which is not always that of the nearest rule.
 */
record StandardConstraints(Clock clock, Limits limits) {
    private static final String JAKARTA = "jakarta.validation.constraints";
    private static final String HIBERNATE = "org.hibernate.validator.constraints";
    private static final Set<String> OF_HIBERNATE = Set.of("Length", "Range", "URL", "UUID", "UniqueElements");

    /** The simple name of a constraint that is judged here, or else empty text. */
    static String nameOf(Class<?> annotation) {
        String name = annotation.getSimpleName();
        boolean known = annotation.getPackageName().equals(JAKARTA)
                || (annotation.getPackageName().equals(HIBERNATE) && OF_HIBERNATE.contains(name));
        return known ? name : "";
    }

    /** Whether a constraint of Hibernate Validator's is all said by its parts. */
    static boolean isComposed(DeclaredConstraint constraint) {
        return nameOf(constraint.type()).equals("Range");
    }

    /** Null for a constraint that is not judged here. Throws if it does not apply to the type. */
    Judge.@Nullable ByValue judge(DeclaredConstraint constraint, Class<?> type) {
        Target on = new Target(constraint, type);
        String name = nameOf(constraint.type());
        return switch (name) {
            case "Null" -> Objects::isNull;
            case "NotNull" -> Objects::nonNull;
            case "AssertTrue" -> on.require(Boolean.class, value -> !Boolean.FALSE.equals(value));
            case "AssertFalse" -> on.require(Boolean.class, value -> !Boolean.TRUE.equals(value));
            case "NotBlank" ->
                on.require(
                        CharSequence.class,
                        value -> value != null && !value.toString().isBlank());
            case "NotEmpty" -> notEmpty(on.sizer());
            case "Size" -> on.size(on.sizer());
            case "Length" -> on.require(CharSequence.class, on.size(value -> ((CharSequence) value).length()));
            case "Pattern" -> on.require(CharSequence.class, matching(constraint));
            case "Email" -> on.require(CharSequence.class, email(constraint));
            case "URL" -> on.require(CharSequence.class, ofText(TextConstraints.url(constraint)));
            case "UUID" -> on.require(CharSequence.class, ofText(TextConstraints.uuid(constraint)));
            case "UniqueElements" -> on.require(Collection.class, StandardConstraints::hasUniqueItems);
            case "Min", "Max", "DecimalMin", "DecimalMax", "Digits" ->
                on.number(NumberConstraints.judge(name, constraint, limits));
            case "Positive", "PositiveOrZero", "Negative", "NegativeOrZero" ->
                on.number(NumberConstraints.sign(name, type, limits));
            case "Past" -> on.time(clock, order -> order < 0);
            case "PastOrPresent" -> on.time(clock, order -> order <= 0);
            case "Future" -> on.time(clock, order -> order > 0);
            case "FutureOrPresent" -> on.time(clock, order -> order >= 0);
            default -> null;
        };
    }

    private static Judge.ByValue notEmpty(ToIntFunction<Object> sizer) {
        return value -> value != null && sizer.applyAsInt(value) > 0;
    }

    private static Judge.ByValue ofText(Predicate<String> test) {
        return value -> value == null || test.test(value.toString());
    }

    private static boolean hasUniqueItems(@Nullable Object value) {
        return !(value instanceof Collection<?> items) || new HashSet<>(items).size() == items.size();
    }

    private Judge.ByValue email(DeclaredConstraint constraint) {
        Judge.ByValue address = ofText(EmailSyntax::isValid);
        boolean narrowed =
                !constraint.attribute("regexp").equals(".*") || ((Object[]) constraint.attribute("flags")).length > 0;
        if (!narrowed) {
            return address;
        }
        Judge.ByValue pattern = matching(constraint);
        return value -> value == null || (address.test(value) && pattern.test(value));
    }

    /** The match is bounded, as that of the rule {@code regex} is. */
    private Judge.ByValue matching(DeclaredConstraint constraint) {
        int flags = Stream.of((jakarta.validation.constraints.Pattern.Flag[]) constraint.attribute("flags"))
                .mapToInt(jakarta.validation.constraints.Pattern.Flag::getValue)
                .reduce(0, (one, other) -> one | other);

        try {
            TextPattern pattern =
                    TextPattern.whole((String) constraint.attribute("regexp"), flags, limits.patternSteps());
            return new Judge.ByPattern(pattern, true, String::valueOf);
        } catch (IllegalArgumentException wrong) {
            throw new SchemaException("", String.valueOf(wrong.getMessage()), "Correct the regexp.");
        }
    }

    /** A constraint on a value of a type, which it may not apply to. */
    private record Target(DeclaredConstraint constraint, Class<?> type) {

        Judge.ByValue require(Class<?> wanted, Judge.ByValue judge) {
            if (!wanted.isAssignableFrom(type)) {
                throw misfit();
            }
            return judge;
        }

        Judge.ByValue number(Judge.ByValue judge) {
            return Number.class.isAssignableFrom(type) ? judge : require(CharSequence.class, judge);
        }

        Judge.ByValue time(Clock clock, IntPredicate wanted) {
            ToIntBiFunction<Object, Clock> comparison = TimeComparison.withNow(type);
            if (comparison == null) {
                throw misfit();
            }
            return value -> value == null || wanted.test(comparison.applyAsInt(value, clock));
        }

        ToIntFunction<Object> sizer() {
            if (CharSequence.class.isAssignableFrom(type)) {
                return value -> ((CharSequence) value).length();
            }
            if (Collection.class.isAssignableFrom(type)) {
                return value -> ((Collection<?>) value).size();
            }
            if (Map.class.isAssignableFrom(type)) {
                return value -> ((Map<?, ?>) value).size();
            }
            if (type.isArray()) {
                return Array::getLength;
            }
            throw misfit();
        }

        Judge.ByValue size(ToIntFunction<Object> sizer) {
            int min = (Integer) constraint.attribute("min");
            int max = (Integer) constraint.attribute("max");
            if (min < 0 || max < min) {
                throw new SchemaException(
                        "", constraint + " has the bounds " + min + " and " + max + ".", "Give 0 <= min <= max.");
            }
            return value -> {
                int size = value == null ? min : sizer.applyAsInt(value);
                return size >= min && size <= max;
            };
        }

        private SchemaException misfit() {
            return new SchemaException(
                    "",
                    constraint + " does not apply to a " + type.getSimpleName() + ".",
                    "Remove it, or use a constraint for that type.");
        }
    }
}
