package dev.portcullis.internal.beanvalidation;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import jakarta.validation.ConstraintViolation;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Leaves a class or method to the application's Bean Validation provider if Portcullis can't run all of it. */
record ProviderFallback(ConstraintSettings settings) {
    private static final System.Logger LOG = System.getLogger(ProviderFallback.class.getName());

    /** What is read, or null if the provider is to check it. Without a provider, the reason is thrown. */
    <T> @Nullable T unlessNeeded(Supplier<T> reading) {
        try {
            return settings.providerOnly() ? null : reading.get();
        } catch (SchemaException reason) {
            if (settings.provider() == null) {
                throw new SchemaException(
                        reason.location(),
                        reason.problem(),
                        reason.remedy() + " Or add spring-boot-starter-validation, which runs what Portcullis can't.");
            }
            LOG.log(
                    System.Logger.Level.INFO,
                    "Left to the Bean Validation provider: " + reason.location() + ": " + reason.problem());
            return null;
        }
    }

    jakarta.validation.Validator get() {
        return requireNonNull(settings.provider()).get();
    }

    /** The tree that has the provider check an object, with all that it descends into. */
    Node ofObject(GroupPass groups) {
        Class<?>[] active = groups.active().toArray(Class<?>[]::new);
        Constraint asking = Constraint.inScope("invalid", (object, scope) -> {
            List<FailureReport> reports = reports(get().validate(requireNonNull(object), active)).stream()
                    .filter(report -> report.isIn(scope.coverage()))
                    .toList();
            reports.forEach(report -> scope.reject(Path.ROOT, report.asComplaint()));
            return reports.isEmpty();
        });
        return Node.of(new Clause.Extracted(MemberExtractor.ofItself(ObjectStep.Whole.BEAN), Node.of(asking)));
    }

    /** A provider reports a set, in no order. */
    static List<FailureReport> reports(Set<? extends ConstraintViolation<?>> violations) {
        return violations.stream()
                .sorted(Comparator.comparing((ConstraintViolation<?> each) -> each.getPropertyPath() + " "
                        + each.getConstraintDescriptor().getAnnotation().annotationType()))
                .map(each -> new FailureReport(
                        each.getConstraintDescriptor(),
                        each.getMessageTemplate(),
                        false,
                        PropertyPath.stepsOf(each.getPropertyPath()),
                        each))
                .toList();
    }
}
