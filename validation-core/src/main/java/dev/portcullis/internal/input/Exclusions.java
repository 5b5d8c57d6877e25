package dev.portcullis.internal.input;

import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The exclusions that any of an input's schemas has at one place or below it. An excluded field is not checked, also
 * not by another schema or by the {@code @Rules} on its type.
 */
final class Exclusions {
    private final Set<Node> excluding;

    /** The nodes that always hold here, as far as they lead to an exclusion. */
    private final List<Node> nodes;

    private Exclusions(Set<Node> excluding, List<Node> given) {
        this.excluding = excluding;
        List<Node> all =
                new ArrayList<>(given.stream().filter(excluding::contains).toList());
        for (int i = 0; i < all.size(); i++) {
            all.get(i).clauses().stream()
                    .filter(Ref.class::isInstance)
                    .flatMap(reference -> reference.nodes().stream())
                    .filter(excluding::contains)
                    .forEach(all::add);
        }
        Set<Node> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        this.nodes = all.stream().filter(seen::add).toList();
    }

    static Exclusions of(List<Node> trees) {
        return new Exclusions(Node.leadingTo(trees, node -> !node.excluded().isNever()), trees);
    }

    /** Those for a member, or with {@code *} for every member or item. */
    Exclusions inside(String name) {
        return nodes.isEmpty() ? this : new Exclusions(excluding, RulePaths.directly(nodes, name));
    }

    /** A node that is also excluded whenever another for the same value is. */
    @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
    Node applyTo(Node node, Node original) {
        Condition excluded = nodes.stream()
                .filter(other -> other != original)
                .map(Node::excluded)
                .reduce(Condition.never(), Condition::or);
        return excluded.isNever() || node.equals(Node.ANYTHING)
                ? node
                : node.toBuilder().excluded(excluded).build();
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Nodes are told apart by identity.
    public boolean equals(@Nullable Object other) {
        return other instanceof Exclusions that
                && nodes.size() == that.nodes.size()
                && IntStream.range(0, nodes.size()).allMatch(i -> nodes.get(i) == that.nodes.get(i));
    }

    @Override
    public int hashCode() {
        return nodes.stream().mapToInt(System::identityHashCode).sum();
    }
}
