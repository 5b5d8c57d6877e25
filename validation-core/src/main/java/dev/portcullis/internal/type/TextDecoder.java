package dev.portcullis.internal.type;

import org.jspecify.annotations.Nullable;

/** Reads a value that is sent as text, such as a map's key. */
@FunctionalInterface
public interface TextDecoder {
    /** The Java value. It throws for text that it can't read, and the exception may quote that text. */
    @Nullable
    Object read(String text);

    /** The Java value, or null for text that it can't read. */
    default @Nullable Object attempt(String text) {
        try {
            return read(text);
        } catch (RuntimeException unreadable) {
            return null;
        }
    }
}
