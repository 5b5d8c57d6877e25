package dev.portcullis.internal.jsonschema;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The keywords that mean something in one schema resource.
 *
 * @param ignored those of the other draft, and of vocabularies that the meta-schema leaves out
 * @param assertsFormats whether the meta-schema asks for formats to be checked
 */
record Dialect(boolean draft07, Set<String> ignored, boolean assertsFormats) {
    static final Dialect DRAFT_2020_12 = new Dialect(false, Set.of("additionalItems"), false);
    static final Dialect DRAFT_07 = new Dialect(
            true,
            words("$anchor $dynamicAnchor $dynamicRef prefixItems minContains maxContains dependentRequired"
                    + " dependentSchemas unevaluatedItems unevaluatedProperties"),
            false);

    private static final String VOCABULARY = "https://json-schema.org/draft/2020-12/vocab/";
    private static final Map<String, Set<String>> VOCABULARIES = Map.of(
            "core",
            Set.of(),
            "meta-data",
            Set.of(),
            "content",
            Set.of(),
            "format-annotation",
            Set.of(),
            "format-assertion",
            Set.of(),
            "unevaluated",
            words("unevaluatedItems unevaluatedProperties"),
            "applicator",
            words("prefixItems items contains additionalProperties properties patternProperties dependentSchemas"
                    + " propertyNames if then else allOf anyOf oneOf not"),
            "validation",
            words("type const enum multipleOf maximum exclusiveMaximum minimum exclusiveMinimum maxLength minLength"
                    + " pattern maxItems minItems uniqueItems maxContains minContains maxProperties minProperties"
                    + " required dependentRequired"));

    static Set<String> words(String spaced) {
        return Set.of(spaced.split(" "));
    }

    /** The dialect of a standard meta-schema, or null. Draft-07 only added keywords to draft-06. */
    static @Nullable Dialect standard(String uri) {
        return switch (uri.replaceFirst("^https?://", "")) {
            case "json-schema.org/draft/2020-12/schema",
                    "json-schema.org/schema",
                    "spec.openapis.org/oas/3.1/dialect/base" -> DRAFT_2020_12;
            case "json-schema.org/draft-07/schema", "json-schema.org/draft-06/schema" -> DRAFT_07;
            default -> null;
        };
    }

    /** The dialect that a meta-schema's {@code $vocabulary} describes. */
    static Dialect of(Part vocabularies) {
        Set<String> used = new HashSet<>();
        vocabularies.members().forEach((uri, required) -> {
            String name = uri.startsWith(VOCABULARY) ? uri.substring(VOCABULARY.length()) : "";
            if (required.flag() && !VOCABULARIES.containsKey(name)) {
                throw required.mistake(
                        "The vocabulary " + uri + " is required, but is not known.", "Make it optional.");
            }
            used.add(name);
        });
        Set<String> ignored = new HashSet<>(DRAFT_2020_12.ignored);
        VOCABULARIES.forEach((name, keywords) -> ignored.addAll(used.contains(name) ? Set.of() : keywords));
        return new Dialect(false, ignored, used.contains("format-assertion"));
    }
}
