package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.rules.SizeRules;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Stage;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The part of a {@link Run} that records failures, and knows whether they are the input's or those of a branch on trial. */
abstract class FailureRecorder extends References {
    final CauseBudget causeBudget = new CauseBudget();

    /** Where failures go; null when only the verdict matters. */
    @Nullable
    Findings findings;
    /** Where look-ups wait; null in the phases in which none may run. */
    @Nullable
    Lookups lookups;

    /** How many branches are being tried on the way to the current value. */
    int trials;

    /** How many of those are run only for the causes of a failure. */
    int explanations;

    FailureRecorder(@Nullable Object root, Map<String, ?> outer, int maxDepth) {
        super(root, outer, maxDepth);
    }

    @Override
    boolean isChecking() {
        return lookups != null;
    }

    /** How many failures have been recorded. */
    int failures() {
        return findings == null ? 0 : findings.size();
    }

    /** Whether one more failure would tell nothing. */
    boolean enough() {
        return findings == null || findings.truncated();
    }

    /** Whether a branch is being tried, whose failure need not be the input's. */
    boolean inTrial() {
        return trials > 0;
    }

    /** Whether a branch is being tried for its verdict, and not only for the causes of a failure. */
    boolean decidesChoice() {
        return trials > explanations;
    }

    /** Whether only some of the input's failures are kept. */
    boolean dropsFailures() {
        return findings != null && !findings.wantsAll() && !inTrial();
    }

    /** Whether a constraint's failure at the current value would be kept. */
    boolean wantsFailureOf(Constraint constraint, @Nullable Object value) {
        return findings == null
                || findings.wantsAll()
                || findings.wants(locate(constraint.complaint(), constraint.stage(), value, List.of()));
    }

    /** Whether the failures that are recorded are the causes of a choice's. */
    boolean seeksCauses() {
        return findings != null && inTrial();
    }

    /** Whether a failure now would be reported with its causes. */
    boolean explains() {
        return (findings != null || lookups == null) && trials == explanations && causeBudget.allowsChoiceAt(depth());
    }

    /** Notes that the failures after the first so many are due to the values of other fields. */
    void blameOn(List<FieldRef> references, int earlierFailures) {
        if (findings != null) {
            findings.compareWith(otherFields(references), depth(), earlierFailures);
        }
    }

    /** Records a failure at the current value, and returns false. */
    boolean fail(Complaint complaint, Stage stage, @Nullable Object input, List<Failure> causes) {
        return fail(complaint, stage, input, causes, Origin.UNKNOWN);
    }

    boolean fail(Complaint complaint, Stage stage, @Nullable Object input, List<Failure> causes, Origin origin) {
        if (findings != null) {
            Findings.Ranked failure = locate(complaint, stage, input, causes, origin);
            findings.add(failure);
            causeBudget.failed(depth());
            if (lookups != null && input != null && refusesEntries(complaint, stage, input)) {
                lookups.refuseEntries(failure, inTrial());
            }
        }
        return false;
    }

    /** Whether a list or map is too long, or has failed before any rule on its length could run. */
    private boolean refusesEntries(Complaint complaint, Stage stage, Object value) {
        Kind kind = Kind.of(value);
        return (kind == Kind.LIST || kind == Kind.MAP)
                && (stage != Stage.VALUE || here().bail || SizeRules.isTooLong(complaint, value));
    }

    boolean fail(Complaint complaint, Stage stage, @Nullable Object input) {
        return fail(complaint, stage, input, List.of());
    }
}
