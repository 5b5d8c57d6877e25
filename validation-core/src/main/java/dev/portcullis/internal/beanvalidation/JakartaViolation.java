package dev.portcullis.internal.beanvalidation;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.ObjectStep.Whole;
import dev.portcullis.internal.data.Path;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.metadata.ConstraintDescriptor;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A failure as Bean Validation's API has it. */
record JakartaViolation(ConstraintFailure failure) implements ConstraintViolation<Object> {

    @Override
    public String getMessage() {
        Path path = ObjectStep.inJavaNames(failure.steps());
        Method method = failure.subject.method();
        if (method != null && failure.parameter() >= 0) {
            path = new Path(List.of(method.getParameters()[failure.parameter()].getName())).plus(path);
        }
        return failure.validator.wording().violation(failure.at(path)).message(failure.validator.locale());
    }

    @Override
    public String getMessageTemplate() {
        return failure.template();
    }

    @Override
    public @Nullable Object getRootBean() {
        return failure.subject.bean();
    }

    @Override
    @SuppressWarnings("unchecked") // Any class is that of an Object.
    public Class<Object> getRootBeanClass() {
        return (Class<Object>) failure.subject.type();
    }

    /** It is found by reading the properties on the way again, since hardly anyone asks. */
    @Override
    public @Nullable Object getLeafBean() {
        Object leaf = getRootBean();
        Object current = leaf;
        for (ObjectStep step : failure.judged) {
            if (step instanceof ObjectStep.Property property) {
                leaf = current;
                current = current == null ? null : failure.validator.read(current, property);
            } else if (step instanceof ObjectStep.Element element) {
                current = element.value();
            } else if (step instanceof ObjectStep.Parameter || step == Whole.RETURN_VALUE) {
                current = requireNonNull(failure.subject.values())[Math.max(failure.parameter(), 0)];
            } else if (step == Whole.BEAN) {
                leaf = current;
            }
        }
        return leaf;
    }

    private boolean isOfReturnValue() {
        return failure.steps().contains(Whole.RETURN_VALUE);
    }

    @Override
    public @Nullable Object @Nullable [] getExecutableParameters() {
        return isOfReturnValue() ? null : failure.subject.values();
    }

    @Override
    public @Nullable Object getExecutableReturnValue() {
        return isOfReturnValue() ? requireNonNull(failure.subject.values())[0] : null;
    }

    @Override
    public PropertyPath getPropertyPath() {
        return PropertyPath.of(failure.steps(), failure.subject.method());
    }

    @Override
    public @Nullable Object getInvalidValue() {
        return failure.value;
    }

    @Override
    public ConstraintDescriptor<?> getConstraintDescriptor() {
        return failure.constraint();
    }

    @Override
    public <U> U unwrap(Class<U> type) {
        return Unwrap.as(this, type);
    }

    /** Two are equal if the API can't tell them apart. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JakartaViolation that
                && failure.value == that.failure.value
                && failure.hasConstraintOf(that.failure)
                && visibleSteps().equals(that.visibleSteps())
                && getLeafBean() == that.getLeafBean();
    }

    @Override
    public int hashCode() {
        int hash = failure.constraint().getAnnotation().annotationType().hashCode();
        for (ObjectStep step : failure.steps()) {
            hash = 31 * hash + (hasTurn(step) ? 0 : step.hashCode());
        }
        return hash;
    }

    private static boolean hasTurn(ObjectStep step) {
        return step instanceof ObjectStep.Element element && element.access() != ObjectStep.Access.INDEX;
    }

    /** The steps without the turns in which sets and maps gave their values. */
    private List<Object> visibleSteps() {
        return failure.steps().stream()
                .<Object>map(step -> step instanceof ObjectStep.Element element && hasTurn(step)
                        ? Arrays.asList(element.access(), element.label(), element.key())
                        : step)
                .toList();
    }

    @Override
    public String toString() {
        return failure.toString();
    }
}
