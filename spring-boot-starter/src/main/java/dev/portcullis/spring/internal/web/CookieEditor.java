package dev.portcullis.spring.internal.web;

import dev.portcullis.spring.internal.method.Input;
import java.beans.PropertyEditorSupport;
import java.util.Optional;
import java.util.function.Function;
import org.springframework.web.bind.WebDataBinder;

/** Puts a checked value back into its cookie, for a parameter that is the web stack's cookie or an Optional of one. */
public final class CookieEditor extends PropertyEditorSupport {

    private final Class<?> declared;
    private final Function<String, Object> withValue;

    private CookieEditor(Class<?> declared, Function<String, Object> withValue) {
        this.declared = declared;
        this.withValue = withValue;
    }

    public static void register(WebDataBinder binder, Input input, Function<String, Object> withValue) {
        Class<?> declared = input.parameter().getParameterType();
        binder.registerCustomEditor(declared, new CookieEditor(declared, withValue));
    }

    @Override
    public void setAsText(String text) {
        Object checked = withValue.apply(text);
        setValue(declared == Optional.class ? Optional.of(checked) : checked);
    }
}
