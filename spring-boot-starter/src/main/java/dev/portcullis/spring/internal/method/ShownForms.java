package dev.portcullis.spring.internal.method;

import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils.MethodFilter;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestMethod;
import org.springframework.web.bind.annotation.ResponseBody;
import org.springframework.web.bind.annotation.SessionAttributes;

/** Tells a form object that a GET handler only shows from one that holds a query. The first needs no validation. */
record ShownForms(Class<?> controller, ValidatedMethods methods) {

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
                && !AnnotatedElementUtils.hasAnnotation(handler, ResponseBody.class);
    }

    private boolean isSubmittedElsewhere(Input form) {
        return methods.found().stream()
                .anyMatch(other -> other.handler() && !isGet(other.method()) && other.takes(form.type()));
    }

    private boolean comesFromModel(Input form) {
        Class<?> type = form.type().raw();
        MethodFilter supplies = method -> AnnotatedElementUtils.hasAnnotation(method, ModelAttribute.class)
                && !ValidatedMethods.isHandler(controller, method)
                && type.isAssignableFrom(method.getReturnType());
        return isInSession(form)
                || !MethodIntrospector.selectMethods(controller, supplies).isEmpty();
    }

    private boolean isInSession(Input form) {
        SessionAttributes session = AnnotatedElementUtils.findMergedAnnotation(controller, SessionAttributes.class);
        ModelAttribute attribute = form.parameter().getParameterAnnotation(ModelAttribute.class);
        String name = attribute == null || attribute.name().isEmpty()
                ? ClassUtils.getShortNameAsProperty(form.type().raw())
                : attribute.name();
        return session != null
                && (List.of(session.names()).contains(name)
                        || Stream.of(session.types()).anyMatch(form.type().raw()::equals));
    }
}
