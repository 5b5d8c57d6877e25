package dev.portcullis.internal.compose;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Scope;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Sets what becomes of unknown fields throughout a tree. */
public final class UnknownPolicy {
    private UnknownPolicy() {}

    /** Strips unknown members before the map is checked, where the policy alone does so only afterwards. */
    public static Rewrite stripAtOnce(Set<String> known) {
        return Rewrite.of("purge_unknown", new Strip(Set.copyOf(known))).as(Rewrite.Role.PURGE);
    }

    static boolean stripsAtOnce(Rewrite rewrite) {
        return rewrite.change() instanceof Strip;
    }

    private record Strip(Set<String> known) implements Rewrite.Change {
        @Override
        public @Nullable Object apply(@Nullable Object value, Scope scope) {
            if (Kind.of(value) != Kind.MAP) {
                return value;
            }
            Draft stripped = Draft.of(value);
            return stripped.keySet().removeIf(key -> !known.contains(Containers.name(key))) ? stripped : value;
        }
    }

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
