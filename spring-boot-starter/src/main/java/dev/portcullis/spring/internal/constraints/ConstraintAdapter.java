package dev.portcullis.spring.internal.constraints;

import dev.portcullis.internal.beanvalidation.ConstraintFailure;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ValidationException;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.validation.Errors;
import org.springframework.validation.SmartValidator;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/**
 * Portcullis as the validator of Spring's binders. Spring itself makes each FieldError, so its codes and arguments stay as
 * they are. Like Boot's own adapter it is no {@code jakarta.validation.Validator}, and so competes with no bean of that type.
 */
public final class ConstraintAdapter implements SmartValidator {
    private final Translator spring;

    ConstraintAdapter(jakarta.validation.Validator validator) {
        this.spring = new Translator(validator);
    }

    /** Adds failures that have been found already. Their paths start at the result's target. */
    public void addErrors(List<ConstraintFailure> failures, Errors result) {
        spring.add(ConstraintFailure.asViolations(failures), result);
    }

    @Override
    public boolean supports(Class<?> type) {
        return true;
    }

    @Override
    public void validate(Object target, Errors errors) {
        spring.validate(target, errors);
    }

    @Override
    public void validate(Object target, Errors errors, Object... hints) {
        spring.validate(target, errors, hints);
    }

    @Override
    public void validateValue(
            Class<?> type, @Nullable String field, @Nullable Object value, Errors errors, Object... hints) {
        try {
            spring.validateValue(type, field, value, errors, hints);
        } catch (ValidationException thrown) {
            // Beside a type error a validator gets a raw argument, and may rely on what the constructor makes of it.
            if (!errors.hasErrors()) {
                throw thrown;
            }
        }
    }

    @Override
    public <T> @Nullable T unwrap(@Nullable Class<T> type) {
        return type != null && type.isInstance(spring) ? type.cast(spring) : null;
    }

    private static final class Translator extends SpringValidatorAdapter {
        Translator(jakarta.validation.Validator validator) {
            super(validator);
        }

        void add(Set<ConstraintViolation<Object>> violations, Errors result) {
            processConstraintViolations(violations, result);
        }
    }
}
