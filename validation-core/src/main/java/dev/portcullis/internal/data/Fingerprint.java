package dev.portcullis.internal.data;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import org.jspecify.annotations.Nullable;

/**
 * A key for a scalar in a hash set, by the same {@link Equality} as for any value. It is a String because hash sets stay
 * fast on Strings whose hashes a client made collide.
 */
public final class Fingerprint {
    private Fingerprint() {}

    /** Text that is equal for equal scalars, and only for them. It shows where it ends, so several can be joined. */
    public static String of(@Nullable Object scalar, Limits limits) {
        Object value = Equality.compared(scalar);
        if (value == null) {
            return "_";
        }
        Kind kind = Kind.of(value);
        if (kind == Kind.LIST || kind == Kind.MAP) {
            throw new IllegalArgumentException("A list or map has no fingerprint.");
        }
        BigDecimal exact = value instanceof Number number ? limits.numbers().exact(number) : null;
        String text = exact == null ? text(value) : exact.stripTrailingZeros().toString();
        return kind.name() + text.length() + ':' + text;
    }

    /** What tells apart two scalars of one kind, unless they are finite numbers. */
    static String text(Object scalar) {
        return scalar instanceof byte[] bytes
                ? new String(bytes, StandardCharsets.ISO_8859_1)
                : Containers.name(scalar);
    }
}
