package dev.portcullis.internal.body;

import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * A type's description leaves null out unless it is declared. Where a schema beside it allows null in so many words, the
 * description of both has to show it.
 */
final class AllowedNulls {
    private final Map<Node, Map<Node, Node>> done = new IdentityHashMap<>();

    private AllowedNulls() {}

    /** The tree of a type, nullable wherever the schema is. */
    static Node of(Node schema, Node type) {
        return new AllowedNulls().node(schema, type);
    }

    private Node node(Node schema, Node type) {
        Map<Node, Node> byType = done.computeIfAbsent(schema, key -> new IdentityHashMap<>());
        // The unchanged type stands in while this pair is open, which ends recursion.
        Node known = byType.putIfAbsent(type, type);
        if (known != null) {
            return known;
        }
        Node result = allowsNull(schema)
                ? type.toBuilder().nullable(Condition.always()).build()
                : type;
        for (Clause said : schema.clauses()) {
            if (said instanceof Ref reference) {
                result = node(reference.target(), result);
            } else if (said instanceof Clause.Fields || said instanceof Clause.Each) {
                result = inside(said, result);
            }
        }
        byType.put(type, result);
        return result;
    }

    /** A node without a change stays the same node, so that it is still described once. */
    @SuppressWarnings("ReferenceEquality")
    private Node inside(Clause said, Node type) {
        List<Clause> clauses = new ArrayList<>();
        boolean changed = false;
        for (Clause clause : type.clauses()) {
            Clause revised = revised(said, clause);
            List<Node> before = clause.nodes();
            List<Node> after = revised.nodes();
            boolean same = true;
            for (int i = 0; i < before.size(); i++) {
                same &= before.get(i) == after.get(i);
            }
            clauses.add(same ? clause : revised);
            changed |= !same;
        }
        return changed ? type.withClauses(clauses) : type;
    }

    private Clause revised(Clause said, Clause clause) {
        if (clause instanceof Ref reference) {
            return Ref.to(inside(said, reference.target()));
        }
        if (said instanceof Clause.Fields named && clause instanceof Clause.Fields fields) {
            Map<String, Node> members = new LinkedHashMap<>(fields.named());
            named.named().forEach((name, schema) -> members.computeIfPresent(name, (same, type) -> node(schema, type)));
            return fields.withNamed(members);
        }
        return said instanceof Clause.Each each && clause instanceof Clause.Each
                ? clause.map(type -> node(each.node(), type))
                : clause;
    }

    private static boolean allowsNull(Node schema) {
        return schema.nullable().isAlways()
                || schema.constraints().stream()
                        .map(constraint -> constraint.export().keywords())
                        .anyMatch(said -> (said.get("type") instanceof List<?> types && types.contains("null"))
                                || (said.get("enum") instanceof List<?> values
                                        && values.stream().anyMatch(Objects::isNull)));
    }
}
