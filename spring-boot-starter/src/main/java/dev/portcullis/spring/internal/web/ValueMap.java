package dev.portcullis.spring.internal.web;

import dev.portcullis.spring.internal.method.Input;
import dev.portcullis.spring.internal.method.Source;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.util.CollectionUtils;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.MultiValueMapAdapter;

/** A map of all query parameters, headers or the like, on its way to the rules and back. */
record ValueMap(Input input, Map<String, Object> sent) {

    /** WebFlux's own are read-only, and the rules make a changed copy with the constructor that takes nothing. */
    @SuppressWarnings("serial") // It is a MultiValueMap of one request.
    public static final class Copyable extends MultiValueMapAdapter<String, Object> {
        public Copyable() {
            this(new LinkedHashMap<>());
        }

        private Copyable(Map<String, List<Object>> values) {
            super(values);
        }
    }

    /** What the rules get. */
    Object shown() {
        return sent instanceof MultiValueMap ? new Copyable(cast(sent)) : sent;
    }

    /** What the method gets if the rules have changed something. */
    @Nullable
    Object changedTo(@Nullable Object normalized) {
        if (input.source() != Source.HEADER || !(normalized instanceof Map<?, ?> changed)) {
            return normalized;
        }

        // On WebFlux a header is found in any case, and a change must not end that.
        Map<String, Object> headers = new LinkedCaseInsensitiveMap<>(Locale.ROOT);
        headers.putAll(cast(changed));
        return sent instanceof MultiValueMap ? CollectionUtils.toMultiValueMap(cast(headers)) : headers;
    }

    @SuppressWarnings("unchecked") // Its keys are names, and a MultiValueMap's values are lists.
    static <V> Map<String, V> cast(Map<?, ?> map) {
        return (Map<String, V>) map;
    }
}
