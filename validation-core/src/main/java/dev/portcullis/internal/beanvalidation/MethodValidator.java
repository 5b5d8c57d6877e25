package dev.portcullis.internal.beanvalidation;

import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.internal.type.DeclaredType;
import dev.portcullis.internal.type.JavaProperty;
import jakarta.validation.ConstraintViolation;
import jakarta.validation.ElementKind;
import jakarta.validation.executable.ExecutableValidator;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Bean Validation's interface for checking calls. Spring uses it for a controller that can have no proxy. */
record MethodValidator(BeanValidator validator) implements ExecutableValidator {

    @Override
    public <T> Set<ConstraintViolation<T>> validateParameters(
            T object, Method method, @Nullable Object[] arguments, Class<?>... groups) {
        Class<?> owner = object.getClass();
        ConstraintCheck check = validator.cached(
                List.of(ElementKind.PARAMETER, owner, method, List.of(groups)),
                () -> validator.ofParameters(owner, declarations(owner, method), List.of(groups)));
        return BeanValidator.asSet(check.check(object, arguments, Coverage.ALL));
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateReturnValue(
            T object, Method method, @Nullable Object value, Class<?>... groups) {
        Class<?> owner = object.getClass();
        ConstraintCheck check = validator.cached(
                List.of(ElementKind.RETURN_VALUE, owner, method, List.of(groups)),
                () -> validator.ofReturnValue(owner, declarations(owner, method), List.of(groups)));
        return BeanValidator.asSet(check.check(object, new Object[] {value}, Coverage.ALL));
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateConstructorParameters(
            Constructor<? extends T> constructor, @Nullable Object[] arguments, Class<?>... groups) {
        return ofProvider().validateConstructorParameters(constructor, arguments, groups);
    }

    @Override
    public <T> Set<ConstraintViolation<T>> validateConstructorReturnValue(
            Constructor<? extends T> constructor, T made, Class<?>... groups) {
        return ofProvider().validateConstructorReturnValue(constructor, made, groups);
    }

    /** A method, and each other declaration of it in a class's hierarchy. */
    private static List<Method> declarations(Class<?> owner, Method method) {
        Stream<Method> others = JavaProperty.lineage(owner).stream()
                .flatMap(type -> Stream.of(type.getDeclaredMethods()))
                .filter(other -> other.getName().equals(method.getName())
                        && !other.isSynthetic()
                        && !Modifier.isStatic(other.getModifiers())
                        && !Modifier.isPrivate(other.getModifiers())
                        && parameterTypes(owner, other).equals(parameterTypes(owner, method)));
        return Stream.concat(Stream.of(method), others).distinct().toList();
    }

    private static List<Class<?>> parameterTypes(Class<?> owner, Method method) {
        return IntStream.range(0, method.getParameterCount())
                .<Class<?>>mapToObj(
                        index -> DeclaredType.of(method, index, owner).raw())
                .toList();
    }

    private ExecutableValidator ofProvider() {
        return validator.providerFor("check constructors").forExecutables();
    }
}
