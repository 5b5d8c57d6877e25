package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.BoundValue;
import org.jspecify.annotations.Nullable;

/** A copy of a {@link Frame} that a {@link Trail} can return to. The values of one container share its checkpoint. */
final class Checkpoint {

    final @Nullable Checkpoint parent;
    final @Nullable Object value;
    final @Nullable String name;
    final int index;
    final int rank;
    final boolean byPath;
    final boolean root;
    final boolean key;
    final int depth;

    private @Nullable BoundValue bound;

    Checkpoint(@Nullable Checkpoint parent, Frame frame) {
        this.parent = parent;
        this.value = frame.value;
        this.name = frame.name;
        this.index = frame.index;
        this.rank = frame.rank;
        this.byPath = frame.byPath;
        this.root = frame.root;
        this.key = frame.key;
        this.depth = parent == null ? 0 : parent.depth + 1;
    }

    /** The Java value here, given that of the whole input. */
    BoundValue boundIn(BoundValue whole) {
        if (parent == null) {
            return whole;
        }
        if (bound == null) {
            // A key has the path of its member, whose value it is not.
            bound = key
                    ? BoundValue.UNKNOWN
                    : parent.boundIn(whole).inside(parent.value, name == null ? (Object) index : name);
        }
        return bound;
    }
}
