package dev.portcullis.internal.tree;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * What a schema says about a field without checking anything.
 *
 * @param message the message for each of its violations
 * @param keywords annotations for the exported schema, such as {@code description}
 * @param cleanup what becomes of the text in it
 */
public record Notes(@Nullable String message, Map<String, Object> keywords, TextCleanup cleanup) {
    public static final Notes NONE = new Notes(null, Map.of(), TextCleanup.NONE);

    public Notes saying(String text) {
        return new Notes(text, keywords, cleanup);
    }

    public Notes cleaning(TextCleanup other) {
        return new Notes(message, keywords, other);
    }

    public Notes with(String keyword, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(keywords);
        more.put(keyword, value);
        return new Notes(message, Collections.unmodifiableMap(more), cleanup);
    }

    /** These notes, with the other's wherever it has one. */
    public Notes overlaidBy(Notes other) {
        Map<String, Object> both = new LinkedHashMap<>(keywords);
        both.putAll(other.keywords);
        return new Notes(
                other.message == null ? message : other.message,
                Collections.unmodifiableMap(both),
                cleanup.and(other.cleanup));
    }
}
