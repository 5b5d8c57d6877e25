package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Scope;
import java.time.Clock;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A linked tree. It is immutable, and any number of threads may run it. */
public final class Program {
    final NodeOp root;

    /** Prepares a value before the root does, and checks nothing. */
    final @Nullable NodeOp cleanup;

    final Limits limits;
    final Clock clock;
    private final @Nullable Shortcut direct;
    private final boolean prepares;

    public Program(Node tree, Limits limits, Clock clock, boolean fastPath) {
        this(tree, null, limits, clock, fastPath);
    }

    public Program(Node tree, @Nullable Node cleanup, Limits limits, Clock clock, boolean fastPath) {
        this.cleanup = cleanup == null ? null : Linker.linkAll(cleanup, false);
        this.root = Linker.linkAll(tree, fastPath);
        this.direct = root.shortcut != null && root.shortcut.height <= limits.depth() ? root.shortcut : null;
        this.prepares = cleanup != null || root.rewrites(Phase.PREPARE);
        this.limits = limits;
        this.clock = clock;
    }

    /** Whether the data is valid, stopping at the first failure. */
    public boolean passes(@Nullable Object data) {
        Shortcut.Answer answer = direct == null || prepares ? Shortcut.Answer.UNKNOWN : direct.judge(data);
        return answer == Shortcut.Answer.UNKNOWN ? prepare(data, Map.of()).passes() : answer == Shortcut.Answer.PASSED;
    }

    /** What checking the data would find, if the fast path can tell without an {@link Evaluation}; otherwise null. */
    public @Nullable Verdict checkDirectly(@Nullable Object data) {
        return prepares ? null : checkPrepared(data);
    }

    @Nullable
    Verdict checkPrepared(@Nullable Object data) {
        if (direct == null) {
            return null;
        }
        return switch (direct.judge(data)) {
            case PASSED -> Verdict.VALID;
            case FAILED -> direct.report(data, limits.errors());
            case UNKNOWN -> null;
        };
    }

    public Limits limits() {
        return limits;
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
        return prepare(data, outer, false, MemoryEstimate.NONE);
    }

    /** The same for a request body. {@code converted} tells that the mapper changed the kind of one of its values. */
    public Evaluation prepare(@Nullable Object data, Map<String, ?> outer, boolean converted, MemoryEstimate memory) {
        return new Evaluation(this, data, outer, converted, memory);
    }

    /** Starts from data to which the transforms and defaults have been applied. */
    public Evaluation ofPrepared(@Nullable Object prepared, Map<String, ?> outer, boolean converted) {
        Run run = new Run(prepared, outer, limits, clock);
        run.hasConverted = converted;
        return new Evaluation(this, run, outer);
    }

    /** The scope for a rewrite or condition that reads nothing but its own value. */
    public Scope emptyScope() {
        return new Run(Values.ABSENT, Map.of(), limits, clock);
    }
}
