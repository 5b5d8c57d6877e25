package dev.portcullis.spring.internal.web;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;
import org.springframework.core.KotlinDetector;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.ReflectionUtils;
import org.springframework.validation.BindingResult;
import org.springframework.validation.DataBinder;
import org.springframework.validation.Errors;
import org.springframework.validation.SmartValidator;
import org.springframework.validation.Validator;

/** Takes the place of a binder's validators, and keeps what they are asked to do until method security has had its say. */
final class DeferredValidation implements SmartValidator {
    private final DataBinder binder;
    private final List<Validator> validators;
    private final List<Consumer<SmartValidator>> ofValues = new ArrayList<>(0);
    private Object @Nullable [] hints;

    DeferredValidation(DataBinder binder) {
        this.binder = binder;
        this.validators = List.copyOf(binder.getValidators());
        binder.replaceValidators(this);
    }

    @Override
    public boolean supports(Class<?> type) {
        return true;
    }

    @Override
    public void validate(Object target, Errors errors) {
        hints = new Object[0];
    }

    @Override
    public void validate(Object target, Errors errors, Object... given) {
        hints = given;
    }

    /** A binder asks this for each argument of a constructor that it could not call. */
    @Override
    public void validateValue(
            Class<?> type, @Nullable String field, @Nullable Object value, Errors errors, Object... given) {
        String path = errors.getNestedPath();
        ofValues.add(validator -> {
            errors.setNestedPath(path);
            try {
                // A constructor may have had a default for a value, or have changed it.
                Object made = path.isEmpty() ? binder.getTarget() : null;
                if (made != null && field != null && ReflectionUtils.findField(made.getClass(), field) != null) {
                    validator.validateValue(
                            type, field, new DirectFieldAccessor(made).getPropertyValue(field), errors, given);
                } else if (value != null || !KotlinDetector.isKotlinType(type)) {
                    validator.validateValue(type, field, value, errors, given);
                }
            } catch (IllegalArgumentException noSuchField) {
                // The binder lets a validator refuse an argument that is no property.
            } finally {
                errors.setNestedPath("");
            }
        });
    }

    BindingResult result() {
        return binder.getBindingResult();
    }

    @Nullable
    ConversionService conversions() {
        return binder.getConversionService();
    }

    /** Whether the binder wants single values checked, because the object lacks those that it could not convert. */
    boolean isByValue() {
        return !ofValues.isEmpty();
    }

    /** False if an {@code @InitBinder} method has set another validator in place of the constraints. */
    boolean has(Validator constraints) {
        return validators.contains(constraints);
    }

    boolean hasAnyBeside(Validator constraints) {
        return validators.size() > (has(constraints) ? 1 : 0);
    }

    /** Does what was put off, except for running the constraints on the whole object. */
    void runExcept(Validator constraints) {
        Object target = binder.getTarget();
        Object[] asked = hints;
        for (Validator validator : validators) {
            if (validator instanceof SmartValidator smart) {
                ofValues.forEach(call -> call.accept(smart));
            }
            if (target == null || asked == null || validator.equals(constraints)) {
                continue;
            }
            if (asked.length > 0 && validator instanceof SmartValidator smart) {
                smart.validate(target, result(), asked);
            } else {
                validator.validate(target, result());
            }
        }
    }
}
