package dev.portcullis.spring.internal.method;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.http.HttpEntity;
import org.springframework.http.RequestEntity;

/** Takes a body out of the Optional or HttpEntity that a method declares, and puts one back. A publisher has been awaited before, and is made anew. */
public final class Envelopes {

    private Envelopes() {}

    public static @Nullable Object content(Input input, @Nullable Object argument) {
        if (!input.isEnveloped()) {
            return argument;
        }
        if (argument instanceof HttpEntity<?> entity) {
            return entity.getBody();
        }
        return argument instanceof Optional<?> optional ? optional.orElse(null) : argument;
    }

    public static @Nullable Object withContent(Input input, @Nullable Object argument, @Nullable Object value) {
        return refilled(
                input, argument, input.publisher() == null ? value : Publishers.emitting(input.publisher(), value));
    }

    /** The same without making a publisher. */
    public static @Nullable Object refilled(Input input, @Nullable Object argument, @Nullable Object content) {
        if (!input.isEnveloped()) {
            return content;
        }
        if (argument instanceof RequestEntity<?> request) {
            return new RequestEntity<>(content, request.getHeaders(), request.getMethod(), request.getUrl());
        }
        if (argument instanceof HttpEntity<?> entity) {
            return new HttpEntity<>(content, entity.getHeaders());
        }
        return input.parameter().getParameterType() == Optional.class ? Optional.ofNullable(content) : content;
    }
}
