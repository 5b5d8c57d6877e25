package dev.portcullis.internal.message;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Path;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Writes values as a client must send them, which is the same in every language. */
final class ValueText {
    private static final int MOST_LISTED = 20;
    private static final int DEEPEST = 3;
    private static final Set<String> JSON_WORDS = Set.of("true", "false", "null");
    private static final Pattern WORDS = Pattern.compile("[\\p{L}\\p{N}](?:[\\p{L}\\p{M}\\p{N} _./:+*-]*+(?<![ .]))?");
    private static final Pattern NUMBER = Pattern.compile("-?[0-9]++(?:\\.[0-9]++)?(?:[eE][-+]?[0-9]++)?");

    private ValueText() {}

    static String plain(@Nullable Object value) {
        return value instanceof BigDecimal number && Math.abs(number.scale()) < 100
                ? number.toPlainString()
                : String.valueOf(value);
    }

    /** The first values, between commas. */
    static String listed(Collection<?> values, Function<@Nullable Object, String> text) {
        StringJoiner listed = new StringJoiner(", ", "", values.size() > MOST_LISTED ? ", …" : "");
        Iterator<?> each = values.iterator();
        for (int i = 0; i < MOST_LISTED && each.hasNext(); i++) {
            listed.add(text.apply(each.next()));
        }
        return listed.toString();
    }

    /** Plain words stand bare. If any value could be misread so, as {@code "1"} or {@code "a,b"} could, all are JSON. */
    static String choices(Collection<?> values) {
        boolean words = values.stream()
                .limit(MOST_LISTED)
                .allMatch(value -> !(value instanceof CharSequence text)
                        || (WORDS.matcher(text).matches() && !isJsonLiteral(text.toString())));
        boolean alike = values.stream().limit(MOST_LISTED).allMatch(CharSequence.class::isInstance);
        return listed(values, words && alike ? ValueText::plain : ValueText::json);
    }

    /** Whether text would be a number, a boolean or null without its quotes. */
    static boolean isJsonLiteral(String text) {
        return JSON_WORDS.contains(text) || isNumber(text);
    }

    static boolean isNumber(String text) {
        return NUMBER.matcher(text).matches();
    }

    static String json(@Nullable Object value) {
        return json(value, 0);
    }

    private static String json(@Nullable Object value, int depth) {
        if (value instanceof CharSequence text) {
            return '"'
                    + printable(
                            Path.shorten(text.toString()).replace("\\", "\\\\").replace("\"", "\\\""))
                    + '"';
        }
        if (value instanceof Collection<?> items) {
            return "[" + (depth == DEEPEST ? "…" : listed(items, item -> json(item, depth + 1))) + "]";
        }
        if (value instanceof Map<?, ?> map) {
            Function<@Nullable Object, String> member =
                    key -> json(Containers.name(key)) + ": " + json(map.get(key), depth + 1);
            return "{" + (depth == DEEPEST ? "…" : listed(map.keySet(), member)) + "}";
        }
        return plain(value);
    }

    /** Text with JSON's escapes for what cannot be seen, so that a client's key cannot break a line or turn it round. */
    static String printable(String text) {
        if (isVisibleAscii(text)) {
            return text;
        }
        StringBuilder shown = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (isInvisible(c)) {
                for (char unit : Character.toChars(c)) {
                    shown.append(String.format("\\u%04x", (int) unit));
                }
            } else {
                shown.appendCodePoint(c);
            }
        });
        return shown.toString();
    }

    private static boolean isVisibleAscii(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) < ' ' || text.charAt(i) > '~') {
                return false;
            }
        }
        return true;
    }

    private static boolean isInvisible(int c) {
        int type = Character.getType(c);
        return type == Character.CONTROL
                || type == Character.FORMAT
                || type == Character.SURROGATE
                || type == Character.LINE_SEPARATOR
                || type == Character.PARAGRAPH_SEPARATOR;
    }
}
