package dev.portcullis.internal.compose;

import dev.portcullis.internal.tree.Node;

/** How much of its data an input must have. */
public enum Completeness {
    /** All that the rules require. */
    WHOLE,
    /** Any field may be absent, at any depth. */
    PARTIAL,
    /** Any field may be absent, except inside the items of a list. */
    PATCH;

    /** A tree that asks only this much. */
    public Node applyTo(Node tree) {
        return switch (this) {
            case WHOLE -> tree;
            case PARTIAL -> Partial.of(tree);
            case PATCH -> Partial.outsideLists(tree);
        };
    }
}
