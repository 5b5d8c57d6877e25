package dev.portcullis.spring.test;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a test has given for one call. */
record CallInput(@Nullable String body, Map<String, @Nullable Object> params, Map<String, String> headers) {

    static final CallInput EMPTY = new CallInput(null, new LinkedHashMap<>(), Map.of());

    CallInput withBody(String text) {
        return new CallInput(text, params, headers);
    }

    CallInput withParam(String name, @Nullable Object value) {
        Map<String, @Nullable Object> more = new LinkedHashMap<>(params);
        more.put(name, value);
        return new CallInput(body, more, headers);
    }

    CallInput withHeader(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(name, value);
        return new CallInput(body, params, more);
    }
}
