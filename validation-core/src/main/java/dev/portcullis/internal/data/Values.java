package dev.portcullis.internal.data;

import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ContainerNode;
import tools.jackson.databind.node.POJONode;
import tools.jackson.databind.node.StringNode;

/** Single values: absence, wrappers, text and emptiness. */
public final class Values {
    /** Stands for a field that is not there, which differs from one that is null. */
    public static final Object ABSENT = new Object();

    /** Stands in a normalized body for a required property that the rules leave out. It is neither checked nor bound. */
    public static final Object OMITTED = new Object();

    private static final int LONG = 100;

    private Values() {}

    /**
     * Takes a value out of its {@link Wrapper}, JSON node, proxy or {@link Converted}. JSON objects and arrays stay as they
     * are, and what is not loaded becomes {@link Unloaded}.
     */
    public static @Nullable Object unwrap(@Nullable Object value) {
        if (value == null || value instanceof String || value instanceof Number) {
            return value;
        }
        if (value instanceof Converted converted) {
            return converted.value();
        }
        return value instanceof JsonNode node ? unwrapJson(node) : unwrapObject(value);
    }

    private static @Nullable Object unwrapObject(Object value) {
        // The usual values are told without a look-up by class.
        boolean plain = value.getClass().getClassLoader() == null
                ? !(value instanceof Optional
                        || value instanceof OptionalInt
                        || value instanceof OptionalLong
                        || value instanceof OptionalDouble
                        || value instanceof AtomicReference)
                : value instanceof Members || value instanceof Items || value instanceof Enum;
        if (plain) {
            return value;
        }
        Wrapper wrapper = Wrapper.of(value.getClass());
        return wrapper == null ? LazyLoading.resolve(value) : unwrap(wrapper.content(value));
    }

    private static @Nullable Object unwrapJson(JsonNode node) {
        if (node instanceof StringNode text) {
            return text.stringValue();
        }
        if (node instanceof ContainerNode) {
            return node;
        }
        return switch (node.getNodeType()) {
            case NUMBER -> node.numberValue();
            case BOOLEAN -> node.booleanValue();
            case NULL -> null;
            case MISSING -> ABSENT;
            case BINARY -> node.binaryValue();
            case POJO -> unwrap(((POJONode) node).getPojo());
            default -> node;
        };
    }

    /** True for a value that is neither absent nor null. */
    public static boolean exists(@Nullable Object value) {
        return value != null && value != ABSENT;
    }

    /** True for text or a number so long that it should not be read again for each of many other values. */
    public static boolean isLong(@Nullable Object value) {
        return (value instanceof CharSequence text && text.length() > LONG)
                || (value instanceof BigDecimal decimal && decimal.precision() > LONG)
                || (value instanceof BigInteger integer && integer.bitLength() > 3 * LONG);
    }

    /** The text of a value of {@link Kind#TEXT}, and null for any other. */
    public static @Nullable String text(@Nullable Object value) {
        if (value instanceof String text) {
            return text;
        }
        if (value instanceof Enum<?> constant) {
            return constant.name();
        }
        return value != null && Kind.of(value) == Kind.TEXT ? value.toString() : null;
    }

    /** The text of text or the plain digits of a number, for rules such as {@code regex} that take either. */
    public static @Nullable String spelling(@Nullable Object value, Numbers numbers) {
        if (Numbers.isSmall(value)) {
            return String.valueOf(value);
        }
        if (value instanceof Number number) {
            BigDecimal exact = numbers.exact(number);
            // 12.0 is spelled as 12 is, since a parser may have read the same JSON as either.
            return exact == null ? null : exact.stripTrailingZeros().toPlainString();
        }
        return text(value);
    }

    /** What {@code required} asks for: not absent, null, blank text, an empty list or map, or an empty file. */
    public static boolean isFilled(@Nullable Object value) {
        if (value instanceof String text) {
            return isFilledText(text);
        }
        if (value == null) {
            return false;
        }
        return switch (Kind.of(value)) {
            case ABSENT -> false;
            case TEXT ->
                !(value instanceof CharSequence || value instanceof Character)
                        || !value.toString().isBlank();
            case LIST -> Containers.size(value) > 0;
            case MAP -> Containers.isObject(value) || Containers.size(value) > 0;
            case FILE -> Uploads.of(value).size() > 0;
            default -> true;
        };
    }

    public static boolean isFilledText(String text) {
        return !text.isEmpty() && (isVisibleAscii(text.charAt(0)) || !text.isBlank());
    }

    /** Whether every instance of a class {@link #isFilled}. */
    public static boolean isAlwaysFilled(Class<?> type) {
        Kind kind = Kind.ofClass(type);
        return kind == Kind.NUMBER
                || kind == Kind.BOOLEAN
                || kind == Kind.DATE
                || (type.isRecord() && kind == Kind.MAP && !Map.class.isAssignableFrom(type));
    }

    private static boolean isVisibleAscii(char c) {
        return c > ' ' && c < 127;
    }

    /** What a variable of a type holds before it is set. */
    public static @Nullable Object zero(Class<?> type) {
        return type.isPrimitive() ? Array.get(Array.newInstance(type, 1), 0) : null;
    }
}
