package dev.portcullis.spring.internal.method;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateResult;
import dev.portcullis.spring.ValidateTypes;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Set;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.util.ReflectionUtils;

/**
 * Finds Portcullis's annotations, also where they stand on another annotation. Every bean's class is searched at
 * start-up and few have any, so the answer for each class and for each type of annotation is kept.
 */
final class AnnotationSearch {

    private static final Set<Class<?>> OURS =
            Set.of(Validate.class, ValidateTypes.class, ValidateResult.class, Rules.class);

    private static final ClassValue<Boolean> LEADS_TO_OURS = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> annotationType) {
            return leadsToOurs(annotationType, new HashSet<>());
        }
    };

    private static final ClassValue<Boolean> DECLARES_ANY = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return !PlatformTypes.isJdk(type) && searchClass(type);
        }
    };

    private AnnotationSearch() {}

    /** Whether a class, one of its own methods or one of their parameters has any of the annotations. */
    static boolean declaresAny(Class<?> type) {
        return DECLARES_ANY.get(type);
    }

    /** Whether an annotation is one of Portcullis's, or stands for one. */
    static boolean isOurs(Annotation annotation) {
        return LEADS_TO_OURS.get(annotation.annotationType());
    }

    /** {@code wanted} is one of Portcullis's annotations. */
    static boolean has(Annotation[] annotations, Class<? extends Annotation> wanted) {
        for (Annotation annotation : annotations) {
            if (wanted.isInstance(annotation)
                    || (isOurs(annotation) && MergedAnnotations.from(annotation).isPresent(wanted))) {
                return true;
            }
        }
        return false;
    }

    /** Whether {@code @Rules} is on a parameter, or anywhere in a parameter's type. */
    static boolean hasRulesOnParameters(Method method) {
        if (method.getParameterCount() == 0 || KotlinSignatures.isDataClassCopy(method)) {
            return false;
        }
        for (Annotation[] annotations : method.getParameterAnnotations()) {
            if (has(annotations, Rules.class)) {
                return true;
            }
        }
        try {
            for (AnnotatedType type : method.getAnnotatedParameterTypes()) {
                if (hasRules(type)) {
                    return true;
                }
            }
            return KotlinSignatures.hasRulesOnTypes(method);
        } catch (TypeNotPresentException | LinkageError missingTypeArgument) {
            // A library's method may take an Optional of a class from a dependency that the application lacks.
            return false;
        }
    }

    static Method[] methodsOf(Class<?> type) {
        try {
            return ReflectionUtils.getDeclaredMethods(type);
        } catch (IllegalStateException e) {
            // A library's class that mentions a missing optional dependency; no proxy could be made of it either.
            return new Method[0];
        }
    }

    private static boolean searchClass(Class<?> type) {
        if (anyIsOurs(type.getDeclaredAnnotations())) {
            return true;
        }
        for (Method method : methodsOf(type)) {
            if (!method.isSynthetic() && searchMethod(method)) {
                return true;
            }
        }
        return false;
    }

    private static boolean searchMethod(Method method) {
        for (Annotation[] annotations : method.getParameterAnnotations()) {
            if (anyIsOurs(annotations)) {
                return true;
            }
        }
        return anyIsOurs(method.getDeclaredAnnotations()) || hasRulesOnParameters(method);
    }

    private static boolean anyIsOurs(Annotation[] annotations) {
        for (Annotation annotation : annotations) {
            if (isOurs(annotation)) {
                return true;
            }
        }
        return false;
    }

    private static boolean hasRules(AnnotatedType type) {
        if (type instanceof AnnotatedParameterizedType generic) {
            for (AnnotatedType argument : generic.getAnnotatedActualTypeArguments()) {
                if (hasRules(argument)) {
                    return true;
                }
            }
        }
        return has(type.getAnnotations(), Rules.class)
                || (type instanceof AnnotatedArrayType array && hasRules(array.getAnnotatedGenericComponentType()))
                || (type instanceof AnnotatedWildcardType wildcard && hasRules(wildcard.getAnnotatedUpperBounds()[0]));
    }

    private static boolean leadsToOurs(Class<?> type, Set<Class<?>> seen) {
        if (OURS.contains(type)) {
            return true;
        }
        if (PlatformTypes.isJdk(type) || !seen.add(type)) {
            return false;
        }
        for (Annotation meta : type.getDeclaredAnnotations()) {
            if (leadsToOurs(meta.annotationType(), seen)) {
                return true;
            }
        }
        // The compiler puts an annotation that is repeated into a container.
        for (Method attribute : methodsOf(type)) {
            Class<?> item = attribute.getReturnType().getComponentType();
            if (item != null && item.isAnnotation() && leadsToOurs(item, seen)) {
                return true;
            }
        }
        return false;
    }
}
