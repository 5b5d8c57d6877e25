package dev.portcullis.spring.beanvalidation.property;

import jakarta.validation.ConstraintViolation;
import jakarta.validation.Validator;
import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** One question that both validators are asked. */
sealed interface Call {
    Set<ConstraintViolation<Object>> ask(Validator validator);

    List<Class<?>> groups();

    /** The bean, the arguments or the return value. */
    @Nullable
    Object input();

    default Class<?>[] groupArray() {
        return groups().toArray(Class<?>[]::new);
    }

    record Bean(Object input, List<Class<?>> groups) implements Call {
        @Override
        public Set<ConstraintViolation<Object>> ask(Validator validator) {
            return validator.validate(input, groupArray());
        }
    }

    record Parameters(Object service, Method method, List<?> input, List<Class<?>> groups) implements Call {
        @Override
        public Set<ConstraintViolation<Object>> ask(Validator validator) {
            return validator.forExecutables().validateParameters(service, method, input.toArray(), groupArray());
        }
    }

    record ReturnValue(
            Object service, Method method, @Nullable Object input, List<Class<?>> groups) implements Call {
        @Override
        public Set<ConstraintViolation<Object>> ask(Validator validator) {
            return validator.forExecutables().validateReturnValue(service, method, input, groupArray());
        }
    }
}
