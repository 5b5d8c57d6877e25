package dev.portcullis.internal.export;

import dev.portcullis.internal.rules.Keywords;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A JSON Schema while it is being put together. It is immutable. The subschemas in its keywords are fragments too.
 *
 * @param keywords none for the schema {@code true}
 */
public record Fragment(Map<String, Object> keywords) {
    private static final Set<String> ONE_SCHEMA = Set.of(
            "not",
            "if",
            "then",
            "else",
            "items",
            "contains",
            "additionalProperties",
            "propertyNames",
            "unevaluatedItems",
            "unevaluatedProperties");
    private static final Set<String> SCHEMA_LIST = Set.of("allOf", "anyOf", "oneOf", "prefixItems");
    private static final Set<String> SCHEMA_MAP = Set.of("properties", "patternProperties", "dependentSchemas");

    public static final String RULES = "x-rules";
    static final List<String> TYPES = List.of("string", "number", "integer", "boolean", "array", "object", "null");
    public static final Fragment TRUE = new Fragment(Map.of());
    static final Fragment FALSE = new Fragment(Map.of("not", TRUE));
    static final Fragment NULL = of("type", "null");
    static final Fragment NOT_NULL = of("type", TYPES.subList(0, TYPES.size() - 1));

    static Fragment of(Object... keywordsAndValues) {
        return read(Keywords.of(keywordsAndValues));
    }

    /** Reads a schema that is written as maps, lists and booleans. */
    public static Fragment read(@Nullable Object schema) {
        if (schema instanceof Fragment fragment) {
            return fragment;
        }
        if (!(schema instanceof Map<?, ?> map)) {
            return Boolean.FALSE.equals(schema) ? FALSE : TRUE;
        }
        Map<String, Object> keywords = new LinkedHashMap<>();
        map.forEach((key, value) -> keywords.put(
                key.toString(),
                key.equals("type") && value instanceof String
                        ? List.of(value)
                        : below(key.toString(), value, Fragment::read)));
        // A list of types merges with others, and "not" does not.
        if (!keywords.containsKey("type")
                && Map.of("type", List.of("null"))
                        .equals(keywords.get("not") instanceof Fragment not ? not.keywords : null)) {
            keywords.remove("not");
            keywords.put("type", NOT_NULL.types());
        }
        return new Fragment(keywords);
    }

    /** A keyword's value with each subschema in it replaced. */
    static Object below(String keyword, Object value, Function<@Nullable Object, Object> change) {
        if (ONE_SCHEMA.contains(keyword)) {
            return change.apply(value);
        }
        if (SCHEMA_LIST.contains(keyword) && value instanceof List<?> list) {
            return list.stream().map(change).collect(Collectors.toCollection(ArrayList::new));
        }
        if (SCHEMA_MAP.contains(keyword) && value instanceof Map<?, ?> map) {
            Map<String, Object> changed = new LinkedHashMap<>();
            map.forEach((name, schema) -> changed.put(name.toString(), change.apply(schema)));
            return changed;
        }
        return value;
    }

    /** A schema that checks nothing, and says which rules it leaves unsaid. */
    static Fragment unsaid(List<String> rules) {
        return rules.isEmpty() ? TRUE : of(RULES, rules.stream().distinct().toList());
    }

    public boolean has(String keyword) {
        return keywords.containsKey(keyword);
    }

    public @Nullable Object get(String keyword) {
        return keywords.get(keyword);
    }

    /** The subschema under a keyword; {@code true} if there is none. */
    public Fragment schema(String keyword) {
        return read(keywords.get(keyword));
    }

    public List<?> list(String keyword) {
        return keywords.get(keyword) instanceof List<?> list ? list : List.of();
    }

    public List<Fragment> schemas(String keyword) {
        return list(keyword).stream().map(Fragment::read).toList();
    }

    public Map<String, Fragment> schemasByName(String keyword) {
        Map<String, Fragment> schemas = new LinkedHashMap<>();
        if (keywords.get(keyword) instanceof Map<?, ?> map) {
            map.forEach((name, schema) -> schemas.put(name.toString(), read(schema)));
        }
        return schemas;
    }

    /** The types that its {@code type} keyword allows. Integers are listed wherever numbers are. */
    public List<String> types() {
        List<?> listed = list("type");
        return has("type")
                ? TYPES.stream()
                        .filter(type -> listed.contains(type) || (type.equals("integer") && listed.contains("number")))
                        .toList()
                : TYPES;
    }

    /** Whether it has a keyword that only says something about this type ("integer" for all numbers). */
    public boolean speaksOf(String type) {
        return keywords.keySet().stream().anyMatch(keyword -> type.equals(Tidy.typeOf(keyword)));
    }

    public Fragment with(String keyword, Object value) {
        Map<String, Object> more = new LinkedHashMap<>(keywords);
        more.put(keyword, value);
        return new Fragment(more);
    }

    public Fragment keeping(Predicate<String> wanted) {
        Map<String, Object> kept = new LinkedHashMap<>(keywords);
        kept.keySet().removeIf(wanted.negate());
        return new Fragment(kept);
    }

    public Fragment without(String... unwanted) {
        return keeping(keyword -> !List.of(unwanted).contains(keyword));
    }

    /** This schema without some of its own {@code x-rules}. */
    public Fragment withoutRules(Predicate<String> unwanted) {
        List<String> rules = list(RULES).stream()
                .map(String::valueOf)
                .filter(unwanted.negate())
                .toList();
        return rules.isEmpty() ? without(RULES) : with(RULES, rules);
    }

    public boolean isTrue() {
        return keywords.isEmpty();
    }

    public boolean isFalse() {
        return keywords.get("not") instanceof Fragment not && not.isTrue();
    }

    public Fragment and(Fragment other) {
        return Conjunction.of(this, other);
    }

    Fragment negated() {
        return isFalse() ? TRUE : keywords.size() == 1 && has("not") ? schema("not") : of("not", this);
    }

    /** This schema with a change made to each one inside it, and then to itself. */
    public Fragment everywhere(UnaryOperator<Fragment> change) {
        Map<String, Object> changed = new LinkedHashMap<>(keywords);
        changed.replaceAll(
                (keyword, value) -> below(keyword, value, schema -> read(schema).everywhere(change)));
        return change.apply(new Fragment(changed));
    }

    /** The keywords as they are, as maps and lists. */
    public Map<String, Object> plain() {
        Map<String, Object> plain = new LinkedHashMap<>(keywords);
        plain.replaceAll((keyword, value) -> keyword.equals("type")
                        && list(keyword).size() == 1
                ? String.valueOf(list(keyword).get(0))
                : keyword.equals("additionalProperties") && schema(keyword).equals(FALSE)
                        ? (Object) false
                        : below(keyword, value, schema -> read(schema).plain()));
        if (!has("not") && NOT_NULL.list("type").equals(get("type"))) {
            plain.remove("type");
            plain.put("not", NULL.plain());
        }
        return plain;
    }

    /** The rules left unsaid here and inside. */
    List<String> unsaid() {
        return parts().stream()
                .flatMap(part -> part.list(RULES).stream())
                .map(String::valueOf)
                .distinct()
                .toList();
    }

    /** This schema and all those inside it. */
    List<Fragment> parts() {
        List<Fragment> parts = new ArrayList<>(List.of(this));
        for (int i = 0; i < parts.size(); i++) {
            parts.get(i).keywords.forEach((keyword, value) -> below(keyword, value, schema -> parts.add(read(schema))));
        }
        return parts;
    }
}
