package dev.portcullis.spring.internal.method;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Conventions;
import org.springframework.core.GenericTypeResolver;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.ControllerAdvice;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.SessionAttributes;
import org.springframework.web.method.HandlerTypePredicate;

/**
 * Tells a form object that a GET handler only shows from one that holds a query. The first needs no validation.
 *
 * @param beans the classes of all beans, of which some may be advice for the controller
 */
record ShownForms(Class<?> controller, ValidatedMethods methods, Set<Class<?>> beans) {

    boolean isOnlyShown(Method handler, Input input) {
        return input.role() == Input.Role.FORM
                && isGet(handler)
                && (comesFromModel(input) || (rendersView(handler) && isSubmittedElsewhere(input)));
    }

    private static boolean isGet(Method handler) {
        RequestMapping mapping = AnnotatedElementUtils.findMergedAnnotation(handler, RequestMapping.class);
        return mapping != null && List.of(mapping.method()).equals(List.of(RequestMethod.GET));
    }

    private boolean rendersView(Method handler) {
        return !AnnotatedElementUtils.hasAnnotation(controller, ResponseBody.class)
                && !AnnotatedElementUtils.hasAnnotation(handler, ResponseBody.class)
                && !isEntity(ResolvableType.forMethodReturnType(handler, controller));
    }

    /** An entity may be delivered later, as in a {@code Mono} or a {@code Callable}. */
    private static boolean isEntity(ResolvableType result) {
        return Stream.concat(Stream.of(result), Stream.of(result.getGenerics()))
                .anyMatch(type -> HttpEntity.class.isAssignableFrom(type.toClass()));
    }

    private boolean isSubmittedElsewhere(Input form) {
        return methods.found(Requested::checksArguments).stream()
                .anyMatch(other -> other.handler() && !isGet(other.method()) && other.takes(form.type()));
    }

    private boolean comesFromModel(Input form) {
        String name = attributeName(form);
        return name != null
                && (isInSession(form, name)
                        || Stream.concat(Stream.of(controller), beans.stream().filter(this::advisesController))
                                .anyMatch(owner -> supplies(owner, name)));
    }

    private boolean advisesController(Class<?> bean) {
        ControllerAdvice advice = AnnotatedElementUtils.findMergedAnnotation(bean, ControllerAdvice.class);
        return advice != null
                && HandlerTypePredicate.builder()
                        .basePackage(advice.basePackages())
                        .basePackageClass(advice.basePackageClasses())
                        .assignableType(advice.assignableTypes())
                        .annotation(advice.annotations())
                        .build()
                        .test(controller);
    }

    private static boolean supplies(Class<?> owner, String name) {
        return Stream.of(UncheckedRules.methodsOf(owner)).anyMatch(method -> name.equals(attributeName(owner, method)));
    }

    private static @Nullable String attributeName(Input form) {
        return declaredOr(
                form.parameter().getParameterAnnotation(ModelAttribute.class),
                () -> Conventions.getVariableNameForParameter(form.parameter()));
    }

    /** The name under which a method adds its result to the model before each handler; null if it doesn't. */
    private static @Nullable String attributeName(Class<?> owner, Method method) {
        ModelAttribute attribute = AnnotatedElementUtils.findMergedAnnotation(method, ModelAttribute.class);
        if (attribute == null || ValidatedMethods.isHandler(owner, method)) {
            return null;
        }
        return declaredOr(
                attribute,
                () -> Conventions.getVariableNameForReturnType(
                        method, GenericTypeResolver.resolveReturnType(method, owner), null));
    }

    /** Null where Spring would need the value itself to name it, as for an Object or a raw list. */
    private static @Nullable String declaredOr(@Nullable ModelAttribute attribute, Supplier<String> conventional) {
        try {
            return attribute == null || attribute.name().isEmpty() ? conventional.get() : attribute.name();
        } catch (IllegalArgumentException unnamed) {
            return null;
        }
    }

    private boolean isInSession(Input form, String name) {
        SessionAttributes session = AnnotatedElementUtils.findMergedAnnotation(controller, SessionAttributes.class);
        return session != null
                && (List.of(session.names()).contains(name)
                        || Stream.of(session.types()).anyMatch(form.type().raw()::equals));
    }
}
