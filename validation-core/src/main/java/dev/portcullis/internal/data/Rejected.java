package dev.portcullis.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * Stands in prepared data where a value could not be prepared, such as text that a coercion cannot read. Checking
 * reports it at that place, and the data keeps the original.
 */
public record Rejected(Complaint complaint, @Nullable Object original) {
    /** The value itself, or the one that a Rejected stands for. */
    public static @Nullable Object original(@Nullable Object value) {
        return value instanceof Rejected rejected ? rejected.original : value;
    }

    @Override
    public String toString() {
        return "Rejected[" + complaint.code() + "]";
    }
}
