package dev.portcullis.spi;

import org.jspecify.annotations.Nullable;

/**
 * Changes a value before it is checked, as {@code trim} does. It must be thread-safe and leave its input as it is. It
 * never sees an absent or null value.
 *
 * <p>A ClassCastException, IllegalArgumentException, ArithmeticException or DateTimeException becomes a violation with
 * the transform's name as its code. Any other exception reaches the caller.
 */
@FunctionalInterface
public interface Transform extends Step {
    /** Returns the value to go on with. */
    @Nullable
    Object apply(Object value);
}
