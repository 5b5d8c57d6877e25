package dev.portcullis.internal.compose;

import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.BiFunction;

/** Copies a tree node by node, keeping its sharing and its recursion. */
public final class TreeCopy {
    private final Map<Node, Node> copies = new IdentityHashMap<>();
    private final Deque<Runnable> unlinked = new ArrayDeque<>();
    private final BiFunction<Node, TreeCopy, Node> change;

    private TreeCopy(BiFunction<Node, TreeCopy, Node> change) {
        this.change = change;
    }

    /** The change gives a node's copy, and calls {@link #clause} for each clause that it wants to go on into. */
    public static Node of(Node root, BiFunction<Node, TreeCopy, Node> change) {
        TreeCopy copy = new TreeCopy(change);
        Node result = copy.node(root);
        while (!copy.unlinked.isEmpty()) {
            copy.unlinked.pop().run();
        }
        return result;
    }

    public Node node(Node node) {
        Node copy = copies.get(node);
        if (copy == null) {
            copy = change.apply(node, this);
            copies.put(node, copy);
        }
        return copy;
    }

    public Clause clause(Clause clause) {
        if (clause instanceof Ref reference) {
            Ref copy = new Ref(reference.name());
            unlinked.push(() -> copy.link(node(reference.target())));
            return copy;
        }
        return clause.map(this::node);
    }
}
