package dev.portcullis.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * The Java value that stands for one place of the data which rules judge, such as the record that a body's object was
 * bound to. Typed checks get it.
 */
public interface BoundValue {

    /** Nothing is known here or below, so the data itself has to serve. */
    BoundValue UNKNOWN = new BoundValue() {};

    /** The input is refused already, and no object was made of it. */
    BoundValue REFUSED = new BoundValue() {
        @Override
        public boolean isRefused() {
            return true;
        }
    };

    /** The same for a member or item of {@code data}, which is what the rules see here. */
    default BoundValue inside(@Nullable Object data, Object segment) {
        return this;
    }

    /** The value, or null if it is not known. If there are several, as a wrapper and its content, the type chooses. */
    default @Nullable Object get(Object data, Class<?> type) {
        return null;
    }

    default boolean isRefused() {
        return false;
    }
}
