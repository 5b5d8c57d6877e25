package dev.portcullis.spring.internal.mvc;

import jakarta.servlet.http.Cookie;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.web.servlet.HandlerMapping;

/** A request without any named values, for which Spring's resolver gives a parameter's default. */
final class EmptyRequest extends HttpServletRequestWrapper {

    EmptyRequest(HttpServletRequest request) {
        super(request);
    }

    @Override
    public String @Nullable [] getParameterValues(String name) {
        return null;
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        return Collections.emptyEnumeration();
    }

    @Override
    public Cookie[] getCookies() {
        return new Cookie[0];
    }

    @Override
    public @Nullable Object getAttribute(String name) {
        return name.equals(HandlerMapping.MATRIX_VARIABLES_ATTRIBUTE) ? Map.of() : super.getAttribute(name);
    }
}
