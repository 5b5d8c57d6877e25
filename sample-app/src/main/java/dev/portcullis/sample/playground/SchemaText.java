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

    static Schema read(Trial.Language language, String text) {
        return switch (language) {
            case RULES -> rules(text);
            case CERBERUS ->
                Schema.cerberus(map(
                        Document.read("schema", text),
                        "Write each field's name with its rules, as in name: {type: string}."));
            case JSON_SCHEMA -> jsonSchema(Document.read("schema", text));
        };
    }

    private static Schema rules(String text) {
        String[] lines = text.lines()
                .map(String::strip)
                .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                .toArray(String[]::new);
        if (lines.length > 0 && PATH_AND_RULES.matcher(lines[0]).lookingAt()) {
            return Schema.rules(lines);
        }
        Object document = Document.read("schema", text);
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
