package dev.portcullis.spring.test;

import dev.portcullis.ViolationException;
import dev.portcullis.spring.internal.method.InvalidArguments;
import dev.portcullis.spring.internal.method.Source;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * How a call ended.
 *
 * @param invalid the violations that it was refused with
 * @param language that of the response
 * @param parameters whether the request's parameters were a query or a form
 * @param failure what was thrown, if that is known
 * @param description says what happened, in case that was no verdict
 */
record Outcome(
        @Nullable ViolationException invalid,
        Locale language,
        Source parameters,
        @Nullable Throwable failure,
        String description) {

    /** Both web stacks leave a request's violations in this attribute, whatever shape the response gets. */
    static final String VIOLATIONS_ATTRIBUTE = InvalidArguments.class.getName();

    static Outcome ofJavaCall(@Nullable Throwable failure) {
        Throwable cause = failure;
        while (cause != null && !(cause instanceof ViolationException)) {
            cause = cause.getCause();
        }
        return new Outcome(
                (ViolationException) cause, Locale.ENGLISH, Source.ARGUMENT, failure, "It threw " + failure + ".");
    }

    static Outcome ofRequest(
            TestRequest request,
            @Nullable Object violations,
            @Nullable String contentLanguage,
            int status,
            @Nullable Throwable failure) {
        return new Outcome(
                (ViolationException) violations,
                contentLanguage == null ? Locale.ENGLISH : Locale.forLanguageTag(contentLanguage),
                Source.ofParameters(request.headers().getFirst("Content-Type")),
                failure,
                request.method() + " " + request.uri()
                        + (failure == null ? " was answered with " + status + "." : " failed with " + failure));
    }
}
