package dev.portcullis.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Entities;
import dev.portcullis.internal.engine.CauseBudget.Reading;
import org.jspecify.annotations.Nullable;

/**
 * Checks a value under a recursive node. It remembers the verdict on each container, so that a cycle in the data ends and
 * a choice at every level does not check what is below it again and again.
 */
final class RecursiveCheck {
    /** What checking found for a container under a recursive node, or has found so far. */
    enum Seen {
        PASSED,
        /** It has passed but for look-ups that were put off, so no choice or condition can rely on it. */
        UNCONFIRMED,
        FAILED,
        /** It has failed, and has been searched for the causes of a choice around it. */
        EXPLAINED,
        REPORTED
    }

    private RecursiveCheck() {}

    static boolean check(NodeOp op, @Nullable Object value, Run run) {
        if (value == null || !Containers.isContainer(value)) {
            return op.checkStages(value, run);
        }
        // A back reference leads to an entity as it was. Since it is changed in place, its first draft speaks for it.
        Object subject = Entities.isEntity(value) ? requireNonNull(Draft.origin(value)) : value;
        Visits.Visit visit = new Visits.Visit(op, subject, run.parent(), run.here());
        Visits<Seen> checked = run.checked();
        Seen seen = checked.start(visit);
        if (seen == Seen.PASSED) {
            return true;
        }
        if (seen == Seen.UNCONFIRMED) {
            if (!run.inTrial()) {
                run.putOff++;
                return true;
            }
        } else if (seen != null && (run.enough() || (seen == Seen.REPORTED && !run.inTrial()))) {
            return false;
        }
        // An object that is met again within itself has nothing new to fail. A map that holds itself is no JSON and no
        // object graph, and runs into the limit on nesting.
        if (visit.isOfObject()) {
            checked.remember(visit, Seen.PASSED);
        }
        long putOff = run.putOff;
        int failures = run.failures();
        boolean seeksCauses = run.seeksCauses();
        Reading outer = run.causeBudget.reading;
        run.causeBudget.reading = !seeksCauses ? Reading.NONE : seen == Seen.EXPLAINED ? Reading.AGAIN : Reading.FIRST;
        boolean passed;
        run.recursions++;
        try {
            passed = op.checkStages(value, run);
        } finally {
            run.recursions--;
            run.causeBudget.reading = outer;
            checked.forget(visit);
        }
        if (passed) {
            checked.remember(visit, run.putOff == putOff ? Seen.PASSED : Seen.UNCONFIRMED);
        } else if (seeksCauses) {
            checked.keep(visit, Seen.EXPLAINED);
        } else if (run.inTrial()) {
            checked.remember(visit, Seen.FAILED);
        } else if (run.failures() == failures) {
            checked.remember(visit, Seen.REPORTED);
        } else {
            // Another visit would report the same again, and the limit on errors keeps these few.
            checked.keep(visit, Seen.REPORTED);
        }
        return passed;
    }
}
