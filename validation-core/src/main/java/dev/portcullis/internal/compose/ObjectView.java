package dev.portcullis.internal.compose;

import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Finds what a node says about a map's members, wherever a front end put it. */
public final class ObjectView {
    private ObjectView() {}

    /** The members that the node names, itself or in any of its variants. */
    public static Set<String> declaredNames(Node node) {
        Set<String> names = new LinkedHashSet<>();
        allFields(node).forEach(fields -> names.addAll(fields.named().keySet()));
        return names;
    }

    static List<Clause.Fields> allFields(Node node) {
        return clauses(node).stream()
                .filter(Clause.Fields.class::isInstance)
                .map(Clause.Fields.class::cast)
                .toList();
    }

    /** The clauses of the node and of its variants. */
    static List<Clause> clauses(Node node) {
        List<Clause> found = new ArrayList<>();
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        Deque<Node> next = new ArrayDeque<>(List.of(node));
        while (!next.isEmpty()) {
            for (Clause clause : next.pop().clauses()) {
                found.add(clause);
                clause.variants().stream().filter(seen::add).forEach(next::add);
            }
        }
        return found;
    }

    /** The node with each of its other clauses changed, and likewise its variants. */
    static Node mapClauses(Node node, UnaryOperator<Clause> change) {
        return map(node, UnaryOperator.identity(), change);
    }

    /** The same, with a change to the node itself and to each variant as well. */
    static Node map(Node node, UnaryOperator<Node> own, UnaryOperator<Clause> change) {
        return TreeCopy.of(
                node,
                (each, copy) -> own.apply(each)
                        .withClauses(each.clauses().stream()
                                .map(clause -> {
                                    if (clause instanceof Clause.When when) {
                                        return new Clause.When(
                                                when.test(), copy.node(when.then()), copy.node(when.otherwise()));
                                    }
                                    // What is changed is no longer the definition that a reference is named after.
                                    if (clause instanceof Ref reference) {
                                        return Ref.to(copy.node(reference.target()));
                                    }
                                    return clause.variants().isEmpty() ? change.apply(clause) : copy.clause(clause);
                                })
                                .toList()));
    }
}
