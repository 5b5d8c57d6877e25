package dev.portcullis.spring.internal.method;

import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.stereotype.Controller;
import org.springframework.validation.annotation.Validated;
import org.springframework.validation.annotation.ValidationAnnotationUtils;

/** Finds the methods whose jakarta.validation constraints Spring would have a provider check. */
final class ConstraintSearch {
    private ConstraintSearch() {}

    /** Whether a class can have such methods. */
    static boolean mayHaveAny(Class<?> owner) {
        return isValidatedBean(owner)
                || (AnnotatedElementUtils.hasAnnotation(owner, Controller.class) && canHaveProxy(owner));
    }

    /** As in Boot, {@code @Validated} on a class of properties is about its values and not its methods. */
    static boolean isValidatedBean(Class<?> owner) {
        return AnnotationUtils.findAnnotation(owner, Validated.class) != null
                && !AnnotatedElementUtils.hasAnnotation(owner, ConfigurationProperties.class);
    }

    /** A controller that a proxy would break is left to Spring, whose binder has Portcullis as its validator. */
    private static boolean canHaveProxy(Class<?> controller) {
        return !Modifier.isFinal(controller.getModifiers())
                && !Stream.of(controller.getDeclaredConstructors())
                        .allMatch(each -> Modifier.isPrivate(each.getModifiers()))
                && Stream.of(UncheckedRules.methodsOf(controller))
                        .noneMatch(method -> breaksOnProxy(controller, method));
    }

    /** A method that a proxy can't override runs on the proxy itself, where every field is null. */
    private static boolean breaksOnProxy(Class<?> controller, Method method) {
        if (Modifier.isStatic(method.getModifiers())) {
            return false;
        }
        if (ProxyReach.canSee(controller, method)) {
            return Modifier.isFinal(method.getModifiers()) && !PlatformTypes.contains(method.getDeclaringClass());
        }
        // Only Spring calls such a method from outside, as it does a private @InitBinder or @EventListener.
        return MergedAnnotations.from(method).stream()
                .map(annotation -> annotation.getType().getName())
                .anyMatch(name -> name.startsWith("org.springframework.")
                        && !name.startsWith("org.springframework.lang.")
                        && !name.startsWith("org.springframework.beans."));
    }

    /** Whether Spring would look at a method's constraints at all. */
    static boolean isAsked(Class<?> owner, Method method, boolean handler) {
        return (handler || isValidatedBean(owner)) && ProxyReach.canSee(owner, method);
    }

    /** Whether there is a constraint or {@code @Valid} on a parameter or across them, or a hint for a binder or a publisher. */
    static boolean onArguments(List<Method> declarations, boolean handler) {
        int count = declarations.get(0).getParameterCount();
        return (count > 0 && JakartaAnnotations.onMethod(declarations).constraint() != null)
                || IntStream.range(0, count).anyMatch(index -> {
                    JakartaAnnotations written = JakartaAnnotations.ofParameter(declarations, index);
                    boolean bound =
                            handler || Publishers.adapter(declarations.get(0).getParameterTypes()[index]) != null;
                    return !written.isEmpty() || (bound && isHinted(declarations, index));
                });
    }

    /** Without {@code @Validated}, Spring looks only at the annotations on a handler itself, and not inside its type. */
    static boolean onResult(Class<?> owner, List<Method> declarations) {
        JakartaAnnotations written = isValidatedBean(owner)
                ? JakartaAnnotations.ofReturnValue(declarations)
                : JakartaAnnotations.onMethod(declarations);
        return declarations.get(0).getReturnType() != void.class && !written.isEmpty();
    }

    /** Whether a parameter has {@code @Valid} or {@code @Validated}. */
    static boolean isHinted(List<Method> declarations, int index) {
        return hints(declarations, index, true) != null;
    }

    /**
     * The groups of a parameter's {@code @Valid} or {@code @Validated}; null if it has neither. Of the two, a binder reads
     * the first, and Spring's check of a service's publisher reads {@code @Validated}.
     */
    static @Nullable List<Class<?>> hints(List<Method> declarations, int index, boolean handler) {
        return declarations.stream()
                .flatMap(method -> Stream.of(method.getParameterAnnotations()[index]))
                .filter(annotation -> !AnnotationSearch.isOurs(annotation))
                .sorted(Comparator.comparing(annotation -> !handler && !(annotation instanceof Validated)))
                .map(ValidationAnnotationUtils::determineValidationHints)
                .filter(Objects::nonNull)
                .findFirst()
                .map(hints -> Stream.of(hints)
                        .filter(Class.class::isInstance)
                        .<Class<?>>map(hint -> (Class<?>) hint)
                        .toList())
                .orElse(null);
    }

    /** The groups of {@code @Validated} on a method, or else on its class. */
    static List<Class<?>> groupsOf(ValidatedMethod method) {
        Validated validated = AnnotationUtils.findAnnotation(method.method(), Validated.class);
        validated = validated != null ? validated : AnnotationUtils.findAnnotation(method.owner(), Validated.class);
        return validated == null ? List.of() : List.of(validated.value());
    }
}
