package dev.portcullis.sample.playground;

import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;
import tools.jackson.core.StreamReadConstraints;
import tools.jackson.core.StreamReadFeature;
import tools.jackson.core.TokenStreamLocation;
import tools.jackson.core.exc.StreamConstraintsException;
import tools.jackson.core.json.JsonFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.json.JsonMapper;

/** Reads JSON or YAML as maps, lists and exact scalars. Text that opens with a bracket is JSON. */
final class Document {
    static final int DEEPEST = 32;

    private static final JsonMapper JSON = JsonMapper.builder(JsonFactory.builder()
                    .streamReadConstraints(StreamReadConstraints.builder()
                            .maxNestingDepth(DEEPEST)
                            .build())
                    .build())
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .build();

    private Document() {}

    /** {@code input} is what a {@link Mistake} calls the text. */
    static @Nullable Object read(String input, String text) {
        String start = text.stripLeading();
        return start.startsWith("{") || start.startsWith("[") ? json(input, text) : new YamlDocument(input).read(text);
    }

    private static @Nullable Object json(String input, String text) {
        try {
            return JSON.readValue(text, Object.class);
        } catch (StreamConstraintsException limit) {
            throw limit.getOriginalMessage().contains("nesting depth") ? tooDeep(input) : hugeNumber(input, "");
        } catch (NumberFormatException exponent) {
            throw hugeNumber(input, "");
        } catch (JacksonException malformed) {
            TokenStreamLocation at = malformed.getLocation();
            // After its first clause, Jackson's message turns to Jackson's settings.
            String reason = malformed.getOriginalMessage().split("(?<!'):|\\s\\(for |\\s\\(start marker", 2)[0];
            throw new Mistake(
                    input,
                    at == null ? "" : place(at.getLineNr(), at.getColumnNr()),
                    "This is not valid JSON. " + reason + ".",
                    "Check the commas, brackets and double quotes.");
        }
    }

    static String place(int line, int column) {
        return "line " + line + ", column " + column;
    }

    static Mistake tooDeep(String input) {
        return new Mistake(
                input, "", "The " + input + " is nested deeper than " + DEEPEST + " levels.", "Use fewer levels.");
    }

    static Mistake hugeNumber(String input, String location) {
        return new Mistake(input, location, "A number is too large to read.", "Use at most 1,000 digits.");
    }
}
