package dev.portcullis;

import org.jspecify.annotations.Nullable;

/**
 * A compiled schema. It is immutable and thread-safe.
 *
 * <p>Data is a Map, Collection, array, record, bean, Optional, JsonNode or scalar, mixed freely. It is read in place
 * and never changed. In maps and JSON, absent and null differ; a null property of a Java object counts as absent. No
 * data makes a validator throw, but a look-up that fails does.
 */
public interface Validator {
    /** Returns whether the data is valid, stopping at the first failure. */
    boolean isValid(@Nullable Object data);

    /** Checks the data and returns all that is wrong with it, up to the limit on errors. */
    Result validate(@Nullable Object data);
}
