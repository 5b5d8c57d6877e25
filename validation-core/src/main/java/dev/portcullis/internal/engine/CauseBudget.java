package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import org.jspecify.annotations.Nullable;

/**
 * Bounds the search for the causes of failed choices below recursive nodes. A choice may fail at every level, and the
 * search for each would read the failing data under it again. So data that is read for the first time earns a few more
 * readings, and once those are spent a failed choice is reported without causes.
 */
final class CauseBudget {
    /** How many failures of one branch are listed. */
    static final int MOST_CAUSES = 10;

    /** Enough for all the causes of a document of ordinary size. */
    private static final long FREE_STEPS = 100_000;

    private static final int READINGS = 4;
    private static final int CHARACTERS_PER_STEP = 16;

    /** How the search is reading the innermost container under a recursive node. */
    enum Reading {
        NONE,
        FIRST,
        AGAIN
    }

    Reading reading = Reading.NONE;
    /** While branches are compared, the choices below this level of the data get no causes. */
    int deepestChoice = Integer.MAX_VALUE;

    /** How many choices have got none for that reason. */
    long skippedChoices;

    private long steps = FREE_STEPS;

    void reset() {
        reading = Reading.NONE;
        steps = FREE_STEPS;
    }

    /** Whether the causes of a choice at some level of the data may be sought. */
    boolean allowsChoiceAt(int depth) {
        if (depth > deepestChoice) {
            skippedChoices++;
            return false;
        }
        return steps >= 0;
    }

    /** Counts one node's look at a value. */
    void read(@Nullable Object value) {
        if (reading != Reading.NONE) {
            steps += (1L + sizeOf(value)) * (reading == Reading.FIRST ? READINGS : -1);
        }
    }

    /** Counts a failure, whose path is written out. */
    void failed(int depth) {
        if (reading != Reading.NONE) {
            steps -= depth;
        }
    }

    private static int sizeOf(@Nullable Object value) {
        if (value instanceof CharSequence text) {
            return text.length() / CHARACTERS_PER_STEP;
        }
        return value != null && Containers.isContainer(value) && !Containers.isObject(value)
                ? Containers.size(value)
                : 0;
    }
}
