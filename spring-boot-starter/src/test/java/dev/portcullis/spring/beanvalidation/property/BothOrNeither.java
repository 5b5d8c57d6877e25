package dev.portcullis.spring.beanvalidation.property;

import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.constraintvalidation.SupportedValidationTarget;
import jakarta.validation.constraintvalidation.ValidationTarget;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** A cross-parameter constraint: the first and the last argument are both null, or neither is. */
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.METHOD)
@Constraint(validatedBy = BothOrNeither.ForArguments.class)
public @interface BothOrNeither {
    /** Whether the violation is reported at the first parameter. */
    boolean atParameter();

    String message() default "give both or neither";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    @SupportedValidationTarget(ValidationTarget.PARAMETERS)
    final class ForArguments implements ConstraintValidator<BothOrNeither, Object[]> {
        private boolean atParameter;

        @Override
        public void initialize(BothOrNeither constraint) {
            atParameter = constraint.atParameter();
        }

        @Override
        public boolean isValid(Object[] arguments, ConstraintValidatorContext context) {
            if ((arguments[0] == null) == (arguments[arguments.length - 1] == null)) {
                return true;
            }
            if (atParameter) {
                context.disableDefaultConstraintViolation();
                context.buildConstraintViolationWithTemplate("needs the last argument")
                        .addParameterNode(0)
                        .addConstraintViolation();
            }
            return false;
        }
    }
}
