package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.LazyLoading;
import dev.portcullis.internal.data.ObjectStep;
import dev.portcullis.internal.data.Unloaded;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.internal.tree.Extractor;
import org.jspecify.annotations.Nullable;

/** Runs {@link Clause.Extracted}. */
record ExtractedOp(Extractor extractor, NodeOp node) implements Op {
    @Override
    public boolean check(@Nullable Object container, Run run) {
        if (container == null) {
            return true;
        }
        boolean[] passed = {true};
        extractor.visit(container, (step, value) -> {
            passed[0] &= check(step, value, run);
            return passed[0] || !run.enough();
        });
        return passed[0];
    }

    /** What JPA has not loaded is passed over, since the caller has not changed it. */
    private boolean check(ObjectStep step, @Nullable Object held, Run run) {
        Object value = held == null ? null : LazyLoading.resolve(held);
        Coverage outer = run.coverage;
        Coverage inner = value instanceof Unloaded ? null : outer.inside(step, value);
        if (inner == null) {
            return true;
        }
        run.cascades().countValue();
        run.enter(value, null, 0, Frame.UNNAMED).step = step;
        run.coverage = inner;
        try {
            boolean passed = node.check(value, run);
            run.leave();
            return passed;
        } finally {
            run.coverage = outer;
        }
    }
}
