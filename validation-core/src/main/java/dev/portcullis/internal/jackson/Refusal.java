package dev.portcullis.internal.jackson;

import dev.portcullis.ViolationException;
import dev.portcullis.internal.data.Path;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * A constructor's or setter's refusal of its values. The exception's text may quote them, so it is not kept.
 *
 * @param thrown the application's own violations, with paths inside the object; null for any other exception
 */
public record Refusal(Path path, @Nullable ViolationException thrown) {
    static Refusal of(Path path, Throwable failure) {
        Throwable cause = failure;
        while (cause instanceof JacksonException) {
            cause = cause.getCause();
        }
        return new Refusal(path, cause instanceof ViolationException own ? own : null);
    }
}
