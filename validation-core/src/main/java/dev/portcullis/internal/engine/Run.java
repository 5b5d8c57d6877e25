package dev.portcullis.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Equality;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.pattern.SpareSteps;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.TypedJudge;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Coverage;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import java.time.Clock;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The state of one pass over one input. It belongs to one thread. */
final class Run extends FailureRecorder implements SpareSteps {
    /** How many recursive nodes are at work on the way to the current value. */
    int recursions;

    /** Whether the data holds {@link Converted} values of another kind than was sent, which the fast path can't see. */
    boolean hasConverted;

    /** Whether finishing leaves entities whole. A field that it dropped from one would be erased in the database. */
    boolean keepsEntities;

    /** Counts the copies that rewriting makes. */
    MemoryEstimate memory = MemoryEstimate.NONE;

    /** How many times a look-up has been taken for passed, since its answer comes later or is not needed. */
    long putOff;

    /** Which parts of the current Java object are to be checked. */
    Coverage coverage = Coverage.ALL;

    private final Clock clock;
    private final Limits limits;

    // Most runs need none of these, so each is made when it is first asked for.
    private @Nullable Equality equality;
    private @Nullable Rejections rejections;
    private @Nullable Cascades cascades;
    private @Nullable Visits<Optional<Object>> rewritten;
    private @Nullable Visits<RecursiveCheck.Seen> checked;
    private @Nullable Visits<RecursiveCheck.Seen> checkedWithoutLookups;

    private @Nullable TypedChecks typedChecks;

    /** Whether an earlier walk has seen every constraint pass but the look-ups. */
    private boolean onlyLookups;

    private long spareSteps;
    private @Nullable Constraint running;
    private boolean rejected;

    Run(@Nullable Object root, Map<String, ?> outer, Limits limits, Clock clock) {
        super(root, outer, limits.depth());
        this.clock = clock;
        this.limits = limits;
        this.spareSteps = limits.patternSteps();
    }

    /** Starts a walk of the prepared value, with this many spare steps for its patterns. */
    void startChecking(
            @Nullable Object prepared, @Nullable Findings into, Lookups waiting, long steps, boolean othersPassed) {
        unwind(0);
        here().value = prepared;
        checked = null;
        typedChecks = null;
        causeBudget.reset();
        forgetSummaries();
        findings = into;
        lookups = waiting;
        spareSteps = steps;
        onlyLookups = othersPassed;
    }

    @Override
    public Clock clock() {
        return clock;
    }

    @Override
    public Coverage coverage() {
        return coverage;
    }

    @Override
    public Equality equality() {
        equality = equality == null ? new Equality(limits) : equality;
        return equality;
    }

    /** Notes that preparing has made a container, whose hash a rule inside may have asked for when it was half done. */
    void changed(@Nullable Object container) {
        if (equality != null) {
            equality.forget(container);
        }
    }

    TypedChecks typedChecks() {
        typedChecks = typedChecks == null ? new TypedChecks() : typedChecks;
        return typedChecks;
    }

    boolean hasTypedChecks() {
        return typedChecks != null;
    }

    /** Goes on after a walk, with every constraint in force and the failures going to other findings. */
    void recordInto(Findings other) {
        findings = other;
        onlyLookups = false;
    }

    Rejections rejections() {
        rejections = rejections == null ? new Rejections(limits.errors()) : rejections;
        return rejections;
    }

    Cascades cascades() {
        cascades = cascades == null ? new Cascades() : cascades;
        return cascades;
    }

    void adoptRejections(Run earlier) {
        rejections = earlier.rejections;
    }

    Visits<Optional<Object>> rewritten() {
        rewritten = rewritten == null ? new Visits<>() : rewritten;
        return rewritten;
    }

    /** Verdicts from preparing take look-ups for passed, so they are kept apart. */
    Visits<RecursiveCheck.Seen> checked() {
        if (isChecking()) {
            checked = checked == null ? new Visits<>() : checked;
            return checked;
        }
        checkedWithoutLookups = checkedWithoutLookups == null ? new Visits<>() : checkedWithoutLookups;
        return checkedWithoutLookups;
    }

    @Override
    public long stepsLeft() {
        return spareSteps;
    }

    @Override
    public void spendSteps(long steps) {
        spareSteps -= steps;
    }

    boolean check(Op clause, @Nullable Object value) {
        return checkEach(new Op[] {clause}, value, false);
    }

    /** Runs clauses on the current value. One that is {@link Postponed} passes, unless it is part of a trial. */
    boolean checkEach(Op[] clauses, @Nullable Object value, boolean bail) {
        boolean passed = true;
        int level = depth();
        for (Op clause : clauses) {
            try {
                passed &= clause.check(value, this);
            } catch (Postponed unanswered) {
                postpone(clause, value, level, unanswered);
            }
            if (!passed && (bail || enough())) {
                break;
            }
        }
        return passed;
    }

    /** Goes on at a level after a clause there could not be answered yet. In a trial, the whole choice must wait. */
    private void postpone(Op clause, @Nullable Object value, int level, Postponed unanswered) {
        if (decidesChoice()) {
            throw unanswered;
        }
        unwind(level);
        running = null;
        stopNoting();
        putOff++;
        if (unanswered.awaitsTypedChecks && !inTrial()) {
            typedChecks().add(clause, value, this);
        }
    }

    /** The complaint about a limit, under the name of the rule that reached it. */
    Complaint past(LimitReached limit) {
        Constraint constraint = running;
        running = null;
        stopNoting();
        return Complaint.past(limit, constraint == null ? "limit" : constraint.code());
    }

    /** Applies one constraint to the current value. */
    boolean meets(Constraint constraint, @Nullable Object value) {
        if (!constraint.appliesToAllKinds() && !constraint.kinds().contains(Kind.of(value))) {
            return true;
        }
        if (onlyLookups && !inTrial() && constraint.stage() != Stage.LOOKUP) {
            return true;
        }
        running = constraint;
        rejected = false;
        boolean passed = !constraint.when().holds(value, this)
                || ((value != null || constraint.seesNull()) && judge(constraint, value));
        running = null;
        List<FieldRef> read = stopNoting();
        if (rejected || passed || findings == null) {
            return passed && !rejected;
        }
        return fail(constraint.complaintAbout(value), constraint.stage(), value, List.of(), originOf(constraint, read));
    }

    /** Whether a value passes some constraints. Nothing is recorded. */
    boolean wouldMeet(Constraint[] constraints, @Nullable Object value) {
        Findings outside = findings;
        findings = null;
        trials++;
        try {
            return Arrays.stream(constraints).allMatch(constraint -> meets(constraint, value));
        } finally {
            trials--;
            findings = outside;
        }
    }

    private boolean judge(Constraint constraint, @Nullable Object value) {
        if (constraint.judge() instanceof Judge.ByContent judge) {
            return judge.test(value, equality());
        }
        if (constraint.judge() instanceof Judge.ByValue judge) {
            return judge instanceof Judge.ByPattern costly ? costly.test(value, this) : judge.test(value);
        }
        if (constraint.judge() instanceof TypedJudge judge && isChecking()) {
            return typedChecks().judge(judge, requireNonNull(value), this);
        }
        if (constraint.judge() instanceof Judge.InScope judge) {
            // An application's check may read a field and then fail for another reason.
            if (!Catalogue.isCustom(constraint.complaint())) {
                startNoting();
            }
            return judge.test(value, this);
        }
        if (lookups == null) {
            return true;
        }
        Judge.InBatch judge = (Judge.InBatch) constraint.judge();
        if (inTrial()) {
            startNoting();
            return lookups.passes(judge, requireNonNull(value), this);
        }
        putOff++;
        lookups.add(constraint, judge, requireNonNull(value), this);
        return true;
    }

    @Override
    public void reject(String path, String message) {
        Complaint complaint =
                requireNonNull(running, "Only a check can reject.").complaint();
        reject(Path.parse(path), complaint.worded(locale -> message));
    }

    @Override
    public void reject(Path below, Complaint complaint) {
        Constraint constraint = requireNonNull(running, "Only a check can reject.");
        rejected = true;
        int level = depth();
        for (Object segment : below.segments()) {
            Object value = Containers.get(here().value, segment.toString());
            if (segment instanceof Integer index) {
                enter(value, null, index, Frame.UNNAMED);
            } else {
                enter(value, segment.toString(), 0, Frame.UNNAMED);
            }
        }
        fail(complaint, constraint.stage(), here().value);
        unwind(level);
    }

    /** Whether the current value, as it is, would pass a node. Nothing is recorded. */
    boolean passes(NodeOp node, @Nullable Object value) {
        return attempt(node, value, null);
    }

    /** Whether the current value would pass a node after that node's own rewrites. */
    boolean passesPrepared(NodeOp node, @Nullable Object value) {
        return passes(node, preview(node, value));
    }

    /** What a node's rewrites would make of the current value. */
    @Nullable
    Object preview(NodeOp node, @Nullable Object value) {
        if (!node.rewrites(Phase.PREPARE)) {
            return value;
        }
        Frame frame = here();
        Object before = frame.value;
        frame.value = value;
        try {
            return node.rewrite(value, this, Phase.PREPARE);
        } finally {
            frame.value = before;
        }
    }

    /** The first failures that the current value would have under a node. */
    List<Failure> explain(NodeOp node, @Nullable Object value) {
        int level = depth();
        Findings causes = new Findings(CauseBudget.MOST_CAUSES);
        explanations++;
        try {
            attempt(node, value, causes);
        } catch (Postponed unanswered) {
            // The choice has failed without that answer, and must not pass for the lack of a cause.
            unwind(level);
            running = null;
        } catch (StackOverflowError tooDeep) {
            // The verdict has found room on this stack, and stands with the causes that were found so far.
            if (explanations > 1) {
                throw tooDeep;
            }
            unwind(level);
            running = null;
        } finally {
            explanations--;
        }
        Verdict found = causes.verdict();
        return found.reporting(Noise.remove(found.failures()), CauseBudget.MOST_CAUSES)
                .failures();
    }

    /** Explains a choice as it was made while preparing: with no look-up, and no label or message of a node around it. */
    List<Failure> asIfPreparing(Supplier<List<Failure>> explanation) {
        Lookups waiting = lookups;
        Frame frame = here();
        Node noted = frame.noted;
        lookups = null;
        frame.noted = null;
        try {
            return explanation.get();
        } finally {
            lookups = waiting;
            frame.noted = noted;
        }
    }

    /** Tries the current value against a node, with its failures going to other findings, or with null nowhere. */
    boolean attempt(NodeOp node, @Nullable Object value, @Nullable Findings into) {
        Findings outside = findings;
        Frame frame = here();
        Object before = frame.value;
        findings = into;
        frame.value = value;
        trials++;
        try {
            return node.check(value, this);
        } finally {
            trials--;
            frame.value = before;
            findings = outside;
        }
    }
}
