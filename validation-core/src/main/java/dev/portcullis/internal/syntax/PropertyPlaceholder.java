package dev.portcullis.internal.syntax;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.rules.Settings;
import java.util.Locale;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One {@code ${name}} or {@code ${name:default}} in an annotation.
 *
 * @param value the property's value, or null if it does not exist
 * @param fallback the text after the colon, or null if there is no colon
 */
record PropertyPlaceholder(
        String written,
        String name,
        @Nullable String value,
        @Nullable String fallback) {

    /** It is narrow, so that a pattern such as {@code \${2}} or {@code [${}]} is left alone. */
    private static final Pattern SYNTAX =
            Pattern.compile("(?<!\\\\)\\$\\{([A-Za-z][\\w.\\[\\]-]*+)(?::((?:[^{}|\"]++|\\{[^{}|\"]*+})*+))?}");

    /** Replaces each placeholder in a text. What takes its place is not searched for more. */
    static String replaceAll(String text, Settings settings, Function<PropertyPlaceholder, String> replacement) {
        if (!text.contains("${")) {
            return text;
        }
        return SYNTAX.matcher(text).replaceAll(found -> {
            String name = found.group(1);
            String fallback =
                    found.group(2) == null ? null : replaceAll(found.group(2), settings, inner -> inner.text(true));
            return Matcher.quoteReplacement(
                    replacement.apply(new PropertyPlaceholder(found.group(), name, valueOf(name, settings), fallback)));
        });
    }

    private static @Nullable String valueOf(String name, Settings settings) {
        try {
            return settings.properties().apply(name);
        } catch (IllegalArgumentException unresolvable) {
            throw new SchemaException(
                    "",
                    "The property \"" + name + "\" has a placeholder of its own that can't be filled.",
                    "Define the property that it refers to.");
        }
    }

    boolean hasOnlyDefault() {
        return value == null && fallback != null;
    }

    /** The value, or else the default if that is wanted, or else the placeholder itself. */
    String text(boolean withDefault) {
        return value != null ? value : withDefault && fallback != null ? fallback : written;
    }

    /** Reports a value that is empty, and a placeholder that stays as written though it looks like a property's. */
    void doubt(boolean withDefault, String location) {
        if (value != null && value.isBlank()) {
            Doubts.report(location, "The property \"" + name + "\" is empty.", "Give it a value.");
        } else if (hasOnlyDefault() && !withDefault) {
            Doubts.report(
                    location,
                    "There is no property \"" + name + "\", and any text is valid here, so " + written
                            + " stays as it is and its default is not used.",
                    "Define the property. If the text is meant as a rule's argument, put it in double quotes.");
        } else if (value == null && fallback == null && !isPlainWord()) {
            Doubts.report(
                    location,
                    "There is no property \"" + name + "\", so " + written + " stays as it is.",
                    "Define the property. If the text is meant as a rule's argument, put it in double quotes.");
        }
    }

    /** In a message, {@code ${path}} may be a word for clients to see, though Spring finds the variable PATH for it. */
    PropertyPlaceholder inMessage(Settings settings) {
        boolean byAccident =
                value != null && isPlainWord() && value.equals(valueOf(name.toUpperCase(Locale.ROOT), settings));
        return byAccident ? new PropertyPlaceholder(written, name, null, fallback) : this;
    }

    /** A name such as that of {@code ${price}} is as likely to be text about a template. */
    private boolean isPlainWord() {
        return name.chars().allMatch(Character::isLetter) && !name.equals(name.toUpperCase(Locale.ROOT));
    }
}
