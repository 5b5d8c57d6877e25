package dev.portcullis.internal.compose;

import static java.util.Objects.requireNonNull;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Gives each map in the normalized data exactly the members that are declared for it. */
public final class Filling {
    private static final Rewrite NULL = Rewrite.defaultTo(null);

    /** Lets data that was filled pass again. As a default it meets no null that is allowed, and a partial schema drops it. */
    private static final Rewrite NULL_AS_ABSENT = new Rewrite(
            Rewrite.Role.DEFAULT, "null_as_absent", Values.ABSENT, Condition.always(), (value, scope) -> Values.ABSENT);

    /** The names that a map forbids, for each of its variants. A variant knows them, and must not fill them. */
    private final Map<Node, Set<String>> forbiddenAround = new IdentityHashMap<>();

    private Filling() {}

    /** Whether an output is the null for an absent member. */
    static boolean fills(Rewrite output) {
        return output.equals(NULL);
    }

    /** Whether a rewrite takes a null away, where other defaults supply a value. */
    public static boolean readsNullAsAbsent(Rewrite rewrite) {
        return rewrite.equals(NULL_AS_ABSENT);
    }

    /** The nulls are put in after checking, so a required member that is absent is still a violation. */
    public static Node of(Node root) {
        return TreeCopy.of(UnknownPolicy.apply(root, UnknownFields.STRIP), new Filling()::filled);
    }

    private Node filled(Node node, TreeCopy copy) {
        Set<String> forbidden = new HashSet<>(forbiddenAround.getOrDefault(node, Set.of()));
        forbidden.addAll(Selection.forbiddenNames(node));
        if (!forbidden.isEmpty()) {
            node.clauses()
                    .forEach(clause -> clause.variants().forEach(variant -> forbiddenAround.put(variant, forbidden)));
        }
        return KeyChange.adapt(node, KeyChange::keepingValuesOverNulls)
                .withClauses(node.clauses().stream()
                        .map(clause -> filled(clause, node, forbidden, copy))
                        .toList());
    }

    private static Clause filled(Clause clause, Node holder, Set<String> forbidden, TreeCopy copy) {
        if (clause instanceof Clause.When when) {
            return new Clause.When(when.test(), copy.node(when.then()), copy.node(when.otherwise()));
        }
        if (!(clause instanceof Clause.Fields fields)) {
            return copy.clause(clause);
        }
        Clause.Fields copied = fields.map(copy::node);
        Map<String, Node> named = new LinkedHashMap<>(copied.named());
        // Only the originals can be searched, since the references in the copies are not linked yet.
        fields.named().forEach((name, original) -> {
            if (forbidden.contains(name)) {
                return;
            }
            // Taking an item out of a list would move those after it.
            boolean item = fields.byPath() && Containers.index(name) >= 0;
            Node.Builder member = requireNonNull(named.get(name)).toBuilder();
            if (!item && !hasDefault(original) && NullVerdict.isStricterThanAbsence(original, holder)) {
                member.rewrite(NULL_AS_ABSENT);
            }
            named.put(name, member.output(NULL).build());
        });
        return copied.withNamed(named);
    }

    private static boolean hasDefault(Node member) {
        return Stream.concat(member.rewrites().stream(), member.outputs().stream())
                .anyMatch(rewrite -> rewrite.isDefault() && rewrite.when().isAlways());
    }
}
