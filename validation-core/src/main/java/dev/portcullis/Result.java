package dev.portcullis;

import dev.portcullis.internal.compile.ResultBinding;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.NullUnmarked;
import org.jspecify.annotations.Nullable;

/**
 * What a {@link Validator} found. It is thread-safe.
 *
 * <p>Portcullis implements this interface; applications should not.
 */
public interface Result {
    /** Returns whether there are no violations. */
    default boolean isValid() {
        return violations().isEmpty();
    }

    /**
     * Returns the violations in a stable order: as their fields are declared, then by index. As in Laravel, a value that
     * is no {@code array} or {@code list} also has those of its children, which the messages and the exception leave out.
     */
    List<Violation> violations();

    /** Returns whether there were more violations than the limit, so that checking stopped. */
    boolean truncated();

    /**
     * Returns the normalized copy of the data, as maps and lists. It is made at the first call, so do not change the
     * input before then. For invalid data it holds the wrong values as they came.
     */
    @Nullable
    Object data();

    /**
     * Returns this result if it is valid.
     *
     * @throws ViolationException if it is not
     */
    default Result orThrow() {
        if (!isValid()) {
            throw new ViolationException(violations(), truncated());
        }
        return this;
    }

    /**
     * Returns the normalized data as an object of a class, such as a record. Jackson binds it with its default settings
     * and the class's annotations; fields that the class lacks are left out.
     *
     * @throws ViolationException if this result is not valid, or a value does not fit its property
     * @throws SchemaException if Jackson cannot make objects of the class
     */
    @NullUnmarked
    default <T> T as(Class<T> type) {
        return as((Type) type);
    }

    /** Returns the normalized data as {@link #as(Class)} does, for a generic type such as {@code List<Item>}. */
    @NullUnmarked
    @SuppressWarnings({"unchecked", "TypeParameterUnusedInFormals"}) // A Type cannot carry its own parameter.
    default <T> T as(Type type) {
        return (T) ResultBinding.bind(orThrow().data(), type);
    }

    /**
     * Returns the messages by path, as in <code>{"items.2.sku": ["The sku is required."]}</code>. A failed choice adds those
     * of its innermost {@linkplain Violation#causes causes}, under their own paths.
     */
    Map<String, List<String>> messagesByField(Locale locale);

    /** Returns the same messages, nested as the data is. */
    MessageTree messageTree(Locale locale);

    /**
     * The messages about one value and the values inside it.
     *
     * @param messages those about the value itself
     * @param fields the members and items that have any, by name or index
     */
    record MessageTree(List<String> messages, Map<String, MessageTree> fields) {}
}
