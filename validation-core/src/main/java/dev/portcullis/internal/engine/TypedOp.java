package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.tree.Constraint;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs the typed checks of one node, up to the first that fails, or has them wait; see {@link TypedChecks}. */
record TypedOp(List<Constraint> constraints) implements Op {

    @Override
    public boolean check(@Nullable Object value, Run run) {
        if (!run.isChecking()) {
            return passesForNow(value, run);
        }
        TypedChecks checks = run.typedChecks();
        if (checks.isRunning() && !checks.isBlocked(run)) {
            return meetsAll(value, run);
        }
        if (run.decidesChoice()) {
            throw new Postponed(!checks.isRunning());
        }
        if (!checks.isRunning() && !run.inTrial() && run.wantsFailureOf(constraints.get(0), value)) {
            checks.add(this, value, run);
        }
        run.putOff++;
        return true;
    }

    /** A choice is picking a branch to rewrite the value with. The rules around it have not run, so no exception counts. */
    private boolean passesForNow(@Nullable Object value, Run run) {
        try {
            return meetsAll(value, run);
        } catch (Unprepared | LimitReached ours) {
            throw ours;
        } catch (RuntimeException tooEarly) {
            return true;
        }
    }

    private boolean meetsAll(@Nullable Object value, Run run) {
        for (Constraint constraint : constraints) {
            if (!run.meets(constraint, value)) {
                return false;
            }
        }
        return true;
    }
}
