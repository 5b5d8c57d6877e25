package dev.portcullis.internal.body;

import org.jspecify.annotations.Nullable;
import tools.jackson.databind.ObjectMapper;

/** The application's message converter or decoder, set to read one request's body. */
@FunctionalInterface
public interface BodyConverter {
    /**
     * Reads the bytes with a given mapper in the place of its own, on the calling thread. Text is in UTF-8, unless it
     * is in UTF-16 or UTF-32 and says so itself.
     */
    @Nullable
    Object read(ObjectMapper mapper, byte[] bytes) throws Exception;
}
