package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import org.jspecify.annotations.Nullable;

/** Runs a constraint of the VALUE stage, which a value that is absent or could not be made does not meet. */
record ConstraintOp(Constraint constraint) implements Op {
    @Override
    public boolean check(@Nullable Object value, Run run) {
        return value == Values.ABSENT || value instanceof Unfinished || run.meets(constraint, value);
    }
}
