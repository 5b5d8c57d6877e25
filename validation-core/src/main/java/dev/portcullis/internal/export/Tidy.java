package dev.portcullis.internal.export;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Plain;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes a fragment out as plain maps and lists, without the keywords that its types make idle. */
final class Tidy {
    private static final Map<String, String> TYPE_OF = typesOfKeywords();
    private static final List<String> FIRST =
            List.of("$schema", "title", "description", "$ref", "type", "format", "enum", "const");
    private static final List<String> LAST = List.of("default", "examples", Fragment.RULES, "$defs");
    private static final Set<String> SAME_VALUE = Set.of("allOf", "anyOf", "oneOf", "not", "if", "then", "else");
    private static final Set<String> NEVER_BLANK =
            Set.of("email", "idn-email", "uuid", "date", "date-time", "time", "uri", "hostname", "ipv4", "ipv6");

    private static final Set<String> LEAST_SIZES = Set.of("minLength", "minItems", "minProperties");

    private Tidy() {}

    private static Map<String, String> typesOfKeywords() {
        Map<String, String> types = new HashMap<>();
        Map.of(
                        "string", "minLength maxLength pattern",
                        "integer", "minimum maximum exclusiveMinimum exclusiveMaximum multipleOf",
                        "array",
                                "items prefixItems contains minContains maxContains minItems maxItems uniqueItems unevaluatedItems",
                        "object",
                                "properties patternProperties additionalProperties propertyNames required minProperties maxProperties unevaluatedProperties")
                .forEach((type, keywords) ->
                        Stream.of(keywords.split(" ")).forEach(keyword -> types.put(keyword, type)));
        return types;
    }

    /** The one type that a keyword says something about ("integer" for all numbers), or null. */
    static @Nullable String typeOf(String keyword) {
        return TYPE_OF.get(keyword);
    }

    static Map<String, Object> write(Fragment schema) {
        return write(schema, Fragment.TRUE);
    }

    /** The value has to meet {@code known} in any case, so its types need not be said again. */
    private static Map<String, Object> write(Fragment given, Fragment known) {
        List<String> outer = known.types();
        Fragment schema = withoutIdleBranches(withoutSureTest(given), outer);
        List<String> types = schema.types().stream()
                .filter(outer::contains)
                .filter(type -> isListed(type, schema))
                .toList();
        Map<String, Object> json = new LinkedHashMap<>();
        if (types.isEmpty() || schema.isFalse()) {
            json.put("not", new LinkedHashMap<>());
            return keepingRules(json, schema);
        }
        schema.keywords().keySet().stream()
                .sorted(Comparator.comparingInt(Tidy::position))
                .filter(keyword -> typeOf(keyword) == null || types.contains(typeOf(keyword)))
                .forEach(keyword -> json.put(keyword, value(keyword, schema, types, known)));
        boolean listed =
                schema.has("enum") && (!schema.has("type") || schema.types().equals(Fragment.NOT_NULL.types()));
        if (types.equals(outer) || listed) {
            json.remove("type");
        } else if (types.equals(Fragment.NOT_NULL.types()) && !json.containsKey("not")) {
            json.remove("type");
            json.put("not", write(Fragment.NULL));
        }
        dropImplied(json, schema);
        return keepingRules(
                json, schema.keeping(keyword -> keyword.equals(Fragment.RULES) || !json.containsKey(keyword)));
    }

    /** The rules left unsaid in idle keywords may also be about a value that is absent, so they stay. */
    private static Map<String, Object> keepingRules(Map<String, Object> json, Fragment dropped) {
        List<String> rules = dropped.unsaid();
        if (!rules.isEmpty()) {
            json.put(Fragment.RULES, new ArrayList<>(rules));
        }
        return json;
    }

    private static boolean isListed(String type, Fragment schema) {
        String wanted = type.equals("number") ? "integer" : type;
        return !schema.has("enum")
                || schema.list("enum").stream()
                        .anyMatch(value -> typeOfValue(value).equals(wanted));
    }

    private static int position(String keyword) {
        return FIRST.contains(keyword) ? FIRST.indexOf(keyword) - FIRST.size() : LAST.indexOf(keyword) + 1;
    }

    /** An {@code if} that only repeats lower bounds from beside it always holds. */
    private static Fragment withoutSureTest(Fragment schema) {
        Fragment test = schema.schema("if");
        boolean sure = schema.has("if")
                && !schema.has("unevaluatedItems")
                && !schema.has("unevaluatedProperties")
                && schema.schema("else").isTrue()
                && test.types().containsAll(schema.types())
                && test.without("type").keywords().entrySet().stream()
                        .allMatch(each -> LEAST_SIZES.contains(each.getKey())
                                && (each.getValue().equals(schema.get(each.getKey()))
                                        || !schema.types().contains(typeOf(each.getKey()))));
        return sure ? schema.without("if", "then", "else").and(schema.schema("then")) : schema;
    }

    private static Fragment withoutIdleBranches(Fragment schema, List<String> outer) {
        List<Fragment> possible = schema.schemas("anyOf").stream()
                .filter(branch -> branch.types().stream()
                        .anyMatch(type -> outer.contains(type) && schema.types().contains(type)))
                .toList();
        if (possible.isEmpty() || schema.has("unevaluatedItems") || schema.has("unevaluatedProperties")) {
            return schema;
        }
        return possible.size() == 1 ? schema.without("anyOf").and(possible.get(0)) : schema.with("anyOf", possible);
    }

    private static @Nullable Object value(String keyword, Fragment schema, List<String> types, Fragment known) {
        if (keyword.equals("type")) {
            List<String> names = types.stream()
                    .filter(type -> !type.equals("integer") || !types.contains("number"))
                    .toList();
            return names.size() == 1 ? names.get(0) : new ArrayList<>(names);
        }
        if (keyword.equals("enum")) {
            return Plain.copy(schema.list(keyword).stream()
                    .filter(value -> types.contains(typeOfValue(value)))
                    .toList());
        }
        if (keyword.equals("properties")) {
            Map<String, Fragment> outer = known.schemasByName(keyword);
            Map<String, Object> properties = new LinkedHashMap<>();
            schema.schemasByName(keyword)
                    .forEach((name, member) ->
                            properties.put(name, subschema(member, outer.getOrDefault(name, Fragment.TRUE))));
            return properties;
        }
        Fragment context = SAME_VALUE.contains(keyword)
                ? (schema.has("properties") ? schema : known)
                        .keeping("properties"::equals)
                        .with("type", types)
                : keyword.equals("propertyNames") ? Fragment.of("type", "string") : Fragment.TRUE;
        Object value = schema.get(keyword);
        return value == null
                ? null
                : Plain.copy(Fragment.below(keyword, value, below -> subschema(Fragment.read(below), context)));
    }

    private static Object subschema(Fragment schema, Fragment known) {
        Map<String, Object> json = write(schema, known);
        return json.equals(Map.of("not", Map.of())) ? (Object) false : json;
    }

    private static String typeOfValue(@Nullable Object value) {
        return switch (Kind.of(value)) {
            case NULL -> "null";
            case BOOLEAN -> "boolean";
            case NUMBER -> "integer";
            case LIST -> "array";
            case MAP -> "object";
            default -> "string";
        };
    }

    private static void dropImplied(Map<String, Object> json, Fragment schema) {
        boolean filled = NEVER_BLANK.contains(String.valueOf(json.get("format")))
                || (schema.has("enum")
                        && schema.list("enum").stream()
                                .noneMatch(value -> value instanceof String text && text.isBlank()));
        if (filled) {
            json.remove("pattern", "\\S");
        }
        if (!schema.list("required").isEmpty()) {
            json.remove("minProperties", 1);
        }
        json.remove("not", false);
        json.remove("propertyNames", Map.of());
        if (json.get("allOf") instanceof List<?> all) {
            all.removeIf(part ->
                    Map.of().equals(part) || (filled && Map.of("pattern", "\\S").equals(part)));
            json.remove("allOf", List.of());
        }
    }
}
