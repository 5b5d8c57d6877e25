package dev.portcullis.internal.tree;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a constraint decides. */
public sealed interface Judge {
    /** By the value alone. Only these can join the evaluator's fast path, so prefer them. */
    @FunctionalInterface
    non-sealed interface ByValue extends Judge {
        boolean test(@Nullable Object value);
    }

    /** By a further node that an object's own class calls for, and whose violations are reported as its own. */
    interface ByClass extends ByValue {
        /** The same node each time, or null if the class adds nothing. */
        @Nullable
        Node nodeFor(Class<?> type);

        /** The value itself always passes. */
        @Override
        default boolean test(@Nullable Object value) {
            return true;
        }
    }

    /** By the value and the data around it. */
    @FunctionalInterface
    non-sealed interface InScope extends Judge {
        boolean test(@Nullable Object value, Scope scope);
    }

    /** By asking something outside, for many values at once. An exception is a server error. */
    non-sealed interface InBatch extends Judge {
        /** What to ask about one value; it is called while the value's surroundings can still be read. */
        Object question(Object value, Scope scope);

        /** The positions of the questions whose values fail. */
        BitSet failures(List<Object> questions);
    }
}
