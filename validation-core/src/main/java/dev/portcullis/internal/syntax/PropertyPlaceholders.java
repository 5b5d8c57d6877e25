package dev.portcullis.internal.syntax;

import dev.portcullis.internal.rules.Settings;

/** Fills {@code ${name}} in the texts of annotations. It runs when they are compiled, so it never sees any data. */
public final class PropertyPlaceholders {
    private PropertyPlaceholders() {}

    /** Reads an annotation's {@code path=rules} line. */
    public static Declaration declaration(String line, Settings settings) {
        MaskedRules masked = MaskedRules.of(line, settings);
        if (masked.placeholders().isEmpty()) {
            return Declaration.ofLine(line);
        }
        int equals = Declaration.endOfPath(masked.text());
        String path = equals < 0 ? "" : masked.text().substring(0, equals);
        masked.in(path).forEach(placeholder -> placeholder.doubt(true, ""));
        return Declaration.of(
                masked.filled(path, true), new MaskedRules(masked.text().substring(equals + 1), masked.placeholders()));
    }

    /** Fills a message or a label. Any text is valid there, so a default is not used. */
    public static String inText(String text, Settings settings, String location) {
        return PropertyPlaceholder.replaceAll(
                text, settings, placeholder -> filled(placeholder.inMessage(settings), false, location));
    }

    /** Fills the name of a schema. */
    public static String inName(String name, Settings settings) {
        return PropertyPlaceholder.replaceAll(name, settings, placeholder -> filled(placeholder, true, ""));
    }

    private static String filled(PropertyPlaceholder placeholder, boolean withDefault, String location) {
        placeholder.doubt(withDefault, location);
        return placeholder.text(withDefault);
    }
}
