package dev.portcullis.spring.internal.constraints;

import dev.portcullis.Violation;
import dev.portcullis.internal.beanvalidation.ConstraintComplaints;
import dev.portcullis.internal.beanvalidation.ConstraintFailure;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.engine.Failure;
import dev.portcullis.internal.message.Wording;
import dev.portcullis.spring.internal.form.BindingFailures;
import dev.portcullis.spring.internal.form.FieldPaths;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.springframework.context.MessageSourceResolvable;
import org.springframework.validation.BindingResult;
import org.springframework.validation.FieldError;
import org.springframework.validation.ObjectError;

/** Makes Portcullis's violations of Bean Validation's, and of the errors in a BindingResult. */
public final class ForeignViolations {

    private ForeignViolations() {}

    /** A constraint with its standard message gets the rule's, and one with the application's own keeps that. */
    public static Violation violation(ConstraintViolation<?> violation, Path path) {
        ConstraintFailure own = ConstraintFailure.behind(violation);
        if (own != null) {
            return Wording.BUILT_IN.violation(own.at(path));
        }
        Class<?> constraint =
                violation.getConstraintDescriptor().getAnnotation().annotationType();
        Complaint known =
                ConstraintComplaints.equivalent(violation.getConstraintDescriptor(), violation.getInvalidValue());
        if (known != null && violation.getMessageTemplate().equals("{" + constraint.getName() + ".message}")) {
            return worded(path, known.about(targetOf(violation)));
        }
        Complaint complaint = known == null ? Complaint.of(Spelling.snakeCase(constraint.getSimpleName())) : known;
        return new Quoted(path, complaint, violation.getMessage());
    }

    /** Whether a violation is about a map's key, or the value under one, which a message then quotes as it was sent. */
    private static Complaint.Target targetOf(ConstraintViolation<?> violation) {
        Complaint.Target target = Complaint.Target.VALUE;
        for (jakarta.validation.Path.Node node : violation.getPropertyPath()) {
            if (node.getKey() == null || node.getKind() == ElementKind.PROPERTY) {
                target = Complaint.Target.VALUE;
            } else {
                target = "<map key>".equals(node.getName()) ? Complaint.Target.KEY : Complaint.Target.UNNAMED_MEMBER;
            }
        }
        return target;
    }

    /** Where an error is in its result's target, by Java names. */
    public static Path pathOf(ObjectError error) {
        if (!(error instanceof FieldError field)) {
            return Path.ROOT;
        }
        // Only the field tells where a constructor's argument is nested, and only the violation how a key is spelt.
        boolean whole = error.contains(ConstraintViolation.class)
                && error.unwrap(ConstraintViolation.class).getRootBean() != null;
        return whole ? pathOf(error.unwrap(ConstraintViolation.class), 0) : FieldPaths.parse(field.getField());
    }

    /** A violation's path without its first nodes. A node carries the index or key by which its container holds it. */
    public static Path pathOf(ConstraintViolation<?> violation, int skipped) {
        List<Object> segments = new ArrayList<>();
        int place = 0;
        for (jakarta.validation.Path.Node node : violation.getPropertyPath()) {
            if (place++ < skipped) {
                continue;
            }
            if (node.getIndex() != null) {
                segments.add(node.getIndex());
            } else if (node.getKey() != null) {
                segments.add(node.getKey().toString());
            }
            if (node.getKind() == ElementKind.PROPERTY || node.getKind() == ElementKind.PARAMETER) {
                segments.add(node.getName());
            }
        }
        return new Path(segments);
    }

    /** Any error of a result. Spring's own message for a failed conversion quotes the rejected value. */
    public static Violation violation(ObjectError error, BindingResult result, Path path, BindingFailures unconverted) {
        if (error.contains(ConstraintViolation.class)) {
            ConstraintViolation<?> violation = error.unwrap(ConstraintViolation.class);
            return violation(violation, path);
        }
        if (!(error instanceof FieldError field && field.isBindingFailure())) {
            return violation(error, path);
        }
        boolean missing = field.getRejectedValue() == null || "required".equals(field.getCode());
        return worded(path, missing ? Complaint.of("required") : unconverted.mismatch(field, result));
    }

    /** An error that a Spring Validator reported. Its last code is the plain one. */
    public static Violation violation(MessageSourceResolvable error, Path path) {
        String[] codes = Objects.requireNonNullElse(error.getCodes(), new String[0]);
        // The plain code of one of our own errors is not among those that a MessageSource is asked for.
        String code =
                error instanceof ObjectError own ? own.getCode() : codes.length == 0 ? null : codes[codes.length - 1];
        Complaint complaint = Complaint.of(code == null ? "invalid" : Spelling.snakeCase(code));
        String message = error.getDefaultMessage();
        return message == null ? worded(path, complaint) : new Quoted(path, complaint, message);
    }

    private static Violation worded(Path path, Complaint complaint) {
        return Wording.BUILT_IN.violation(Failure.at(path, complaint));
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
