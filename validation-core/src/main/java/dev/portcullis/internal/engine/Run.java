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
import dev.portcullis.internal.rules.SizeRules;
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
final class Run extends References implements SpareSteps {
    /** How many recursive nodes are at work on the way to the current value. */
    int recursions;

    final CauseBudget causeBudget = new CauseBudget();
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

    /** Where failures go; null when only the verdict matters. */
    private @Nullable Findings findings;
    /** Where look-ups wait; null in the phases in which none may run. */
    private @Nullable Lookups lookups;

    /** Whether an earlier walk has seen every constraint pass but the look-ups. */
    private boolean onlyLookups;

    private long spareSteps;
    private int trials;
    private int explanations;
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
    boolean isChecking() {
        return lookups != null;
    }

    /** How many failures have been recorded. */
    int failures() {
        return findings == null ? 0 : findings.size();
    }

    @Override
    public long stepsLeft() {
        return spareSteps;
    }

    @Override
    public void spendSteps(long steps) {
        spareSteps -= steps;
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

    private boolean fail(
            Complaint complaint, Stage stage, @Nullable Object input, List<Failure> causes, Origin origin) {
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

    /** Whether a failure now would be reported with its causes. */
    boolean explains() {
        return (findings != null || lookups == null) && trials == explanations && causeBudget.allowsChoiceAt(depth());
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
