package dev.portcullis;

import dev.portcullis.internal.guard.Guard;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Maps and lists that are always valid. A write that would make one invalid throws a {@link ViolationException} and
 * changes nothing, even if it is a bulk operation such as {@code putAll}.
 *
 * <p>Maps and lists that are put in are copied, and the copies are guarded too. Values are kept as they were written,
 * not normalized. Each write validates the whole. Like a HashMap, a guarded collection is not thread-safe.
 *
 * <pre>{@code
 * Map<String, Object> user = Guarded.map(validator, Map.of("name", "Ada"));
 * user.put("age", -1);   // throws
 * }</pre>
 */
public final class Guarded {
    private Guarded() {}

    /**
     * One change that was accepted. A value that is absent before or after it reads as null.
     *
     * @param path the member or item that changed, or the list if its length did
     */
    public record Change(
            String path, @Nullable Object before, @Nullable Object after) {}

    /**
     * Returns a guarded copy of a map.
     *
     * @throws ViolationException if the contents are invalid
     */
    public static Map<String, @Nullable Object> map(Validator validator, Map<String, ?> contents) {
        return map(validator, contents, change -> {});
    }

    /** Returns a guarded copy of a map that tells a listener of each change, once it is made. */
    public static Map<String, @Nullable Object> map(
            Validator validator, Map<String, ?> contents, Consumer<Change> listener) {
        return Guard.map(validator, contents, listener);
    }

    /**
     * Returns a guarded copy of a list.
     *
     * @throws ViolationException if the contents are invalid
     */
    public static <E extends @Nullable Object> List<E> list(Validator validator, List<? extends E> contents) {
        return list(validator, contents, change -> {});
    }

    /** Returns a guarded copy of a list that tells a listener of each change, once it is made. */
    public static <E extends @Nullable Object> List<E> list(
            Validator validator, List<? extends E> contents, Consumer<Change> listener) {
        return Guard.list(validator, contents, listener);
    }
}
