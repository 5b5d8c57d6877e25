package dev.portcullis.internal.cerberus;

import static java.util.Objects.requireNonNull;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.compose.UnknownPolicy;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.FieldRules;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds what a map of fields says: the node of each, and the changes to the map's keys that come before them. */
final class Members {
    /** Stands in for the policy of rejecting, where an unknown field that is null does not count. */
    private static final Node ONLY_NULL = Node.builder()
            .nullable(Condition.always())
            .add(Constraint.of("prohibited", value -> false).as("unknown").exports(Keywords.of("not", Map.of())))
            .build();

    private final TreeBuilder builder;
    private final Situation situation;
    private final Policy policy;
    private final Map<String, RuleSet> fields = new LinkedHashMap<>();

    Members(TreeBuilder builder, Situation situation, Map<String, Spec> written) {
        this.builder = builder;
        this.situation = situation;
        this.policy = situation.policy();
        written.forEach((name, rules) -> fields.put(name, builder.read(rules)));
    }

    /** @param measured whether other rules look at the map as a whole, and so must not see what is purged */
    void addTo(Node.Builder node, boolean measured) {
        Map<String, Node> named = named();
        UnknownFields unknown = policy.unknown();
        Spec unknownRules = unknown == UnknownFields.ALLOW ? policy.unknownRules() : null;
        RuleSet otherRules = unknownRules == null ? null : builder.read(unknownRules);
        Node others = otherRules == null ? null : builder.node(otherRules, Situation.of(policy, Position.ANYWHERE));
        Renaming.of(fields, otherRules, builder).ifPresent(node::rewrite);
        if (unknown == UnknownFields.STRIP && measured) {
            node.rewrite(UnknownPolicy.stripAtOnce(named.keySet()));
        }
        purgeReadonly(node);
        if (unknown == UnknownFields.REJECT && policy.ignoreNulls()) {
            node.add(new Clause.Fields(named, List.of(), UnknownFields.ALLOW, ONLY_NULL, false));
        } else {
            node.add(new Clause.Fields(named, List.of(), unknown, others, false));
        }
    }

    private Map<String, Node> named() {
        Set<String> names = Set.copyOf(fields.keySet());
        Requirement requirement = new Requirement(fields, policy, builder.types);
        Map<String, Node> named = new LinkedHashMap<>();
        situation.implied().stream().sorted().forEach(name -> named.put(name, Node.ANYTHING));
        fields.forEach((name, rules) -> {
            Node value = builder.node(
                    rules, Situation.of(policy, situation.position().member(name, names)));
            named.put(name, withOutputName(rules, requirement.apply(name, rules, value)));
        });
        fields.forEach((name, rules) -> {
            if (requireNonNull(named.get(name)).constraints().stream().anyMatch(Members::isBareConfirmation)) {
                FieldRules.confirmations(
                                situation.position().member(name, names).path())
                        .forEach(confirmation -> named.putIfAbsent(confirmation, Node.ANYTHING));
            }
        });
        return named;
    }

    /** Whether a check is {@code confirmed} written without an argument, and so looks for its usual siblings. */
    private static boolean isBareConfirmation(Constraint check) {
        return Catalogue.hasTrait(check.complaint(), Trait.CONFIRMATION)
                && check.export().source().equals(check.code());
    }

    private Node withOutputName(RuleSet rules, Node node) {
        Spec name = rules.get("name");
        if (name == null) {
            return node;
        }
        fields.forEach((field, other) -> {
            Spec taken = other.get("name");
            if (!other.equals(rules) && name.name().equals(taken == null ? field : taken.name())) {
                throw name.mistake("The name \"" + name.name() + "\" is taken by another field.", "Choose another.");
            }
        });
        return node.toBuilder().outputName(name.name()).build();
    }

    private void purgeReadonly(Node.Builder node) {
        List<String> readonly = fields.entrySet().stream()
                .filter(field -> field.getValue().flag("readonly", false))
                .map(Map.Entry::getKey)
                .toList();
        if (!policy.purgeReadonly() || readonly.isEmpty()) {
            return;
        }
        node.rewrite(Rewrite.of("purge_readonly", (value, scope) -> {
            if (Kind.of(value) != Kind.MAP
                    || readonly.stream().allMatch(name -> Containers.get(value, name) == Values.ABSENT)) {
                return value;
            }
            Draft purged = Draft.of(value);
            readonly.forEach(name -> purged.set(name, Values.ABSENT));
            return purged;
        }));
    }
}
