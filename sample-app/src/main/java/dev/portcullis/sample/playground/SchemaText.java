package dev.portcullis.sample.playground;

import dev.portcullis.JsonSchemaOptions;
import dev.portcullis.Schema;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Turns what a visitor typed into a schema. */
final class SchemaText {
    /** Text that starts as {@code path=rules} is lines for {@code @Validate}, which YAML would join into one. */
    private static final Pattern PATH_AND_RULES = Pattern.compile("[^\\s:|=\"'{\\[]++\\s*+=");

    private SchemaText() {}

    /** The text as maps, lists and scalars. */
    static @Nullable Object parse(Trial.Language language, String text) {
        List<String> lines = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toList();
        boolean annotation = language == Trial.Language.RULES
                && !lines.isEmpty()
                && PATH_AND_RULES.matcher(lines.get(0)).lookingAt();
        return annotation ? lines : Document.read("schema", text);
    }

    static Schema schema(Trial.Language language, @Nullable Object document) {
        return switch (language) {
            case RULES -> rules(document);
            case CERBERUS ->
                Schema.cerberus(map(document, "Write each field's name with its rules, as in name: {type: string}."));
            case JSON_SCHEMA -> jsonSchema(document);
        };
    }

    private static Schema rules(@Nullable Object document) {
        if (document instanceof String rules) {
            return Schema.rules(rules);
        }
        if (document instanceof List<?> list && list.stream().allMatch(String.class::isInstance)) {
            return Schema.rules(list.toArray(String[]::new));
        }
        return Schema.rules(map(document, "Write a line for each field, as in name: required|string."));
    }

    /** Text would be taken for the place of a file, so only a map or a boolean is passed on. */
    private static Schema jsonSchema(@Nullable Object document) {
        return Schema.jsonSchema(
                document instanceof Boolean always ? always : map(document, "Start with {\"type\": \"object\"}."),
                JsonSchemaOptions.defaults().resources(false));
    }

    private static Map<String, ?> map(@Nullable Object document, String remedy) {
        if (!(document instanceof Map<?, ?> map)) {
            throw new Mistake("schema", "", "The schema must be a map.", remedy);
        }
        Map<String, @Nullable Object> named = new LinkedHashMap<>();
        map.forEach((key, value) -> named.put(key.toString(), value));
        return named;
    }
}
