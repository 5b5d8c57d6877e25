package dev.portcullis.spring.internal.sql;

import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.format.Uuid;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.time.Year;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads a value as text, a number, a truth value or a UUID. Each gives null for a value that is no such thing. */
final class ScalarValues {
    private static final Pattern DIGITS = Pattern.compile("[+-]?[0-9]+");

    private ScalarValues() {}

    /** Those of the parameters that are not null. */
    static List<Object> forms(@Nullable Object... parameters) {
        return Arrays.stream(parameters).filter(Objects::nonNull).distinct().toList();
    }

    static String text(Object value) {
        return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }

    /** Leaves one space of a text that has nothing else, since Oracle takes the empty text for null. */
    static String withoutPadding(String text) {
        int end = text.length();
        while (end > 1 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.substring(0, end);
    }

    /** Null for half a surrogate pair, which would be encoded as a question mark. */
    static byte @Nullable [] utf8(String text) {
        return StandardCharsets.UTF_8.newEncoder().canEncode(text) ? text.getBytes(StandardCharsets.UTF_8) : null;
    }

    static @Nullable BigDecimal number(Object value) {
        try {
            return Limits.DEFAULT.numbers().read(value instanceof Year year ? year.getValue() : value);
        } catch (LimitReached huge) {
            return null;
        }
    }

    /** Text such as 1e3 is no id: the application would fail on it where it uses the value. */
    static @Nullable Object whole(Object value) {
        BigDecimal number =
                value instanceof String text && !DIGITS.matcher(text).matches() ? null : number(value);
        if (number == null || !Numbers.isWhole(number)) {
            return null;
        }
        int bits = number.toBigInteger().bitLength();
        if (bits < Long.SIZE) {
            return number.longValue();
        }
        // Only an unsigned bigint reaches this far.
        return bits == Long.SIZE ? number : null;
    }

    static @Nullable Float nearestFloat(Object value) {
        BigDecimal number = number(value);
        return number != null && isNear(number, number.floatValue()) ? number.floatValue() : null;
    }

    static @Nullable Double nearestDouble(Object value) {
        BigDecimal number = number(value);
        return number != null && isNear(number, number.doubleValue()) ? number.doubleValue() : null;
    }

    private static boolean isNear(BigDecimal number, double rounded) {
        return Double.isFinite(rounded) && (rounded != 0 || number.signum() == 0);
    }

    static @Nullable Boolean truth(Object value) {
        return switch (text(value)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> null;
        };
    }

    static @Nullable UUID uuid(Object value) {
        String text = text(value);
        return Uuid.isValid(text) ? UUID.fromString(text) : null;
    }

    static byte @Nullable [] uuidBytes(Object value) {
        UUID id = uuid(value);
        return id == null
                ? null
                : ByteBuffer.allocate(2 * Long.BYTES)
                        .putLong(id.getMostSignificantBits())
                        .putLong(id.getLeastSignificantBits())
                        .array();
    }
}
