package dev.portcullis.internal.cerberus;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Builds the node for each set of rules once, and ties recursion with references. */
final class TreeBuilder {
    private static final int DEEPEST = 200;
    private static final int MOST_NODES = 50_000;

    final Compilation compilation;
    final Vocabulary vocabulary;
    final Callables callables;
    final Types types;

    private final Map<Use, Node> built = new HashMap<>();
    private final Map<Use, List<Ref>> open = new HashMap<>();
    private final Map<Ref, Spec> recursions = new LinkedHashMap<>();
    private final Set<Spec> visited = new HashSet<>();
    private final Deque<Registry> unverified = new ArrayDeque<>();

    private record Use(List<Spec> sources, Situation situation) {}

    TreeBuilder(Compilation compilation) {
        this.compilation = compilation;
        this.vocabulary = new Vocabulary(compilation.settings());
        this.callables = new Callables(compilation, vocabulary);
        this.types = new Types(compilation, vocabulary);
    }

    Node root(Spec schema, Policy policy) {
        Situation situation = Situation.of(policy, Position.ROOT);
        Node root;
        if (vocabulary.isSurelyRules(schema)) {
            RuleSet rules = read(schema);
            root = Requirement.alone(rules, node(rules, situation), policy);
        } else {
            root = fields(schema, situation);
        }
        unverified.add(schema.registry());
        verifyUnusedDefinitions(Situation.of(policy, Position.ANYWHERE));
        recursions.forEach(TreeBuilder::verifyProgress);
        return root.toBuilder().root().build();
    }

    private Node fields(Spec schema, Situation situation) {
        Node.Builder node = Node.builder().add(types.builtIn("dict", schema));
        new Members(this, situation, schema.entries()).addTo(node, false);
        return node.build();
    }

    RuleSet read(Spec spec) {
        return RuleSet.read(spec, vocabulary);
    }

    /** Notes that a registered definition is in use, and so has been checked for mistakes. */
    void visit(Spec definition) {
        visited.add(definition);
    }

    /** The node for a value's rules, without what only the map around it can judge, such as {@code required}. */
    Node node(RuleSet rules, Situation given) {
        Situation situation = rules.registeredAs().isEmpty()
                ? given
                : given.at(given.position().detached());
        Use use = new Use(List.copyOf(rules.sources()), situation);
        Node node = built.get(use);
        if (node != null) {
            return node;
        }
        List<Ref> waiting = open.get(use);
        if (waiting != null) {
            Ref reference = new Ref(nameOf(rules));
            waiting.add(reference);
            recursions.put(reference, rules.place());
            return Node.of(reference);
        }
        if (open.size() > DEEPEST || built.size() > MOST_NODES) {
            throw rules.place().mistake("The schema is too large, or nested too deeply.", "Use fewer levels of rules.");
        }
        if (visited.addAll(rules.sources())) {
            unverified.addAll(rules.registries());
        }
        waiting = new ArrayList<>();
        open.put(use, waiting);
        Node result = new ValueNode(this, rules, situation).build();
        open.remove(use);
        waiting.forEach(reference -> reference.link(result));
        built.put(use, result);
        return result;
    }

    private static String nameOf(RuleSet rules) {
        List<PathPattern.Segment> place = rules.place().at().segments();
        return rules.registeredAs().isEmpty() && !place.isEmpty()
                ? place.get(place.size() - 1).name()
                : rules.registeredAs();
    }

    private void verifyUnusedDefinitions(Situation situation) {
        while (!unverified.isEmpty()) {
            Registry registry = unverified.pop();
            for (Spec definition : registry.ownFields()) {
                if (visited.add(definition)) {
                    fields(definition, situation);
                }
            }
            for (Spec definition : registry.ownRules()) {
                if (!visited.contains(definition)) {
                    node(read(definition), situation);
                }
            }
        }
    }

    /** A definition that meets itself again on the same value would never end. */
    private static void verifyProgress(Ref reference, Spec definition) {
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Node> next = new ArrayDeque<>(reference.nodes());
        while (!next.isEmpty()) {
            for (Clause clause : next.pop().clauses()) {
                if (clause.equals(reference)) {
                    throw definition.mistake(
                            "The rules use themselves for the same value.",
                            "Let a definition use itself only for an item or a member.");
                }
                if (clause instanceof Ref || clause instanceof Clause.Choice || clause instanceof Clause.When) {
                    clause.nodes().stream().filter(seen::add).forEach(next::add);
                }
            }
        }
    }
}
