package dev.portcullis.spring.internal.method;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.util.StringUtils;

/** Where a value came from: the {@code in} of an error. */
public enum Source {
    BODY,
    QUERY,
    PATH,
    HEADER,
    COOKIE,
    FORM,
    ARGUMENT;

    private final String wireName = name().toLowerCase(Locale.ROOT);

    /** Where the parameters of a request with this Content-Type are said to be. */
    public static Source ofParameters(@Nullable String contentType) {
        boolean form = StringUtils.startsWithIgnoreCase(contentType, MediaType.APPLICATION_FORM_URLENCODED_VALUE)
                || StringUtils.startsWithIgnoreCase(contentType, "multipart/");
        return form ? FORM : QUERY;
    }

    public String wireName() {
        return wireName;
    }
}
