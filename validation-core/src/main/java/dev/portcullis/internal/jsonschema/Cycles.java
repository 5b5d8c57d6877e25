package dev.portcullis.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/** Refuses references that would check one value without end, or so often that it comes to the same. */
final class Cycles {
    private static final long MOST_CHECKS = 100_000;
    private static final long OPEN = -1;

    private final List<Node> nodes = new ArrayList<>();
    private final Map<Node, Part> schemas = new IdentityHashMap<>();
    private final Map<Node, Long> checks = new IdentityHashMap<>();

    void add(Node node, Part schema) {
        nodes.add(node);
        schemas.put(node, schema);
    }

    void verify() {
        nodes.forEach(node -> checks(node, requireNonNull(schemas.get(node)), 0));
    }

    /** How many nodes look at one value when this node does. */
    private long checks(Node node, Part outer, int depth) {
        Part schema = schemas.getOrDefault(node, outer);
        Long known = checks.putIfAbsent(node, OPEN);
        if (known != null && known == OPEN) {
            throw schema.mistake(
                    "The schema refers back to itself for the same value, so checking would never end.",
                    "Let the cycle pass through properties or items.");
        }
        if (known != null) {
            return known;
        }
        long count = 1;
        for (Clause clause : node.clauses()) {
            if (clause instanceof Ref || clause instanceof Clause.Choice || clause instanceof Clause.When) {
                for (Node other : clause.nodes()) {
                    count += depth < Document.DEEPEST ? checks(other, schema, depth + 1) : MOST_CHECKS;
                }
            }
        }
        if (count > MOST_CHECKS) {
            throw schema.mistake(
                    "The schema would check one value against more than " + MOST_CHECKS + " others.",
                    "Refer to each part fewer times.");
        }
        checks.put(node, count);
        return count;
    }
}
