package dev.portcullis.spring.internal.constraints;

import dev.portcullis.internal.beanvalidation.BeanValidator;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.executable.ExecutableValidator;
import jakarta.validation.metadata.BeanDescriptor;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.support.AopUtils;

/**
 * Stands for the validator until it is used, since Spring asks for one before the application's rule beans can be made.
 *
 * @param advised the methods whose constraints an advice checks, for which this finds nothing
 */
record LazyValidator(Supplier<BeanValidator> target, AdvisedMethods advised)
        implements jakarta.validation.Validator, ExecutableValidator {

    @Override
    public <T> Set<ConstraintViolation<T>> validate(T object, Class<?>... groups) {
        return target.get().validate(object, groups);
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateProperty(T object, String property, Class<?>... groups) {
        return target.get().validateProperty(object, property, groups);
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateValue(
            Class<T> type, String property, @Nullable Object value, Class<?>... groups) {
        return target.get().validateValue(type, property, value, groups);
    }

    @Override
    public BeanDescriptor getConstraintsForClass(Class<?> type) {
        return target.get().getConstraintsForClass(type);
    }

    @Override
    public <T> T unwrap(Class<T> type) {
        return type.isInstance(this) ? type.cast(this) : target.get().unwrap(type);
    }

    @Override
    public ExecutableValidator forExecutables() {
        return this;
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateParameters(
            T object, Method method, @Nullable Object[] arguments, Class<?>... groups) {
        return advised.arguments().test(AopUtils.getTargetClass(object), method)
                ? Set.of()
                : methods().validateParameters(object, method, arguments, groups);
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateReturnValue(
            T object, Method method, @Nullable Object value, Class<?>... groups) {
        return advised.result().test(AopUtils.getTargetClass(object), method)
                ? Set.of()
                : methods().validateReturnValue(object, method, value, groups);
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateConstructorParameters(
            Constructor<? extends T> constructor, @Nullable Object[] arguments, Class<?>... groups) {
        return methods().validateConstructorParameters(constructor, arguments, groups);
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateConstructorReturnValue(
            Constructor<? extends T> constructor, T made, Class<?>... groups) {
        return methods().validateConstructorReturnValue(constructor, made, groups);
    }

    private ExecutableValidator methods() {
        return target.get().forExecutables();
    }
}
