package dev.portcullis.internal.beanvalidation;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.tree.Coverage;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Which constraint has failed, and how it wants that told. It travels through the evaluator as the param of a complaint.
 *
 * @param template the message before its keys and attributes are filled in
 * @param declared whether that is the annotation's own; one that a validator has built may hold input
 * @param below a validator's own path from the value
 * @param provided the provider's violation, if it was the provider that ran the constraint
 */
record FailureReport(
        ConstraintDescriptor<?> constraint,
        String template,
        boolean declared,
        List<ObjectStep> below,
        @Nullable ConstraintViolation<?> provided) {
    private static final String PARAM = "report";

    static FailureReport of(DeclaredConstraint constraint) {
        return new FailureReport(constraint, constraint.getMessageTemplate(), true, List.of(), null);
    }

    /** Null for a complaint of the evaluator's own, which is about a limit. */
    static @Nullable FailureReport in(Complaint complaint) {
        return (FailureReport) complaint.params().get(PARAM);
    }

    /** What the client is told of a value. */
    Complaint complaintAbout(@Nullable Object value) {
        return constraint instanceof DeclaredConstraint own
                ? own.complaintAbout(value)
                : ConstraintComplaints.of(constraint, value);
    }

    Complaint asComplaint() {
        return Complaint.of(complaintAbout(null).code()).with(PARAM, this);
    }

    /** For the provider's, which checks everything: whether it is about a part that was to be checked. */
    boolean isIn(Coverage whole) {
        Object value = requireNonNull(provided).getInvalidValue();
        Coverage coverage = whole;
        for (int i = 0; coverage != null && i < below.size(); i++) {
            // Of the values on the way, only that they exist is known.
            coverage = coverage.inside(below.get(i), i == below.size() - 1 ? value : this);
        }
        return coverage != null;
    }
}
