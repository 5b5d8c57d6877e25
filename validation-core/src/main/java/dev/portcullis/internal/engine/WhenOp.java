package dev.portcullis.internal.engine;

import dev.portcullis.internal.tree.Clause;
import org.jspecify.annotations.Nullable;

/** Runs {@link Clause.When}. */
record WhenOp(NodeOp test, NodeOp then, NodeOp otherwise, DecidingFields deciding) implements Op {
    WhenOp(NodeOp test, NodeOp then, NodeOp otherwise) {
        this(test, then, otherwise, new DecidingFields(test));
    }

    @Override
    public boolean check(@Nullable Object value, Run run) {
        boolean holds = run.passesPrepared(test, run.here().value);
        int earlierFailures = run.failures();
        boolean passed = (holds ? then : otherwise).check(value, run);
        if (run.failures() > earlierFailures) {
            run.blameOn(deciding.of(holds, run.here().value), earlierFailures);
        }
        return passed;
    }

    @Override
    public @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        return then.rewrites(phase) || otherwise.rewrites(phase) ? branch(run).rewrite(value, run, phase) : value;
    }

    @Override
    public void evaluated(Object value, Run run, Evaluated into) {
        if (run.passesPrepared(test, value)) {
            test.evaluated(value, run, into);
            then.evaluated(value, run, into);
        } else {
            otherwise.evaluated(value, run, into);
        }
    }

    private NodeOp branch(Run run) {
        return run.passesPrepared(test, run.here().value) ? then : otherwise;
    }
}
