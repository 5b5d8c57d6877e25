package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import org.jspecify.annotations.Nullable;

/** Runs a constraint of the VALUE stage, which an absent value does not meet. */
record ConstraintOp(Constraint constraint) implements Op {
    @Override
    public boolean check(@Nullable Object value, Run run) {
        return value == Values.ABSENT || run.meets(constraint, value);
    }
}
