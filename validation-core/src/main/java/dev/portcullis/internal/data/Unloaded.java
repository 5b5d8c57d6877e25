package dev.portcullis.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * Stands for a value that Hibernate has not loaded. It counts as present, and no other rule is applied to it. No method
 * of the source may be called, not even {@code equals}, since that would load it.
 *
 * @param source the proxy or lazy collection; null for a lazy attribute, which has no object yet
 */
public record Unloaded(@Nullable Object source) {
    @Override
    @SuppressWarnings("ReferenceEquality") // A session has one proxy for each row.
    public boolean equals(@Nullable Object other) {
        return other instanceof Unloaded unloaded && unloaded.source == source;
    }

    @Override
    public int hashCode() {
        return System.identityHashCode(source);
    }

    @Override
    public String toString() {
        return "Unloaded@" + hashCode();
    }
}
