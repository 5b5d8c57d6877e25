package dev.portcullis.spring.internal.constraints;

import dev.portcullis.internal.beanvalidation.ConstraintFailure;
import java.util.List;
import org.springframework.validation.Errors;
import org.springframework.validation.beanvalidation.SpringValidatorAdapter;

/** Portcullis as a validator of Spring's. Spring itself makes each FieldError, so its codes and arguments stay as they are. */
public final class ConstraintAdapter extends SpringValidatorAdapter {

    ConstraintAdapter(jakarta.validation.Validator validator) {
        super(validator);
    }

    /** Adds failures that have been found already. Their paths start at the result's target. */
    public void addErrors(List<ConstraintFailure> failures, Errors result) {
        processConstraintViolations(ConstraintFailure.asViolations(failures), result);
    }
}
