package dev.portcullis.spring.internal.method;

import java.util.Locale;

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

    public String wireName() {
        return wireName;
    }
}
