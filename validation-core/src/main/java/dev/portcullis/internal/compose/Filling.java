package dev.portcullis.internal.compose;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.util.LinkedHashMap;
import java.util.Map;

/** Gives each map in the normalized data exactly the members that are declared for it. */
public final class Filling {
    private static final Rewrite NULL = Rewrite.defaultTo(null);

    private Filling() {}

    /** The nulls are put in after checking, so a required member that is absent is still a violation. */
    public static Node of(Node root) {
        return TreeCopy.of(
                UnknownPolicy.apply(root, UnknownFields.STRIP),
                (node, copy) -> node.withClauses(node.clauses().stream()
                        .map(clause -> filled(clause, copy))
                        .toList()));
    }

    private static Clause filled(Clause clause, TreeCopy copy) {
        if (clause instanceof Clause.When when) {
            return new Clause.When(when.test(), copy.node(when.then()), copy.node(when.otherwise()));
        }
        if (!(clause instanceof Clause.Fields fields)) {
            return copy.clause(clause);
        }
        Clause.Fields copied = fields.map(copy::node);
        Map<String, Node> named = new LinkedHashMap<>(copied.named());
        named.replaceAll((name, member) -> member.toBuilder().output(NULL).build());
        return copied.withNamed(named);
    }
}
