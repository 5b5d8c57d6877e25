package dev.portcullis.spring.internal.web;

import java.util.Objects;

/**
 * Carries a checked exception from argument resolution out of the advice, where a proxy would not let it pass. The web
 * stack unwraps it and handles the cause as if it had never been kept back.
 */
public final class DeferredFailure extends RuntimeException {

    private static final long serialVersionUID = 1L;

    public DeferredFailure(Exception cause) {
        super(null, cause, false, false);
    }

    public Exception original() {
        return (Exception) Objects.requireNonNull(getCause());
    }
}
