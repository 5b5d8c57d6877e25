package dev.portcullis.spi;

import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** An application's own messages and labels, such as Spring's MessageSource. It must be thread-safe. */
@FunctionalInterface
public interface Messages {
    /**
     * Returns the text of a key as it is stored, or null if there is none. The keys are
     * {@code portcullis.message.<path>.<code>}, {@code portcullis.message.<code>} and {@code portcullis.label.<path>},
     * and any that a schema's own message or label refers to as {@code {key}}.
     */
    @Nullable
    String find(String key, Locale locale);
}
