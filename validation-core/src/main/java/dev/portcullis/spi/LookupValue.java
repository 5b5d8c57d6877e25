package dev.portcullis.spi;

import org.jspecify.annotations.Nullable;

/**
 * Supplies what a {@code {name}} stands for in {@code exists} and {@code unique}, such as the current tenant. It must be
 * thread-safe.
 *
 * <pre>{@code
 * builder.lookupValue("tenant", Tenants::current); // unique:users,email,where:tenant_id={tenant}
 * }</pre>
 */
@FunctionalInterface
public interface LookupValue {
    /**
     * Returns the value for the validation that is running on this thread: text, a number, a boolean, a date, a UUID or
     * an enum constant. In Spring it may also be a {@code Mono} of one, which is subscribed to in the caller's context.
     *
     * <p>Null is a fault of the application, and ends the validation with an {@link IllegalStateException}. An exception
     * that this method throws reaches the caller as it is.
     */
    @Nullable
    Object get();
}
