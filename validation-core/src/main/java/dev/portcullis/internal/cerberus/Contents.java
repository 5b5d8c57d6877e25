package dev.portcullis.internal.cerberus;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules about the values inside a map or list: {@code schema}, {@code keysrules} and {@code valuesrules}. */
final class Contents {
    private static final String[] ON_THE_WHOLE = {
        "minlength",
        "maxlength",
        "empty",
        "allowed",
        "contains",
        "keysrules",
        "valuesrules",
        "check_with",
        "rules",
        "allof",
        "anyof",
        "oneof",
        "noneof"
    };

    private final TreeBuilder builder;
    private final RuleSet rules;
    private final Situation situation;
    private final Set<String> types;

    private final Map<String, Spec> fields = new LinkedHashMap<>();
    private boolean describesMap;
    private boolean registered;
    private @Nullable Spec item;

    Contents(TreeBuilder builder, RuleSet rules, Situation situation, Set<String> types) {
        this.builder = builder;
        this.rules = rules;
        this.situation = situation;
        this.types = rules.has("when_key_is", "when_key_exists") ? Set.of("dict") : types;
        rules.schemas().forEach(this::read);
    }

    Map<String, Spec> fields() {
        return fields;
    }

    /** A schema is a map's fields or the rules for a list's items. The type says which, and failing that its shape. */
    private void read(Spec schema) {
        boolean map = types.contains("dict");
        boolean list = types.contains("list") || types.contains("set");
        Spec definition = list && !map ? schema : definitionOf(schema);
        registered |= !definition.equals(schema);
        if (list && !map) {
            item = schema;
        } else if (!definition.isMap()) {
            if (map && !list) {
                throw schema.value() instanceof String
                        ? schema.registry().unknown(schema)
                        : schema.needs("a map of fields", "Write each field's name with its rules.");
            }
            item = schema;
        } else if (map && !list) {
            addFields(schema, definition);
        } else {
            boolean surelyFields = builder.vocabulary.isSurelyFields(definition)
                    || (schema.value() instanceof String name
                            && schema.registry().fields(name) != null);
            boolean mayBeRules = builder.vocabulary.mayBeRules(definition)
                    && !definition.entries().containsKey("name");
            if (surelyFields || !mayBeRules) {
                addFields(schema, definition);
            }
            if (mayBeRules && !(surelyFields && registered)) {
                item = schema;
            }
        }
    }

    private static Spec definitionOf(Spec schema) {
        if (!(schema.value() instanceof String name)) {
            return schema;
        }
        Spec definition = schema.registry().fields(name);
        return definition != null
                ? definition
                : Objects.requireNonNullElse(schema.registry().rules(name), schema);
    }

    private void addFields(Spec schema, Spec definition) {
        if (schema.value() instanceof String name
                && schema.registry().fields(name) == null
                && builder.vocabulary.isSurelyRules(definition)) {
            throw schema.mistake(
                    "\"" + name + "\" is the rules for a value, not a map of fields.",
                    "Write \"schema_ref: " + name + "\".");
        }
        builder.visit(definition);
        fields.putAll(definition.entries());
        describesMap = true;
    }

    void addTo(Node.Builder node) {
        Spec keys = rules.get("keysrules");
        if (keys != null) {
            addKeys(keys, node);
        }
        Spec values = rules.get("valuesrules");
        if (values != null) {
            node.add(Clause.Each.member(builder.node(unnamed(values), situation.inside())));
        }
        if (rules.has("when_key_is", "when_key_exists")) {
            // Each variant has the map's own fields among its members.
            Spec choosing = rules.placeOf(rules.has("when_key_is") ? "when_key_is" : "when_key_exists");
            node.add(SchemaPaths.mark(builder.types.builtIn("dict", rules.place()), choosing));
            return;
        }
        if (describesMap || !situation.implied().isEmpty() || treatsUnknownFields()) {
            Position position = registered ? situation.position().detached() : situation.position();
            Situation inside =
                    new Situation(situation.policy().overlaidBy(rules.all()), position, Set.of(), situation.implied());
            new Members(builder, inside, fields).addTo(node, rules.has(ON_THE_WHOLE));
        }
        if (item != null) {
            RuleSet ofItem = unnamed(item);
            node.add(Clause.Each.item(ValueNode.asItem(builder.node(ofItem, situation.inside()), ofItem)));
        }
        Spec positions = rules.get("items");
        if (positions != null) {
            new Items(builder, rules, situation, positions).addTo(node);
        }
        refuseTheOtherContainer(node, item != null || positions != null);
    }

    /** Without fields every member is unknown, unless the branches of a choice name them. */
    private boolean treatsUnknownFields() {
        Spec unknown = rules.get("allow_unknown");
        return (rules.flag("purge_unknown", false) || (unknown != null && !(unknown.value() instanceof Boolean)))
                && rules.all().keySet().stream().allMatch(rule -> Vocabulary.mode(rule) == null);
    }

    /** A map where a list is described, or the other way round, would otherwise pass unchecked. */
    private void refuseTheOtherContainer(Node.Builder node, boolean describesList) {
        boolean otherIsDeclared = types.contains(describesMap ? "list" : "dict");
        if (describesMap != describesList && (types.isEmpty() || otherIsDeclared)) {
            Constraint container = builder.types
                    .builtIn(describesMap ? "dict" : "list", rules.place())
                    .on(describesMap ? Kind.LIST : Kind.MAP)
                    .exports(Keywords.of("not", Keywords.of("type", describesMap ? "array" : "object")));
            node.add(SchemaPaths.mark(container, rules.placeOf(rules.has("schema") ? "schema" : "items")));
        }
    }

    private void addKeys(Spec keys, Node.Builder node) {
        Node key = builder.node(unnamed(keys), situation.inside());
        List<Rewrite> changes =
                key.rewrites().stream().filter(rewrite -> !rewrite.isDefault()).toList();
        if (!changes.isEmpty()) {
            node.rewrite(Rewrite.of(
                    "keysrules",
                    new Renaming(Map.of(), changes, builder.compilation.naming().isSentByClient())));
            // A key that cannot be changed is reported at its member, so each member has to be visited.
            node.add(Clause.Each.member(Node.ANYTHING));
        }
        node.add(new Clause.Keys(key.withRewrites(List.of(), List.of())));
    }

    private RuleSet unnamed(Spec spec) {
        RuleSet inner = builder.read(spec);
        Spec rename = inner.has("rename") ? inner.get("rename") : inner.get("rename_handler");
        if (rename != null && inner.registeredAs().isEmpty()) {
            throw rename.mistake(
                    "Only a field can be renamed.", "To change every key, use \"coerce\" in \"keysrules\".");
        }
        return inner;
    }
}
