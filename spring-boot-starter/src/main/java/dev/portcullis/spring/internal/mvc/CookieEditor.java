package dev.portcullis.spring.internal.mvc;

import jakarta.servlet.http.Cookie;
import java.beans.PropertyEditorSupport;
import java.util.Optional;

/** Puts a checked value back into its cookie, for a parameter that is a {@link Cookie} or an Optional of one. */
final class CookieEditor extends PropertyEditorSupport {

    private final Cookie sent;
    private final Class<?> declared;

    CookieEditor(Cookie sent, Class<?> declared) {
        this.sent = sent;
        this.declared = declared;
    }

    @Override
    public void setAsText(String text) {
        Cookie checked = (Cookie) sent.clone();
        checked.setValue(text);
        setValue(declared == Optional.class ? Optional.of(checked) : checked);
    }
}
