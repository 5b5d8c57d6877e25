package dev.portcullis.internal.binding;

import dev.portcullis.internal.types.Decoder;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Asks deserializers about the values of one body. Each refusal costs an exception, so they are remembered, and after
 * too many the body is given up as invalid.
 */
final class Refusals {

    private static final int MOST = 2_000;

    private final Map<Decoder, Set<String>> known = new IdentityHashMap<>(0);
    private int count;

    /** What the decoder reads, or {@link Decoder#REFUSED}. */
    @Nullable
    Object attempt(@Nullable Decoder decoder, Object value) {
        if (decoder == null || tooMany()) {
            return Decoder.REFUSED;
        }
        if (count > 0 && known.getOrDefault(decoder, Set.of()).contains(print(value))) {
            return Decoder.REFUSED;
        }
        Object read = decoder.attempt(value);
        if (read == Decoder.REFUSED) {
            count++;
            known.computeIfAbsent(decoder, key -> new HashSet<>()).add(print(value));
        }
        return read;
    }

    boolean tooMany() {
        return count >= MOST;
    }

    private static String print(Object value) {
        return (value instanceof String ? "\"" : "") + value;
    }
}
