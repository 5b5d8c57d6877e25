package example.workshop;

import org.springframework.validation.Errors;
import org.springframework.validation.ValidationUtils;
import org.springframework.validation.Validator;

/** Takes the place of the constraints in a bicycle's form. */
class BicycleValidator implements Validator {
    @Override
    public boolean supports(Class<?> type) {
        return Bicycle.class.isAssignableFrom(type);
    }

    @Override
    public void validate(Object bicycle, Errors errors) {
        ValidationUtils.rejectIfEmptyOrWhitespace(errors, "name", "missing");
        ValidationUtils.rejectIfEmpty(errors, "kind", "missing");
    }
}
