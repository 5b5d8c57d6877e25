package dev.portcullis.internal.data;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What is wrong with a value, apart from where it is.
 *
 * @param code the name of the rule
 * @param key the message's key in the bundles: the code, or a variant of it such as {@code min.text}
 * @param params what the client is told of the rule; never the rejected value
 * @param template a custom rule's own message by locale, which stands in for the bundles
 * @param shown more values for the built-in message's placeholders, such as an example; they are no params
 * @param target what is wrong at the failure's path
 * @param schemaPath where the rule is written, or empty text; two rules that say the same still complain equally
 */
public record Complaint(
        String code,
        String key,
        Map<String, Object> params,
        @Nullable Function<Locale, @Nullable String> template,
        Map<String, Object> shown,
        Target target,
        String schemaPath) {
    private static final int LONGEST_PATTERN = 100;

    public Complaint(
            String code,
            String key,
            Map<String, Object> params,
            @Nullable Function<Locale, @Nullable String> template) {
        this(code, key, params, template, Map.of(), Target.VALUE, "");
    }

    /** A message names the last two by the key as the client sent it. */
    public enum Target {
        VALUE,
        /** The value of a member that the schema does not name. */
        UNNAMED_MEMBER,
        /** The key of a map's member, and not its value. */
        KEY
    }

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
        return new Complaint(code, messageKey, params, template, shown, target, schemaPath);
    }

    public Complaint with(String name, Object value) {
        return new Complaint(code, key, plus(params, name, value), template, shown, target, schemaPath);
    }

    /** Gives a placeholder of the message its value, without adding to the params that a client gets. */
    public Complaint showing(String name, Object value) {
        return new Complaint(code, key, params, template, plus(shown, name, value), target, schemaPath);
    }

    /** Names the regular expression that a value must match, unless it is too long for anyone to read in a message. */
    public Complaint showingPattern(String pattern) {
        return pattern.length() > LONGEST_PATTERN
                ? this
                : keyed("regex.pattern").showing("pattern", pattern);
    }

    public Complaint aboutKey() {
        return about(Target.KEY);
    }

    public Complaint about(Target other) {
        return other == target ? this : new Complaint(code, key, params, template, shown, other, schemaPath);
    }

    private static Map<String, Object> plus(Map<String, Object> values, String name, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(values);
        more.put(name, value);
        return Collections.unmodifiableMap(more);
    }

    public Complaint worded(Function<Locale, @Nullable String> ownTemplate) {
        return new Complaint(code, key, params, ownTemplate, shown, target, schemaPath);
    }

    public Complaint writtenAt(String path) {
        return new Complaint(code, key, params, template, shown, target, path);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Complaint that
                && code.equals(that.code)
                && key.equals(that.key)
                && params.equals(that.params)
                && Objects.equals(template, that.template)
                && shown.equals(that.shown)
                && target == that.target;
    }

    @Override
    public int hashCode() {
        return Objects.hash(code, key, params);
    }

    /** The complaint of a rule that gave up at a limit. */
    public static Complaint past(LimitReached limit, String code) {
        return of(code).keyed("limit." + limit.limit())
                .with("limit", limit.limit())
                .with("max", limit.max());
    }
}
