package dev.portcullis.internal.compose;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Precondition;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Lets members be absent, and fills in no defaults. What is present is checked as before. */
public final class Partial {
    private final boolean completeItems;

    private Partial(boolean completeItems) {
        this.completeItems = completeItems;
    }

    /** Relaxes the tree at any depth. */
    public static Node of(Node root) {
        return new Partial(false).relaxed(root);
    }

    /** Relaxes the tree, but leaves all that it says about the items of a list. */
    public static Node outsideLists(Node root) {
        return new Partial(true).relaxed(root);
    }

    private Node relaxed(Node root) {
        return TreeCopy.of(
                root,
                (node, copy) -> node.withRewrites(withoutDefaults(node.rewrites()), withoutDefaults(node.outputs()))
                        .withClauses(node.clauses().stream()
                                .flatMap(clause -> withConditionFields(clause, node))
                                .flatMap(this::parts)
                                .map(clause -> completeItems && isAboutItems(clause) ? clause : relaxed(clause, copy))
                                .toList()));
    }

    /**
     * In an update, an absent field keeps a stored value that is not known here. So a look-up whose condition reads one
     * can't tell which rows to search, and gets a constraint before it that asks for the field.
     */
    private static Stream<Clause> withConditionFields(Clause clause, Node node) {
        if (!(clause instanceof Constraint lookup && lookup.judge() instanceof Judge.InBatch judge)) {
            return Stream.of(clause);
        }
        Stream<Clause> needed = judge.namedValues().stream()
                .filter(value -> value.narrows() && value.isInData())
                .map(value -> Precondition.sent(lookup, requireNonNull(value.field()), true))
                .filter(added -> node.constraints().stream()
                        .noneMatch(other -> other.complaint().equals(added.complaint())))
                .map(Clause.class::cast);
        return Stream.concat(needed, Stream.of(clause));
    }

    /** Only the data tells whether a {@code *} stands for items or for members, so each gets a clause of its own. */
    private Stream<Clause> parts(Clause clause) {
        return completeItems && clause instanceof Clause.Each each && hasAnythingToRelax(each.node())
                ? each.byKind().stream().map(Clause.class::cast)
                : Stream.of(clause);
    }

    private static boolean hasAnythingToRelax(Node tree) {
        return tree.nodes()
                .anyMatch(node -> node.clauses().stream().anyMatch(Clause.Fields.class::isInstance)
                        || node.rewrites().stream().anyMatch(Rewrite::isDefault)
                        || node.outputs().stream().anyMatch(Rewrite::isDefault));
    }

    private static boolean isAboutItems(Clause clause) {
        return clause instanceof Clause.Positions
                || (clause instanceof Clause.Each each && !each.members())
                || (clause instanceof Clause.Unevaluated rest && rest.items());
    }

    private static List<Rewrite> withoutDefaults(List<Rewrite> rewrites) {
        return rewrites.stream().filter(rewrite -> !rewrite.isDefault()).toList();
    }

    /** Tests and negations stay as they are: relaxing one would change which rules apply, or forbid more. */
    private Clause relaxed(Clause clause, TreeCopy copy) {
        if (clause instanceof Clause.Fields fields) {
            Clause.Fields copied = fields.map(copy::node);
            Map<String, Node> named = new LinkedHashMap<>(copied.named());
            named.replaceAll((name, member) -> completeItems && fields.byPath() && Containers.index(name) >= 0
                    ? fields.named().get(name)
                    : member.toBuilder().optional(Condition.always()).build());
            return copied.withNamed(named);
        }
        if (clause instanceof Clause.When when) {
            return new Clause.When(when.test(), copy.node(when.then()), copy.node(when.otherwise()));
        }
        if (clause instanceof Clause.Choice choice
                && choice.mode() == Clause.Mode.ONE_OF
                && choice.nodes().stream().anyMatch(Partial::requiresMembers)) {
            // Required members told the branches apart, so a part of one may now pass several.
            return new Clause.Choice(Clause.Mode.ANY_OF, choice.nodes(), choice.schemaPath()).map(copy::node);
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
