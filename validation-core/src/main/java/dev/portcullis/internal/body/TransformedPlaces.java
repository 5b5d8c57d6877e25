package dev.portcullis.internal.body;

import dev.portcullis.internal.input.RulePaths;
import dev.portcullis.internal.jackson.Normalization;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.util.List;
import java.util.Set;

/**
 * Tells a survey which values the rules may transform or rename. It takes those as they were sent, because what the
 * rules make of them goes to the application's deserializer, which must never get its own result.
 *
 * @param nodes the rules for this place
 * @param leading the nodes that transform a value, or have one below them that does
 */
record TransformedPlaces(List<Node> nodes, Set<Node> leading) implements Normalization {
    /** A transformed value, and everything inside it. */
    private static final Normalization ALL = new Normalization() {
        @Override
        public Normalization member(String name) {
            return this;
        }

        @Override
        public Normalization item(int index) {
            return this;
        }

        @Override
        public boolean transforms() {
            return true;
        }
    };

    static Normalization of(Node tree) {
        return of(RulePaths.at(List.of(tree), List.of()), Node.leadingTo(List.of(tree), TransformedPlaces::changes));
    }

    private static Normalization of(List<Node> nodes, Set<Node> leading) {
        if (nodes.stream().noneMatch(leading::contains)) {
            return NONE;
        }
        return nodes.stream().anyMatch(TransformedPlaces::changes) ? ALL : new TransformedPlaces(nodes, leading);
    }

    private static boolean changes(Node node) {
        return node.outputName() != null
                || node.rewrites().stream().anyMatch(each -> !each.isDefault() && each.role() != Rewrite.Role.PURGE);
    }

    @Override
    public Normalization member(String name) {
        return of(RulePaths.at(nodes, List.of(name)), leading);
    }

    @Override
    public Normalization item(int index) {
        return member(Integer.toString(index));
    }
}
