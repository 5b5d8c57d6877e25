package dev.portcullis.internal.beanvalidation;

import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.ObjectStep.Access;
import dev.portcullis.internal.data.ObjectStep.Element;
import jakarta.validation.ClockProvider;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.ConstraintValidatorContext.ConstraintViolationBuilder;
import jakarta.validation.ConstraintValidatorContext.ConstraintViolationBuilder.ContainerElementNodeBuilderCustomizableContext;
import jakarta.validation.ConstraintValidatorContext.ConstraintViolationBuilder.ContainerElementNodeBuilderDefinedContext;
import jakarta.validation.ConstraintValidatorContext.ConstraintViolationBuilder.ContainerElementNodeContextBuilder;
import jakarta.validation.ConstraintValidatorContext.ConstraintViolationBuilder.LeafNodeBuilderCustomizableContext;
import jakarta.validation.ConstraintValidatorContext.ConstraintViolationBuilder.LeafNodeBuilderDefinedContext;
import jakarta.validation.ConstraintValidatorContext.ConstraintViolationBuilder.LeafNodeContextBuilder;
import jakarta.validation.ConstraintValidatorContext.ConstraintViolationBuilder.NodeBuilderCustomizableContext;
import jakarta.validation.ConstraintValidatorContext.ConstraintViolationBuilder.NodeBuilderDefinedContext;
import jakarta.validation.ConstraintValidatorContext.ConstraintViolationBuilder.NodeContextBuilder;
import jakarta.validation.ValidationException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Collects the violations that one call of a ConstraintValidator builds. */
final class ValidatorContext implements ConstraintValidatorContext {
    private final DeclaredConstraint constraint;
    private final Clock clock;
    private final List<FailureReport> built = new ArrayList<>(0);
    private boolean reportsDefault = true;

    ValidatorContext(DeclaredConstraint constraint, Clock clock) {
        this.constraint = constraint;
        this.clock = clock;
    }

    /** For a validator that has returned false. */
    List<FailureReport> reports() {
        if (reportsDefault) {
            built.add(0, FailureReport.of(constraint));
        }
        if (built.isEmpty()) {
            throw new ValidationException(
                    "The validator of " + constraint + " has disabled its default violation and built no other.");
        }
        return built;
    }

    @Override
    public void disableDefaultConstraintViolation() {
        reportsDefault = false;
    }

    @Override
    public String getDefaultConstraintMessageTemplate() {
        return constraint.getMessageTemplate();
    }

    @Override
    public ClockProvider getClockProvider() {
        return () -> clock;
    }

    @Override
    public ConstraintViolationBuilder buildConstraintViolationWithTemplate(String template) {
        return new Builder(template);
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        return Unwrap.as(this, type);
    }

    /** Each of the interfaces is one state of the same builder. */
    private final class Builder
            implements ConstraintViolationBuilder,
                    NodeBuilderDefinedContext,
                    NodeBuilderCustomizableContext,
                    NodeContextBuilder,
                    LeafNodeBuilderDefinedContext,
                    LeafNodeBuilderCustomizableContext,
                    LeafNodeContextBuilder,
                    ContainerElementNodeBuilderDefinedContext,
                    ContainerElementNodeBuilderCustomizableContext,
                    ContainerElementNodeContextBuilder {
        private final String template;
        private final List<ObjectStep> steps = new ArrayList<>();

        /** Where the steps of the last node start. */
        private int last;

        Builder(String template) {
            this.template = template;
        }

        private Builder add(ObjectStep... node) {
            last = steps.size();
            steps.addAll(List.of(node));
            return this;
        }

        /** Says how a container holds the last node. */
        private Builder held(Access access, int position, @Nullable Object key) {
            String label = steps.get(last) instanceof Element earlier ? earlier.label() : null;
            if (steps.get(last) instanceof Element) {
                steps.remove(last);
            }
            steps.add(last, new Element(access, label, position, key, null));
            return this;
        }

        @Override
        @SuppressWarnings("deprecation") // Older validators call it.
        public Builder addNode(@Nullable String name) {
            return addPropertyNode(name);
        }

        @Override
        public Builder addPropertyNode(@Nullable String name) {
            return name == null || name.isEmpty() ? addBeanNode() : add(new ObjectStep.Property(name));
        }

        @Override
        public Builder addBeanNode() {
            return add(ObjectStep.Whole.BEAN);
        }

        @Override
        public Builder addContainerElementNode(@Nullable String name, Class<?> container, @Nullable Integer argument) {
            return add(new Element(Access.ONLY, name, 0, null, null), ObjectStep.Whole.ELEMENT);
        }

        @Override
        public Builder addParameterNode(int index) {
            return add(new ObjectStep.Parameter(index));
        }

        @Override
        public Builder inIterable() {
            return held(Access.TURN, -1, null);
        }

        @Override
        public Builder inContainer(Class<?> container, @Nullable Integer argument) {
            return this;
        }

        @Override
        public Builder atKey(@Nullable Object key) {
            return held(Access.KEY, 0, key);
        }

        @Override
        public Builder atIndex(@Nullable Integer index) {
            return index == null ? this : held(Access.INDEX, index, null);
        }

        @Override
        public ConstraintValidatorContext addConstraintViolation() {
            boolean declared = template.equals(constraint.getMessageTemplate());
            built.add(new FailureReport(constraint, template, declared, List.copyOf(steps), null));
            return ValidatorContext.this;
        }
    }
}
