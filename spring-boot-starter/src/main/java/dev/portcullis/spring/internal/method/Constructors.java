package dev.portcullis.spring.internal.method;

import dev.portcullis.SchemaException;
import dev.portcullis.spring.Validate;
import java.lang.annotation.Annotation;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.util.HashSet;
import java.util.Set;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** Refuses {@code @Validate} on a constructor's parameter or a record's component, where Java allows it but no proxy looks. */
final class Constructors {

    private final Set<Type> seen = new HashSet<>();

    private Constructors() {}

    /** Searches the types of a method's parameters, and all the types that those hold. */
    static void requireUnannotatedIn(Iterable<Input> inputs) {
        Constructors search = new Constructors();
        inputs.forEach(input -> search.visit(ResolvableType.forMethodParameter(input.parameter())));
    }

    /** The container calls a bean's constructor itself. */
    static void requireUnannotatedBean(Class<?> beanType) {
        Class<?> type = ClassUtils.getUserClass(beanType);
        try {
            if (hasOnParameter(type)) {
                throw new SchemaException(
                        type.getName(),
                        "@Validate has no effect on a parameter of a bean's constructor, because no proxy sees that call.",
                        "Check the value in the constructor, as with Schema.rules(...).compile().validate(value).orThrow().");
            }
        } catch (LinkageError e) {
            // A library's class that mentions a missing optional dependency has none of our annotations.
        }
    }

    private void visit(ResolvableType type) {
        if (!seen.add(type.getType())) {
            return;
        }
        for (ResolvableType held :
                type.isArray() ? new ResolvableType[] {type.getComponentType()} : type.getGenerics()) {
            visit(held);
        }
        Class<?> raw = type.toClass();
        if (!PlatformTypes.contains(raw)) {
            try {
                requireUnannotated(raw);
                ReflectionUtils.doWithFields(raw, field -> visit(ResolvableType.forField(field)), Constructors::isData);
            } catch (IllegalStateException | LinkageError | TypeNotPresentException e) {
                // A library's class that mentions a missing optional dependency has none of our annotations.
            }
        }
    }

    private static boolean isData(Field field) {
        return !Modifier.isStatic(field.getModifiers())
                && !field.isSynthetic()
                && !PlatformTypes.contains(field.getDeclaringClass());
    }

    private static void requireUnannotated(Class<?> type) {
        if (hasOnParameter(type)) {
            throw new SchemaException(
                    type.getName(),
                    "@Validate has no effect on a record's component or a constructor's parameter.",
                    "Use @Rules on the properties of a type, and @Validate on the method that takes it.");
        }
    }

    private static boolean hasOnParameter(Class<?> type) {
        for (Constructor<?> constructor : type.getDeclaredConstructors()) {
            for (Annotation[] annotations : constructor.getParameterAnnotations()) {
                if (AnnotationSearch.has(annotations, Validate.class)) {
                    return true;
                }
            }
        }
        return false;
    }
}
