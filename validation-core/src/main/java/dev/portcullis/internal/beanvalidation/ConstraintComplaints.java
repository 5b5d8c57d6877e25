package dev.portcullis.internal.beanvalidation;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Spelling;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.math.BigDecimal;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gives a constraint the code, params and message of the rule that means the same, so that clients see one vocabulary. */
public final class ConstraintComplaints {
    private ConstraintComplaints() {}

    /** Whether Portcullis has words of its own for a constraint. */
    static boolean isStandard(ConstraintDescriptor<?> constraint) {
        return !StandardConstraints.nameOf(constraint.getAnnotation().annotationType())
                .isEmpty();
    }

    /** The complaint about a value. A constraint with no such rule has its name in snake case as its code. */
    static Complaint of(ConstraintDescriptor<?> constraint, @Nullable Object value) {
        Complaint equivalent = equivalent(constraint, value);
        if (equivalent != null) {
            return equivalent;
        }
        Class<?> type = constraint.getAnnotation().annotationType();
        Map<String, Object> attributes = constraint.getAttributes();
        Complaint words = switch (StandardConstraints.nameOf(type)) {
            case "Length" -> size(attributes, "text");
            case "Range" -> range(attributes);
            case "Digits" ->
                Complaint.of("digits.parts")
                        .with("integer", requireNonNull(attributes.get("integer")))
                        .with("fraction", requireNonNull(attributes.get("fraction")));
            case "URL" -> Complaint.of("url");
            case "UUID" -> Complaint.of("uuid");
            case "UniqueElements" -> Complaint.of("distinct").as("items");
            default -> Complaint.of("invalid");
        };
        return new Complaint(Spelling.snakeCase(type.getSimpleName()), words.key(), words.params(), null);
    }

    /** The complaint of the equivalent rule, or null if there is none. */
    public static @Nullable Complaint equivalent(ConstraintDescriptor<?> constraint, @Nullable Object value) {
        Map<String, Object> attributes = constraint.getAttributes();
        boolean inclusive = !Boolean.FALSE.equals(attributes.get("inclusive"));
        return switch (StandardConstraints.nameOf(constraint.getAnnotation().annotationType())) {
            case "NotNull", "NotEmpty", "NotBlank" -> Complaint.of("required");
            case "Null" -> Complaint.of("prohibited");
            case "AssertTrue" -> Complaint.of("accepted");
            case "AssertFalse" -> Complaint.of("declined");
            case "Email" -> Complaint.of("email");
            case "Pattern" -> Complaint.of("regex").showingPattern(String.valueOf(attributes.get("regexp")));
            case "Min", "DecimalMin", "PositiveOrZero" ->
                inclusive ? number("min", "min", bound(attributes)) : number("gt", "value", bound(attributes));
            case "Max", "DecimalMax", "NegativeOrZero" ->
                inclusive ? number("max", "max", bound(attributes)) : number("lt", "value", bound(attributes));
            case "Positive" -> number("gt", "value", 0);
            case "Negative" -> number("lt", "value", 0);
            case "Past" -> Complaint.of("before").with("date", "now");
            case "PastOrPresent" -> Complaint.of("before_or_equal").with("date", "now");
            case "Future" -> Complaint.of("after").with("date", "now");
            case "FutureOrPresent" -> Complaint.of("after_or_equal").with("date", "now");
            case "Size" -> size(attributes, value instanceof CharSequence ? "text" : "list");
            default -> null;
        };
    }

    private static Object bound(Map<String, Object> attributes) {
        Object bound = attributes.getOrDefault("value", 0);
        return bound instanceof String text ? new BigDecimal(text) : bound;
    }

    private static Complaint number(String code, String param, Object bound) {
        return Complaint.of(code).as("number").with(param, bound);
    }

    private static Complaint range(Map<String, Object> attributes) {
        Object min = attributes.getOrDefault("min", 0L);
        Object max = attributes.getOrDefault("max", Long.MAX_VALUE);
        return max.equals(Long.MAX_VALUE)
                ? number("min", "min", min)
                : number("between", "min", min).with("max", max);
    }

    private static Complaint size(Map<String, Object> attributes, String kind) {
        Object min = attributes.getOrDefault("min", 0);
        Object max = attributes.getOrDefault("max", Integer.MAX_VALUE);
        if (min.equals(max)) {
            return Complaint.of("size").as(kind).with("size", min);
        }
        if (min.equals(0)) {
            return Complaint.of("max").as(kind).with("max", max);
        }
        return max.equals(Integer.MAX_VALUE)
                ? Complaint.of("min").as(kind).with("min", min)
                : Complaint.of("between").as(kind).with("min", min).with("max", max);
    }
}
