package dev.portcullis.internal.engine;

import org.jspecify.annotations.Nullable;

/** A clause, linked and ready to run. The value it is given is the run's current one. */
interface Op {
    /** Records the value's failures, and returns whether there were none. */
    boolean check(@Nullable Object value, Run run);

    /** Returns the value after a phase's changes, or the same value if there are none. It changes no input. */
    default @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        return value;
    }

    /** Adds the members or items that this looks at, for {@link UnevaluatedOp}. */
    default void evaluated(Object value, Run run, Evaluated into) {}
}
