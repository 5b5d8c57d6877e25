package dev.portcullis.internal.rules;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes the JSON Schema keywords of definitions. */
public final class Keywords {
    /** What {@code required} asks of a value that is present. */
    static final Map<String, Object> FILLED =
            of("not", of("type", "null"), "pattern", "\\S", "minItems", 1, "minProperties", 1);

    private Keywords() {}

    /** A map of alternating keywords and values, in their order. */
    public static Map<String, Object> of(Object... keywordsAndValues) {
        Map<String, Object> keywords = new LinkedHashMap<>();
        for (int i = 0; i < keywordsAndValues.length; i += 2) {
            keywords.put((String) keywordsAndValues[i], keywordsAndValues[i + 1]);
        }
        return Collections.unmodifiableMap(keywords);
    }

    /** An ECMA-262 group that matches any of these texts. */
    static String anyText(List<String> texts) {
        return texts.stream()
                .map(text -> text.replaceAll("[\\\\^$.*+?()\\[\\]{}|/]", "\\\\$0"))
                .collect(Collectors.joining("|", "(?:", ")"));
    }
}
