package dev.portcullis.spring.internal.problem;

import dev.portcullis.Violation;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.message.Wording;
import jakarta.validation.ConstraintViolation;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.context.MessageSourceResolvable;

/** Gives a Bean Validation constraint the code of the rule that means the same, so that clients see one vocabulary. */
final class Constraints {

    private Constraints() {}

    /** A constraint with its standard message gets the rule's, and one with the application's own keeps that. */
    static Violation violation(ConstraintViolation<?> violation, Path path) {
        Class<?> constraint =
                violation.getConstraintDescriptor().getAnnotation().annotationType();
        Complaint known = constraint.getPackageName().equals("jakarta.validation.constraints")
                ? rule(
                        constraint.getSimpleName(),
                        violation.getConstraintDescriptor().getAttributes(),
                        violation.getInvalidValue())
                : null;
        if (known != null && violation.getMessageTemplate().equals("{" + constraint.getName() + ".message}")) {
            return worded(path, known);
        }
        Complaint complaint = known == null ? Complaint.of(Spelling.snakeCase(constraint.getSimpleName())) : known;
        return new Quoted(path, complaint, violation.getMessage());
    }

    /** An error that a Spring Validator reported. Its last code is the plain one. */
    static Violation violation(MessageSourceResolvable error, Path path) {
        String[] codes = Objects.requireNonNullElse(error.getCodes(), new String[0]);
        Complaint complaint = Complaint.of(codes.length == 0 ? "invalid" : Spelling.snakeCase(codes[codes.length - 1]));
        String message = error.getDefaultMessage();
        return message == null ? worded(path, complaint) : new Quoted(path, complaint, message);
    }

    static Violation worded(Path path, Complaint complaint) {
        return Wording.BUILT_IN.violation(Failure.at(path, complaint));
    }

    private static @Nullable Complaint rule(String constraint, Map<String, Object> attributes, @Nullable Object value) {
        boolean inclusive = !Boolean.FALSE.equals(attributes.get("inclusive"));
        Object bound = attributes.get("value") instanceof String text
                ? new BigDecimal(text)
                : attributes.getOrDefault("value", 0);
        return switch (constraint) {
            case "NotNull", "NotEmpty", "NotBlank" -> Complaint.of("required");
            case "Null" -> Complaint.of("prohibited");
            case "AssertTrue" -> Complaint.of("accepted");
            case "AssertFalse" -> Complaint.of("declined");
            case "Email" -> Complaint.of("email");
            case "Pattern" -> Complaint.of("regex");
            case "Min", "DecimalMin", "PositiveOrZero" ->
                inclusive ? number("min", "min", bound) : number("gt", "value", bound);
            case "Max", "DecimalMax", "NegativeOrZero" ->
                inclusive ? number("max", "max", bound) : number("lt", "value", bound);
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

    private static Complaint number(String code, String param, Object bound) {
        return Complaint.of(code).as("number").with(param, bound);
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

    /** A violation whose message is finished text, in which nothing is a placeholder. */
    private static final class Quoted implements Violation {

        private final Path path;
        private final Complaint complaint;
        private final String message;

        Quoted(Path path, Complaint complaint, String message) {
            this.path = path;
            this.complaint = complaint;
            this.message = message;
        }

        @Override
        public String path() {
            return path.toString();
        }

        @Override
        public String pointer() {
            return path.pointer();
        }

        @Override
        public String code() {
            return complaint.code();
        }

        @Override
        public Map<String, Object> params() {
            return complaint.params();
        }

        @Override
        public String message(Locale locale) {
            return message;
        }

        @Override
        public List<Violation> causes() {
            return List.of();
        }

        @Override
        public String toString() {
            return worded(path, complaint).toString();
        }
    }
}
