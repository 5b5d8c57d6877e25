package dev.portcullis.internal.message;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A message with its placeholders found. What is put in their place is never searched for more. */
public final class Template {
    /** Text and the names of placeholders by turns, starting and ending with text. */
    private final String[] parts;

    /** The placeholders' names without a capital, at their places in {@link #parts}. */
    private final String[] names;

    private Template(List<String> parts) {
        this.parts = parts.toArray(String[]::new);
        this.names = new String[this.parts.length];
        for (int i = 1; i < names.length; i += 2) {
            names[i] = uncapitalized(this.parts[i]);
        }
    }

    /** Whether the message holds the input or its index. */
    boolean tellsOfTheData() {
        for (int i = 1; i < parts.length; i += 2) {
            if (parts[i].equalsIgnoreCase("input")
                    || parts[i].equalsIgnoreCase("index")
                    || parts[i].equalsIgnoreCase("position")) {
                return true;
            }
        }
        return false;
    }

    /** A placeholder is a colon and an ASCII name, unless a letter or digit comes before it, as in {@code mailto:x}. */
    public static Template of(String text) {
        List<String> parts = new ArrayList<>();
        int start = 0;
        for (int colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
            int end = colon + 1;
            while (end < text.length()
                    && (isLetter(text.charAt(end)) || (text.charAt(end) == '_' && end > colon + 1))) {
                end++;
            }
            char before = colon == start ? ' ' : text.charAt(colon - 1);
            if (end > colon + 1 && !isLetter(before) && (before < '0' || before > '9')) {
                parts.add(text.substring(start, colon));
                parts.add(text.substring(colon + 1, end));
                start = end;
            }
        }
        parts.add(text.substring(start));
        return new Template(parts);
    }

    /** Text in which nothing is a placeholder. */
    static Template verbatim(String text) {
        return new Template(List.of(text));
    }

    private static boolean isLetter(char c) {
        return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
    }

    /** The text that follows the first placeholder of this name; empty if there is none. */
    String after(String name) {
        for (int i = 1; i < parts.length; i += 2) {
            if (names[i].equals(name)) {
                return parts[i + 1];
            }
        }
        return "";
    }

    /** The names of the placeholders, with {@code :Attribute} as {@code attribute}. */
    public Set<String> placeholders() {
        Set<String> found = new LinkedHashSet<>();
        for (int i = 1; i < parts.length; i += 2) {
            found.add(names[i]);
        }
        return found;
    }

    /** A placeholder with a capital gets its text with one; a placeholder without a value stays as written. */
    public String fill(Function<String, @Nullable String> values) {
        StringBuilder message = new StringBuilder(80).append(parts[0]);
        for (int i = 1; i < parts.length; i += 2) {
            boolean capital = parts[i].charAt(0) <= 'Z';
            String value = values.apply(names[i]);
            if (value == null) {
                message.append(':').append(parts[i]);
            } else if (capital && !value.isEmpty()) {
                int first = value.codePointAt(0);
                message.appendCodePoint(Character.toTitleCase(first))
                        .append(value, Character.charCount(first), value.length());
            } else {
                message.append(value);
            }
            message.append(parts[i + 1]);
        }
        return message.toString();
    }

    private static String uncapitalized(String name) {
        return (Character.toLowerCase(name.charAt(0)) + name.substring(1)).intern();
    }
}
