package dev.portcullis;

import dev.portcullis.internal.message.ShownViolations;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Reports invalid data. A web application answers one that its own code throws with the same response as any other
 * failed validation. Its message names paths and codes, and no values.
 */
public class ViolationException extends RuntimeException {
    private static final long serialVersionUID = 1L;
    private static final int MOST_NAMED = 10;

    /** Null after deserialization, since a violation holds on to the rejected value. */
    private final transient @Nullable List<Violation> violations;

    private final boolean truncated;

    /** Creates the exception for one or more violations. */
    public ViolationException(Violation... violations) {
        this(List.of(violations));
    }

    /** Creates the exception for one or more violations. */
    public ViolationException(List<? extends Violation> violations) {
        this(violations, false);
    }

    /** Creates the exception for one or more violations, which may be only the first of more. */
    public ViolationException(List<? extends Violation> violations, boolean truncated) {
        super(summary(ShownViolations.of(violations)));
        this.violations = ShownViolations.of(violations);
        this.truncated = truncated;
    }

    private static String summary(List<? extends Violation> violations) {
        if (violations.isEmpty()) {
            throw new IllegalArgumentException("A ViolationException needs at least one violation.");
        }
        return violations.stream()
                .limit(MOST_NAMED)
                .map(Violation::toString)
                .collect(Collectors.joining(", ", "Validation failed: ", violations.size() > MOST_NAMED ? ", …" : ""));
    }

    /** Returns the violations, without those that a {@link Result} lists inside a value of the wrong type. */
    public List<Violation> violations() {
        return violations == null ? List.of() : violations;
    }

    /** Returns whether checking stopped at the limit on errors. */
    public boolean truncated() {
        return truncated;
    }
}
