package dev.portcullis.internal.tree;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The same value also meets another node, whose violations are reported as its own. It is the only way to recursion:
 * create it, use it, and link it once the target is built. A cycle must pass through an item or member.
 */
public final class Ref implements Clause {
    private final String name;
    private @Nullable Node target;

    /** An unlinked reference. The name is for the exported {@code $defs}; empty text asks to be written in place. */
    public Ref(String name) {
        this.name = name;
    }

    public static Ref to(Node target) {
        return new Ref("").link(target);
    }

    public Ref link(Node node) {
        target = node;
        return this;
    }

    public String name() {
        return name;
    }

    boolean isLinked() {
        return target != null;
    }

    public Node target() {
        return requireNonNull(target, "The reference was never linked.");
    }

    @Override
    public List<Node> nodes() {
        return List.of(target());
    }

    /** A recursive tree has no end, so whoever maps one handles references itself and remembers those it has seen. */
    @Override
    public Ref map(UnaryOperator<Node> change) {
        return new Ref(name).link(change.apply(target()));
    }
}
