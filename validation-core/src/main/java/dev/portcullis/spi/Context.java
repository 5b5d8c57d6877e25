package dev.portcullis.spi;

import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The data around the value that a step is working on. Portcullis implements this interface, and an instance is valid
 * only during the call that it is passed to. Values are normalized; one that is absent reads as null. A path may
 * have a property's Java name or its JSON name, as in a rule string.
 */
public interface Context {
    /**
     * Returns a field by its path from the root of the data. A {@code *} takes the index of the current field. In a
     * validated method, a path that starts with a parameter's name means that parameter, even if it is absent.
     */
    @Nullable
    Object field(String path);

    /** Returns a field by its path from the map or object that holds the current value. */
    @Nullable
    Object sibling(String path);

    /** Returns a field by its path from the current value, for a check on a whole object. */
    @Nullable
    Object child(String path);

    /** Returns the path of the current value, such as {@code items.2.sku}. */
    String path();

    /** Returns the clock that the validator was configured with. */
    Clock clock();

    /**
     * Fails the running {@link Check}, whatever it returns, with a violation at a field of the current value.
     *
     * @param path the field's path from the current value, or empty text for the value itself
     * @param message the message, which may have placeholders; never build it from the data, use {@code :input}
     */
    void reject(String path, String message);
}
