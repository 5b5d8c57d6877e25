package dev.portcullis.spring.internal.openapi;

import dev.portcullis.internal.export.Fragment;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import java.util.function.UnaryOperator;
import tools.jackson.databind.ObjectWriter;
import tools.jackson.databind.SerializationFeature;
import tools.jackson.databind.json.JsonMapper;

/**
 * An exported schema as OpenAPI wants it, with its {@code $defs} as components.
 *
 * @param components by a name that depends on their content, so that the same type with other rules gets its own
 */
record Description(Fragment schema, Map<String, Object> components) {
    static final String COMPONENTS = "#/components/schemas/";
    private static final String DEFINITIONS = "#/$defs/";
    private static final ObjectWriter SORTED =
            JsonMapper.shared().writer().with(SerializationFeature.ORDER_MAP_ENTRIES_BY_KEYS);

    /** A value that is sent as {@code text} cannot be null. */
    static Description of(Map<String, Object> exported, boolean text) {
        Map<?, ?> definitions = exported.get("$defs") instanceof Map<?, ?> named ? named : Map.of();
        String suffix = "_"
                + UUID.nameUUIDFromBytes(SORTED.writeValueAsBytes(List.of(definitions, text)))
                        .toString()
                        .substring(0, 8);
        UnaryOperator<Fragment> adapt = part ->
                Variants.listed(withUsualFormat(linked(text ? withoutNull(withoutConversions(part)) : part, suffix)));
        Map<String, Object> components = new LinkedHashMap<>();
        definitions.forEach((name, schema) -> components.put(
                name + suffix, Fragment.read(schema).everywhere(adapt).plain()));
        return new Description(
                Fragment.read(exported).without("$schema", "$defs").everywhere(adapt), components);
    }

    private static Fragment linked(Fragment part, String suffix) {
        return part.get("$ref") instanceof String reference
                ? part.with("$ref", COMPONENTS + reference.substring(DEFINITIONS.length()) + suffix)
                : part;
    }

    /** Tools know only the formats in ASCII, and every URI is an IRI. */
    private static Fragment withUsualFormat(Fragment part) {
        return part.get("format") instanceof String format && format.startsWith("iri")
                ? part.with("format", "u" + format.substring(1))
                : part;
    }

    /** That text is converted to its type goes without saying. */
    private static Fragment withoutConversions(Fragment part) {
        return part.withoutRules(Set.of("integer", "numeric", "boolean")::contains);
    }

    private static Fragment withoutNull(Fragment part) {
        Fragment rest = part;
        for (String keyword : List.of("type", "enum")) {
            List<?> others = part.list(keyword).stream()
                    .filter(each -> keyword.equals("type") ? !"null".equals(each) : each != null)
                    .toList();
            rest = others.isEmpty() ? rest : rest.with(keyword, others);
        }
        return rest;
    }
}
