package dev.portcullis.spring.beanvalidation;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import java.util.concurrent.CopyOnWriteArrayList;
import java.lang.annotation.ElementType;
import java.util.List;
import jakarta.validation.Payload;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;

import jakarta.validation.Constraint;
import java.lang.annotation.Target;

/** A constraint whose validator takes a bean. */
@Constraint(validatedBy = Available.Lookup.class)
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.FIELD, ElementType.PARAMETER, ElementType.TYPE_USE})
public @interface Available {
    String message() default "{name.taken}";

    Class<?>[] groups() default {};

    Class<? extends Payload>[] payload() default {};

    /** Knows one name, and keeps each that it is asked about. */
    class Directory {
        final List<String> asked = new CopyOnWriteArrayList<>();
    }

    class Lookup implements ConstraintValidator<Available, String> {
        private final Directory directory;

        Lookup(Directory directory) {
            this.directory = directory;
        }

        @Override
        public boolean isValid(String name, ConstraintValidatorContext context) {
            directory.asked.add(String.valueOf(name));
            if (name != null && name.contains("{")) {
                context.disableDefaultConstraintViolation();
                context.buildConstraintViolationWithTemplate("No " + name).addConstraintViolation();
                return false;
            }
            return !"taken".equals(name);
        }
    }
}
