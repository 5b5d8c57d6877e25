package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.web.FormArgument;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.MethodArgumentNotValidException;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.annotation.ModelFactory;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.mvc.method.annotation.ServletModelAttributeMethodProcessor;

/** Spring's handling of one model attribute, with the checked tree in place of the request's parameters. */
final class FormResolver extends ServletModelAttributeMethodProcessor {

    private final FormArgument form;

    FormResolver(FormArgument form) {
        super(true);
        this.form = form;
    }

    @Nullable
    Object resolve(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer model,
            NativeWebRequest web,
            WebDataBinderFactory binders)
            throws Exception {
        Object value = resolveArgument(parameter, model, web, binders);
        String key = BindingResult.MODEL_KEY_PREFIX + ModelFactory.getNameForParameter(parameter);
        if (model != null && model.getModel().get(key) instanceof BindingResult result) {
            form.conclude(result, () -> new MethodArgumentNotValidException(parameter, result));
        }
        return value;
    }

    /**
     * Spring converts a value that has the attribute's name to the whole object, if need be through a constructor that
     * takes text. That would fill fields past their rules, so only the application's converter may, from a path variable.
     */
    @Override
    protected @Nullable String getRequestValueForAttribute(String attributeName, NativeWebRequest request) {
        return form.canBeMadeOfText() ? null : getUriTemplateVariables(request).get(attributeName);
    }

    @Override
    protected void constructAttribute(WebDataBinder binder, NativeWebRequest request) {
        form.construct(binder);
    }

    @Override
    protected void bindRequestParameters(WebDataBinder binder, NativeWebRequest request) {
        form.fill(binder);
    }

    @Override
    protected void validateIfApplicable(WebDataBinder binder, MethodParameter parameter) {
        if (binder.getTarget() != null) {
            super.validateIfApplicable(binder, parameter);
        }
    }

    @Override
    protected boolean isBindExceptionRequired(MethodParameter parameter) {
        return false;
    }
}
