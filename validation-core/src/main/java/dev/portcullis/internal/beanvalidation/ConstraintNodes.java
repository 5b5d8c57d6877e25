package dev.portcullis.internal.beanvalidation;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import java.lang.annotation.Annotation;
import java.util.Objects;

/** Makes the tree that checks one constraint on a value of a declared type. */
record ConstraintNodes(StandardConstraints standard, ApplicationValidators validators, ConstraintMessages messages) {

    /** {@code across} tells a constraint on all of a method's arguments. Throws for what can't be run. */
    Node of(DeclaredConstraint constraint, Class<?> type, boolean across) {
        messages.requireNoExpression(constraint);
        requireConjunction(constraint);
        Node own = own(constraint, Generics.boxed(type), across);
        Node.Builder parts = Node.builder();
        constraint.parts().forEach(part -> parts.merge(of(part, type, across)));
        if (constraint.parts().isEmpty() || !constraint.isReportAsSingleViolation()) {
            return parts.merge(own).build();
        }
        return Node.of(new Clause.When(parts.build(), own, Node.of(failingAs(constraint, value -> false))));
    }

    private Node own(DeclaredConstraint constraint, Class<?> type, boolean across) {
        Judge.ByValue judge = standard.judge(constraint, type);
        if (judge != null) {
            return Node.of(failingAs(constraint, judge));
        }
        if (!constraint.getConstraintValidatorClasses().isEmpty()) {
            return Node.of(validators.check(constraint, type, across));
        }
        String name = constraint.type().getName();
        // A provider has validators of its own for the constraints that it brings.
        boolean providers = name.startsWith("org.hibernate.validator.") || name.startsWith("jakarta.validation.");
        if (constraint.parts().isEmpty() || (providers && !StandardConstraints.isComposed(constraint))) {
            throw new SchemaException(
                    "",
                    "Portcullis has no validator for " + constraint + ".",
                    "Name one in the annotation's validatedBy, or use a rule in its place.");
        }
        return Node.ANYTHING;
    }

    private static Constraint failingAs(DeclaredConstraint constraint, Judge.ByValue judge) {
        Complaint complaint = FailureReport.of(constraint).asComplaint();
        Constraint check =
                Constraint.of(complaint.code(), judge).saying(complaint).seeingNull();
        // The evaluator must see that a judge is a pattern, to lend it steps. So null is let pass beside it.
        return judge instanceof Judge.ByPattern ? check.onlyIf(new Condition.Own(Objects::nonNull, null)) : check;
    }

    private static void requireConjunction(DeclaredConstraint constraint) {
        for (Annotation annotation : constraint.type().getDeclaredAnnotations()) {
            if (annotation.annotationType().getSimpleName().equals("ConstraintComposition")
                    && !String.valueOf(Annotations.attributes(annotation).get("value"))
                            .equals("AND")) {
                throw new SchemaException(
                        "",
                        "Portcullis can't run the @ConstraintComposition of " + constraint + ".",
                        "Give it a ConstraintValidator.");
            }
        }
    }
}
