package dev.portcullis.spring.internal.mvc;

import dev.portcullis.spring.internal.message.Languages;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpHeaders;
import org.springframework.web.servlet.LocaleResolver;
import org.springframework.web.servlet.support.RequestContextUtils;

/** Chooses the language of a response: that of the application's LocaleResolver, and never the server's own. */
public final class RequestLanguage {

    private final Languages languages;

    public RequestLanguage(Languages languages) {
        this.languages = languages;
    }

    Locale of(HttpServletRequest request) {
        List<String> lines = Collections.list(request.getHeaders(HttpHeaders.ACCEPT_LANGUAGE));
        List<Locale> accepted = Languages.accepted(lines);
        List<Locale> wanted = new ArrayList<>(accepted);
        LocaleResolver resolver = RequestContextUtils.getLocaleResolver(request);
        if (resolver != null) {
            wanted.add(0, resolver.resolveLocale(accepting(request, lines, accepted)));
        }
        return languages.choose(wanted);
    }

    /**
     * Resolvers fall back on the request's locale, which for a request without the header is the server's. Those that
     * read the header themselves would see only its first line.
     */
    private static HttpServletRequest accepting(HttpServletRequest request, List<String> lines, List<Locale> accepted) {
        List<Locale> locales = accepted.isEmpty() ? List.of(Locale.ENGLISH) : accepted;
        return new HttpServletRequestWrapper(request) {
            @Override
            public @Nullable String getHeader(String name) {
                return HttpHeaders.ACCEPT_LANGUAGE.equalsIgnoreCase(name) && !lines.isEmpty()
                        ? lines.stream().filter(line -> !line.isBlank()).collect(Collectors.joining(", "))
                        : super.getHeader(name);
            }

            @Override
            public Locale getLocale() {
                return locales.get(0);
            }

            @Override
            public Enumeration<Locale> getLocales() {
                return Collections.enumeration(locales);
            }
        };
    }
}
