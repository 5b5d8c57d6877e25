package dev.portcullis.internal.cerberus;

import dev.portcullis.internal.compose.TreeCopy;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Marks what a rule compiles to with the rule's place in the schema, which its violations then report. */
final class SchemaPaths {
    private SchemaPaths() {}

    /** Marks all of a node that one rule made, such as a rule string. */
    static Node mark(Node root, Spec rule) {
        return TreeCopy.of(
                root,
                (node, copy) -> node.withClauses(node.clauses().stream()
                                .map(clause -> mark(copy.clause(clause), rule))
                                .toList())
                        .withRewrites(
                                node.rewrites().stream()
                                        .map(rewrite -> mark(rewrite, rule))
                                        .toList(),
                                node.outputs()));
    }

    private static Clause mark(Clause clause, Spec rule) {
        if (clause instanceof Clause.Choice choice) {
            return new Clause.Choice(choice.mode(), choice.nodes(), rule.location());
        }
        return clause instanceof Constraint constraint ? mark(constraint, rule) : clause;
    }

    static Constraint mark(Constraint constraint, Spec rule) {
        String path = rule.location();
        Constraint marked = constraint.saying(constraint.complaint().writtenAt(path));
        Function<@Nullable Object, Complaint> wording = constraint.wording();
        return wording == null ? marked : marked.complaining(wording.andThen(new LastMarked(path)));
    }

    /** Only code that converts a value or computes a default can reject one. */
    static Rewrite mark(Rewrite rewrite, Spec rule) {
        if (rewrite.role() != Rewrite.Role.TRANSFORM && rewrite.role() != Rewrite.Role.COMPUTED_DEFAULT) {
            return rewrite;
        }
        String path = rule.location();
        return new Rewrite(rewrite.role(), rewrite.source(), rewrite.constant(), rewrite.when(), (value, scope) -> {
            Object result = rewrite.change().apply(value, scope);
            return result instanceof Rejected rejected
                    ? new Rejected(rejected.complaint().writtenAt(path), rejected.original())
                    : result;
        });
    }

    /** Gives the same object for the same complaint, since the fast path then reuses its failure and its message. */
    private static final class LastMarked implements Function<Complaint, Complaint> {
        private final String path;

        // Threads may race to set it: any of their pairs is right, and a record's fields are safely published.
        private @Nullable Pair last;

        private record Pair(Complaint plain, Complaint marked) {}

        LastMarked(String path) {
            this.path = path;
        }

        @Override
        @SuppressWarnings("ReferenceEquality") // A constraint makes each of its complaints once.
        public Complaint apply(Complaint plain) {
            Pair pair = last;
            if (pair == null || pair.plain != plain) {
                pair = new Pair(plain, plain.writtenAt(path));
                last = pair;
            }
            return pair.marked;
        }
    }
}
