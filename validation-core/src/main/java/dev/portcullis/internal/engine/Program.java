package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Node;
import java.time.Clock;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A linked tree. It is immutable, and any number of threads may run it. */
public final class Program {
    final NodeOp root;
    final Limits limits;
    final Clock clock;

    public Program(Node tree, Limits limits, Clock clock) {
        this.root = Linker.linkAll(tree);
        this.limits = limits;
        this.clock = clock;
    }

    public Node tree() {
        return root.node;
    }

    /**
     * Applies the transforms and defaults, and checks nothing yet.
     *
     * @param data any data, or ABSENT
     * @param outer the values that {@link FieldRef#OUTER} references name
     */
    public Evaluation prepare(@Nullable Object data, Map<String, ?> outer) {
        return new Evaluation(this, Values.unwrap(data), outer);
    }
}
