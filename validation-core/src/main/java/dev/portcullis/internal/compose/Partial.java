package dev.portcullis.internal.compose;

import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Lets every member be absent, at any depth, and fills in no defaults. What is present is checked as before. */
public final class Partial {
    private Partial() {}

    public static Node of(Node root) {
        return TreeCopy.of(
                root,
                (node, copy) -> node.withRewrites(withoutDefaults(node.rewrites()), withoutDefaults(node.outputs()))
                        .withClauses(node.clauses().stream()
                                .map(clause -> relaxed(clause, copy))
                                .toList()));
    }

    private static List<Rewrite> withoutDefaults(List<Rewrite> rewrites) {
        return rewrites.stream().filter(rewrite -> !rewrite.isDefault()).toList();
    }

    /** Tests and negations stay as they are: relaxing one would change which rules apply, or forbid more. */
    private static Clause relaxed(Clause clause, TreeCopy copy) {
        if (clause instanceof Clause.Fields fields) {
            Clause.Fields copied = fields.map(copy::node);
            Map<String, Node> named = new LinkedHashMap<>(copied.named());
            named.replaceAll((name, member) ->
                    member.toBuilder().optional(Condition.always()).build());
            return copied.withNamed(named);
        }
        if (clause instanceof Clause.When when) {
            return new Clause.When(when.test(), copy.node(when.then()), copy.node(when.otherwise()));
        }
        if (clause instanceof Clause.Choice choice
                && choice.mode() == Clause.Mode.ONE_OF
                && choice.nodes().stream().anyMatch(Partial::requiresMembers)) {
            // Required members told the branches apart, so a part of one may now pass several.
            return new Clause.Choice(Clause.Mode.ANY_OF, choice.nodes()).map(copy::node);
        }
        boolean counts = clause instanceof Clause.Contains
                || (clause instanceof Clause.Choice choice && choice.mode() == Clause.Mode.NONE_OF);
        return counts ? clause : copy.clause(clause);
    }

    private static boolean requiresMembers(Node branch) {
        return ObjectView.allFields(branch).stream()
                .flatMap(fields -> fields.named().values().stream())
                .flatMap(member -> member.constraints().stream())
                .anyMatch(check -> check.stage() == Stage.PRESENCE
                        && !(check.judge() instanceof Judge.ByValue judge && judge.test(Values.ABSENT)));
    }
}
