package dev.portcullis.internal.body;

import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.spi.HostResolver;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** Seeded schemas, in each language, that have rules at every level of {@link Trees} and accept the valid ones. */
final class RandomTreeSchemas {
    enum Language {
        RULE_STRINGS,
        CERBERUS,
        JSON_SCHEMA,
        JAVA_TYPES
    }

    /** The names in {@code @Rules} are rulesets, which are drawn anew for each schema. */
    @Rules("on_node")
    record RuledTree(
            @Rules("on_name") String name,
            @Rules("on_id") Integer id,
            @Rules("on_mail") String mail,
            @Rules("on_tags") List<@Rules("on_tag") Integer> tags,
            @Rules("on_children") @Nullable List<@Rules("on_child") RuledTree> children) {}

    record SetTree(
            @Rules("on_name") String name,
            @Rules("on_id") Integer id,
            @Rules("on_mail") String mail,
            Set<@Rules("on_tag") Integer> tags,
            @Nullable Set<SetTree> children) {}

    record Tree(
            String name,
            Integer id,
            String mail,
            List<Integer> tags,
            @Nullable List<Tree> children) {}

    /** {@code type} is a record that the data can be bound to. */
    record Drawn(Portcullis portcullis, Schema schema, Class<?> type, String text) {}

    private static final Map<String, List<String>> RULES = new LinkedHashMap<>();

    static {
        RULES.put("node", List.of("glance"));
        RULES.put("name", List.of("upper", "alpha_num", "different:mail", "any_of:(trim|alpha_num),(email)"));
        RULES.put("id", List.of("min:0", "exists:nodes,id", "any_of:(exists:nodes,id),(in:-7)"));
        RULES.put("mail", List.of("email:dns", "unique:users,mail"));
        RULES.put("tags", List.of("distinct", "exists:tags,id", "different:children", "doesnt_contain:-1", "glance"));
        RULES.put("tag", List.of("distinct", "exists:tags,id", "in_array:tags.*", "min:0"));
        RULES.put("children", List.of("distinct", "set", "different:tags", "glance", "copied"));
        RULES.put("child", List.of("distinct", "in_array:children.*", "different:tags", "glance"));
    }

    private static final Map<String, String> PATHS = Map.of("node", "", "tag", "tags.*", "child", "children.*");

    private static final List<String> JSON_CHILDREN = List.of(
            "'uniqueItems': true",
            "'not': {'enum': [[1], [{'name': 'x'}]]}",
            "'contains': {'$ref': '#'}",
            "'allOf': [{'uniqueItems': true}, {'not': {'const': [[]]}}]",
            "'if': {'items': {'$ref': '#'}}, 'then': {'minItems': 1}");
    private static final List<String> JSON_ITEMS = List.of(
            "'items': {'$ref': '#'}",
            "'prefixItems': [{'$ref': '#'}], 'unevaluatedItems': {'$ref': '#'}",
            "'anyOf': [{'items': {'$ref': '#'}, 'maxItems': 1}, {'items': {'$ref': '#'}}], 'unevaluatedItems': false",
            "'items': {'oneOf': [{'$ref': '#'}, {'$ref': '#', 'required': ['other']}]}");
    private static final List<String> JSON_NODE = List.of(
            "'unevaluatedProperties': false",
            "'not': {'const': {'name': 'x'}}",
            "'if': {'properties': {'children': {'items': {'$ref': '#'}}}}, 'then': {'required': ['id']}",
            "'patternProperties': {'^child': {'items': {'$ref': '#'}}}");

    private static final List<String> CERBERUS_TYPES = List.of("'list'", "'set'", "['set', 'string']");
    private static final List<String> CERBERUS_CHILDREN =
            List.of("'forbidden': [1, {'name': 'x'}]", "'check_with': 'glance'", "'coerce': 'copied'");
    private static final List<String> CERBERUS_ITEMS = List.of(
            "'schema': 'node'",
            "'anyof': [{'schema': 'node', 'maxlength': 1}, {'schema': 'node'}]",
            "'oneof': [{'schema': 'node', 'coerce': 'copied', 'maxlength': 0}, {'schema': 'node'}]",
            "'allof': [{'schema': 'node'}, {'check_with': 'glance'}]");

    private final Random random;

    RandomTreeSchemas(Random random) {
        this.random = random;
    }

    Drawn draw(Language language, int depth) {
        Map<String, String> rules = new LinkedHashMap<>();
        RULES.forEach((place, options) -> rules.put(place, some(options).collect(Collectors.joining("|"))));
        rules.replaceAll((place, drawn) -> drawn.isEmpty() ? "bail" : drawn);
        Portcullis.Builder builder = withCustomRules();
        return switch (language) {
            case RULE_STRINGS ->
                new Drawn(builder.build(), Schema.rules(lines(rules, depth)), Tree.class, rules.toString());
            case CERBERUS -> {
                String text = cerberus(rules);
                yield new Drawn(builder.build(), Schema.cerberus(parse(text)), Tree.class, text);
            }
            case JSON_SCHEMA -> {
                String text = jsonSchema();
                yield new Drawn(builder.build(), Schema.jsonSchema(parse(text)), Tree.class, text);
            }
            case JAVA_TYPES -> {
                rules.forEach((place, drawn) -> builder.ruleset("on_" + place, drawn));
                Class<?> type = random.nextInt(4) == 0 ? SetTree.class : RuledTree.class;
                yield new Drawn(builder.build(), Schema.type(type), type, type.getSimpleName() + rules);
            }
        };
    }

    /** Rule strings have no recursion, so each level gets lines of its own. */
    private static Map<String, String> lines(Map<String, String> rules, int depth) {
        Map<String, String> lines = new LinkedHashMap<>();
        for (int level = 0; level <= depth + 1; level++) {
            String prefix = "children.*.".repeat(level);
            rules.forEach((place, drawn) -> {
                if (!place.equals("node")) {
                    lines.put(
                            prefix + PATHS.getOrDefault(place, place),
                            drawn.replaceAll("(different|in_array):", "$0" + prefix));
                }
            });
        }
        return lines;
    }

    private String jsonSchema() {
        String fields = "'name': {'pattern': '^[a-z0-9]+$'}, 'id': {'minimum': 0}, 'mail': {'default': 'a'},"
                + " 'tags': {'uniqueItems': true}, 'children': {" + joined(pick(JSON_ITEMS), JSON_CHILDREN) + "}";
        return "{" + joined("'properties': {" + fields + "}", JSON_NODE) + "}";
    }

    private String cerberus(Map<String, String> rules) {
        String children = joined("'type': " + pick(CERBERUS_TYPES) + ", " + pick(CERBERUS_ITEMS), CERBERUS_CHILDREN);
        return ("{'schema_ref': 'node', 'registry': {'node': {'type': 'dict', 'schema': {'name': '%s', 'id': '%s',"
                        + " 'mail': '%s', 'tags': {'type': 'set', 'forbidden': [-1]}, 'children': {%s}}}}}")
                .formatted(rules.get("name"), rules.get("id"), rules.get("mail"), children);
    }

    private String joined(String first, List<String> options) {
        return Stream.concat(Stream.of(first), some(options)).collect(Collectors.joining(", "));
    }

    private Stream<String> some(List<String> options) {
        return options.stream().filter(option -> random.nextInt(100) < 40);
    }

    private String pick(List<String> options) {
        return options.get(random.nextInt(options.size()));
    }

    @SuppressWarnings("unchecked")
    static Map<String, Object> parse(String json) {
        return JsonMapper.shared().readValue(Endpoint.bytes(json), Map.class);
    }

    /** The store has every number that is not negative, and no text. */
    static Portcullis.Builder withCustomRules() {
        return Portcullis.builder()
                .check("glance", (value, context) -> context.field("name") != null)
                .transform("copied", value -> value instanceof List<?> items ? new ArrayList<>(items) : value)
                .lookups((table, column, idColumn) -> queries -> {
                    BitSet found = new BitSet();
                    for (int i = 0; i < queries.size(); i++) {
                        found.set(i, queries.get(i).value() instanceof Number number && number.intValue() >= 0);
                    }
                    return found;
                })
                .hostResolver(new HostResolver() {
                    @Override
                    public boolean hasAddress(String host) {
                        return host.endsWith(".com");
                    }

                    @Override
                    public boolean acceptsMail(String domain) {
                        return hasAddress(domain);
                    }
                });
    }
}
