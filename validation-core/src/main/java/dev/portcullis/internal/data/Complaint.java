package dev.portcullis.internal.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with a value, apart from where it is.
 *
 * @param code the name of the rule
 * @param key the message's key in the bundles: the code, or a variant of it such as {@code min.text}
 * @param params what the client is told of the rule; never the rejected value
 * @param template a custom rule's own message by locale, which stands in for the bundles
 */
public record Complaint(
        String code,
        String key,
        Map<String, Object> params,
        @Nullable Function<Locale, @Nullable String> template) {

    /** A template that gives finished text, in which nothing is a placeholder. */
    @FunctionalInterface
    public interface Verbatim extends Function<Locale, @Nullable String> {}

    public static Complaint of(String code) {
        return new Complaint(code, code, Map.of(), null);
    }

    /** Words the message by the key {@code code.variant}. */
    public Complaint as(String variant) {
        return keyed(code + "." + variant);
    }

    public Complaint keyed(String messageKey) {
        return new Complaint(code, messageKey, params, template);
    }

    public Complaint with(String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(params);
        more.put(name, value);
        return new Complaint(code, key, Collections.unmodifiableMap(more), template);
    }

    public Complaint worded(Function<Locale, @Nullable String> ownTemplate) {
        return new Complaint(code, key, params, ownTemplate);
    }

    /** The complaint of a rule that gave up at a limit. */
    public static Complaint past(LimitReached limit, String code) {
        return of(code).keyed("limit." + limit.limit())
                .with("limit", limit.limit())
                .with("max", limit.max());
    }
}
