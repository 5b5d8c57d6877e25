package dev.portcullis.spi;

import org.jspecify.annotations.Nullable;

/** Supplies the value of a field that is absent, or null without being {@code nullable}. It must be thread-safe. */
@FunctionalInterface
public interface DefaultValue extends Step {
    /**
     * Returns the value, which is then transformed and checked as any other. It may read other defaults. The exceptions
     * that make a {@link Transform} fail give a violation here too.
     */
    @Nullable
    Object get(Context context);
}
