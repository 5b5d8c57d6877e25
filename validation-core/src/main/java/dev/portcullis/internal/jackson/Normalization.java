package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Rejected;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the rules do to the value at one place of a body while it is bound. None of it is a check. */
public interface Normalization {
    Normalization NONE = new Normalization() {};

    default Normalization member(String name) {
        return NONE;
    }

    default Normalization item(int index) {
        return NONE;
    }

    /** Whether {@link #prepare} or {@link #finish} may change a value that is not null. */
    default boolean transforms() {
        return false;
    }

    /** Applies the defaults and transforms. The value may be ABSENT, and the result ABSENT or {@link Rejected}. */
    default @Nullable Object prepare(@Nullable Object value) {
        return value;
    }

    /** What is bound in place of a prepared value. */
    default @Nullable Object finish(@Nullable Object prepared) {
        return prepared;
    }

    /** The members that get a default when they are absent. */
    default List<String> defaulted() {
        return List.of();
    }

    /** Whether the value is kept from the object, even if it is sent. */
    default boolean isDropped() {
        return false;
    }

    /** Whether the rules let the value be absent, even if its type needs it. */
    default boolean isOmissible() {
        return false;
    }

    /** Why an earlier pass over the body refused the value, if it did. */
    default @Nullable Complaint rejection() {
        return null;
    }
}
