package dev.portcullis.internal.data;

import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Equality of data as JSON has it: 1 equals 1.0, members in any order, and a record equals the map of its components.
 * A fingerprint is a String because hash sets stay fast on Strings whose hashes a client made collide.
 */
public final class Fingerprint {
    private Fingerprint() {}

    /** Text that is equal for equal values, and only for them. */
    public static String of(@Nullable Object value, Limits limits) {
        StringBuilder print = new StringBuilder();
        append(value, print, limits, 0);
        return print.toString();
    }

    private static void append(@Nullable Object wrapped, StringBuilder print, Limits limits, int depth) {
        if (depth > limits.depth()) {
            throw LimitReached.nesting(limits.depth());
        }
        Object value = Rejected.original(Values.unwrap(wrapped));
        if (value == null || value == Values.ABSENT) {
            print.append('_');
            return;
        }
        Kind kind = Kind.of(value);
        print.append(kind.name(), 0, 2);
        switch (kind) {
            case NUMBER -> {
                BigDecimal exact = limits.numbers().exact((Number) value);
                appendText(String.valueOf(exact == null ? value : exact.stripTrailingZeros()), print);
            }
            case LIST -> {
                Containers.items(value).forEach(item -> append(item, print, limits, depth + 1));
                print.append(']');
            }
            case MAP -> {
                Map<String, @Nullable Object> sorted = new TreeMap<>();
                Containers.members(value).forEach(m -> sorted.put(Containers.name(m.getKey()), m.getValue()));
                sorted.forEach((name, member) -> {
                    appendText(name, print);
                    append(member, print, limits, depth + 1);
                });
                print.append('}');
            }
            default ->
                appendText(
                        value instanceof byte[] bytes
                                ? new String(bytes, StandardCharsets.ISO_8859_1)
                                : Containers.name(value),
                        print);
        }
    }

    private static void appendText(String text, StringBuilder print) {
        print.append(text.length()).append(':').append(text);
    }
}
