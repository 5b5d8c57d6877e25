package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Entities;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Unloaded;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes one node's changes to a value: transforms and defaults before the checks, exclusions and outputs after them. */
final class NodeRewriter {
    private final NodeOp op;
    private final Node node;

    NodeRewriter(NodeOp op) {
        this.op = op;
        this.node = op.node;
    }

    @Nullable
    Object rewrite(@Nullable Object value, Run run, Phase phase) {
        if (value instanceof Unloaded) {
            return phase == Phase.FINISH && node.excluded().holds(value, run) ? Values.ABSENT : value;
        }
        if (!op.remembers(value, run) || value == null || !Containers.isContainer(value)) {
            return phase == Phase.PREPARE ? prepare(value, run) : finish(value, run);
        }
        // Each branch of a choice prepares its own copy of the parent. Were those different places, a recursive choice
        // would prepare all that is below it once for each branch, at every level.
        Visits.Visit visit = new Visits.Visit(op, value, run.originalParent(), run.here());
        Visits<Optional<Object>> rewritten = run.rewritten();
        Optional<Object> known = rewritten.start(visit);
        if (known != null) {
            return known.orElse(null);
        }
        if (visit.isOfObject()) {
            rewritten.remember(visit, Optional.of(value));
        }
        Object result;
        run.recursions++;
        try {
            result = phase == Phase.PREPARE ? prepare(value, run) : finish(value, run);
        } finally {
            run.recursions--;
            rewritten.forget(visit);
        }
        rewritten.remember(visit, Optional.ofNullable(result));
        return result;
    }

    private @Nullable Object prepare(@Nullable Object input, Run run) {
        Object value = applyRewrites(input, run);
        Object prepared = skipsClauses(value, run) ? value : rewriteClauses(value, run, Phase.PREPARE);
        if (prepared != value) {
            run.changed(prepared);
        }
        return prepared;
    }

    /** The node's own transforms and defaults, without those of the values inside. */
    @Nullable
    Object applyRewrites(@Nullable Object input, Run run) {
        Object value = input;
        for (Rewrite rewrite : node.rewrites()) {
            boolean missing =
                    value == Values.ABSENT || (value == null && !node.nullable().holds(null, run));
            if (!(value instanceof Rejected)
                    && (missing || !rewrite.isDefault())
                    && rewrite.when().holds(value, run)) {
                value = Values.unwrap(rewrite.change().apply(value, run));
                run.here().value = value;
            }
        }
        return value;
    }

    private @Nullable Object finish(@Nullable Object checked, Run run) {
        if (node.excluded().holds(checked, run)) {
            return Values.ABSENT;
        }
        if (run.keepsEntities && Entities.isEntity(checked)) {
            return checked;
        }
        Object value = checked == Values.ABSENT || skipsClauses(checked, run)
                ? checked
                : rewriteClauses(checked, run, Phase.FINISH);
        for (Rewrite output : node.outputs()) {
            if ((value == Values.ABSENT || !output.isDefault()) && output.when().holds(checked, run)) {
                value = finishWith(output, value, run);
            }
        }
        return value;
    }

    private static @Nullable Object finishWith(Rewrite output, @Nullable Object value, Run run) {
        try {
            return value instanceof Rejected
                    ? value
                    : Values.unwrap(output.change().apply(value, run));
        } catch (LimitReached reported) {
            // Checking has reported it, and the data keeps the value as it came.
            return value;
        }
    }

    private boolean skipsClauses(@Nullable Object value, Run run) {
        if (value == Values.ABSENT || value == null) {
            return node.nullable().holds(value, run)
                    || (value != null && node.optional().holds(value, run));
        }
        return value instanceof Rejected;
    }

    /** A choice or condition judges what the inner clauses prepared, and finishes before they rename anything. */
    private @Nullable Object rewriteClauses(@Nullable Object input, Run run, Phase phase) {
        Object value = input;
        for (Op[] ops : phase == Phase.PREPARE ? List.of(op.inner, op.own) : List.of(op.own, op.inner)) {
            for (int i = 0; i < ops.length && !(value instanceof Rejected); i++) {
                value = ops[i].rewrite(value, run, phase);
                if (phase == Phase.PREPARE) {
                    run.here().value = value;
                }
            }
        }
        return value;
    }
}
