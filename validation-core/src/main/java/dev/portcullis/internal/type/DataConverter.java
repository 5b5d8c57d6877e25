package dev.portcullis.internal.type;

import org.jspecify.annotations.Nullable;

/** Makes a Java value of data that nothing has bound. */
@FunctionalInterface
public interface DataConverter {

    /** The value, or null if the type cannot hold the data. */
    @Nullable
    Object convert(Object data, DeclaredType type);
}
