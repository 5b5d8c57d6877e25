package dev.portcullis.internal.compose;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;

/** Sets what becomes of unknown fields throughout a tree. */
public final class UnknownPolicy {
    private UnknownPolicy() {}

    /** It applies to each map whose members one clause describes alone; a wildcard or a variant knows more of them. */
    public static Node apply(Node root, UnknownFields policy) {
        return TreeCopy.of(root, (node, copy) -> {
            boolean alone = node.clauses().stream()
                            .filter(UnknownPolicy::describesMembers)
                            .count()
                    <= 1;
            return node.withClauses(node.clauses().stream()
                    .map(clause -> {
                        if (clause instanceof Clause.Fields fields && alone && fields.others() == null) {
                            return copy.clause(new Clause.Fields(
                                    fields.named(), fields.patterns(), policy, null, fields.byPath()));
                        }
                        boolean sameValue = clause instanceof Clause.When
                                || clause instanceof Clause.Choice
                                || (clause instanceof Ref && !alone);
                        return sameValue ? clause : copy.clause(clause);
                    })
                    .toList());
        });
    }

    private static boolean describesMembers(Clause clause) {
        if (clause instanceof Ref || clause instanceof Clause.When || clause instanceof Clause.Choice) {
            return clause.nodes().stream()
                    .flatMap(Node::nodes)
                    .flatMap(node -> node.clauses().stream())
                    .anyMatch(Clause.Fields.class::isInstance);
        }
        return clause instanceof Clause.Fields || (clause instanceof Clause.Each each && each.members());
    }
}
