package dev.portcullis.spring.internal.web;

import dev.portcullis.spring.internal.method.MethodPlan;
import java.lang.annotation.Annotation;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.springframework.core.Conventions;
import org.springframework.core.MethodParameter;
import org.springframework.core.ResolvableType;
import org.springframework.validation.BindingResult;
import org.springframework.validation.annotation.ValidationAnnotationUtils;
import org.springframework.web.bind.WebDataBinder;

/**
 * Does with a bound argument what Spring does for {@code @Valid} and a BindingResult.
 *
 * @param invalid makes the web stack's exception for a result that has errors
 */
public record Binders(
        MethodPlan plan,
        Factory factory,
        Map<String, Object> model,
        BiFunction<MethodParameter, BindingResult, Exception> invalid) {

    /** The web stack's way to a binder that the application has set up. */
    @FunctionalInterface
    public interface Factory {
        WebDataBinder create(@Nullable Object target, String name, ResolvableType type) throws Exception;
    }

    /** The hints of the parameter's {@code @Valid} or {@code @Validated}, or null if it has neither. */
    public static Object @Nullable [] hints(MethodParameter parameter) {
        Object[] hints = null;
        for (Annotation annotation : parameter.getParameterAnnotations()) {
            hints = hints != null ? hints : ValidationAnnotationUtils.determineValidationHints(annotation);
        }
        return hints;
    }

    /** Makes no binder for a body that has no use for one. */
    public void apply(BodyArgument body, MethodParameter parameter) throws Exception {
        Object[] hints = hints(parameter);
        if (hints == null && !body.input().hasBindingResult()) {
            return;
        }
        MethodParameter content = parameter.nestedIfOptional();
        if (body.input().isStream() && body.object() instanceof List<?> items) {
            for (int i = 0; i < items.size() && body.failure() == null; i++) {
                deferErrors(body, content, validate(body, items.get(i), content, hints));
            }
            return;
        }
        BindingResult result = validate(body, body.object(), content, hints);
        model.put(BindingResult.MODEL_KEY_PREFIX + result.getObjectName(), result);
        if (!body.input().hasBindingResult()) {
            deferErrors(body, content, result);
        } else if (body.isBound() && (body.object() != null || !body.input().required())) {
            body.reportTo(result);
        }
    }

    private BindingResult validate(
            BodyArgument body, @Nullable Object target, MethodParameter parameter, Object @Nullable [] hints)
            throws Exception {
        String name = body.input().named() ? body.input().name() : Conventions.getVariableNameForParameter(parameter);
        WebDataBinder binder = factory.create(target, name, ResolvableType.forMethodParameter(parameter));
        if (!body.input().isStream()) {
            body.deferring(plan, binder);
        } else if (plan.constraints() != null) {
            // The constraints take all items at once, later.
            binder.setExcludedValidators(plan.constraints().adapter()::equals);
        }
        if (hints != null && target != null) {
            binder.validate(hints);
        }
        return binder.getBindingResult();
    }

    private void deferErrors(Argument argument, MethodParameter parameter, BindingResult result) {
        if (result.hasErrors()) {
            argument.defer(invalid.apply(parameter, result));
        }
    }
}
