package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.engine.CauseBudget.Reading;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs one node: its stages in order, and the clauses that reach the values inside. */
final class NodeOp implements Op {
    private static final Op[] NO_OPS = {};

    final Node node;
    final Constraint[] presence;
    final Constraint[] types;
    private final Constraint[] lookups;
    final boolean noted;

    // The linker sets these after construction, since a node may be reached from within itself.
    /** The value constraints and the clauses on the same value, as written. */
    Op[] own = NO_OPS;
    /** The clauses on the values inside. */
    Op[] inner = NO_OPS;
    /** Those of the inner clauses that stand for dotted paths. */
    Op[] paths = NO_OPS;

    @Nullable
    Shortcut shortcut;

    boolean recursive;
    final Set<Trait> traits = EnumSet.noneOf(Trait.class);

    /** What holds for a node or for any below it. */
    enum Trait {
        PREPARES,
        FINISHES,
        /** Its rewrites read other fields, so they come after those that do not. */
        DEPENDS
    }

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

    NodeOp(Node node) {
        this.node = node;
        this.presence = at(Stage.PRESENCE);
        this.types = at(Stage.TYPE);
        this.lookups = at(Stage.LOOKUP);
        this.noted = node.order() >= 0 || node.notes().message() != null;
    }

    private Constraint[] at(Stage stage) {
        return node.constraints().stream()
                .filter(constraint -> constraint.stage() == stage)
                .toArray(Constraint[]::new);
    }

    void link(List<Op> ownOps, List<Op> innerOps, List<Op> pathOps) {
        own = ownOps.toArray(NO_OPS);
        inner = innerOps.toArray(NO_OPS);
        paths = pathOps.toArray(NO_OPS);
    }

    boolean rewrites(Phase phase) {
        return traits.contains(phase == Phase.PREPARE ? Trait.PREPARES : Trait.FINISHES);
    }

    @Override
    public boolean check(@Nullable Object value, Run run) {
        Shortcut.Answer answer =
                shortcut != null && shortcut.suits(run) ? shortcut.judge(value) : Shortcut.Answer.UNKNOWN;
        if (answer == Shortcut.Answer.PASSED || (answer == Shortcut.Answer.FAILED && run.enough())) {
            return answer == Shortcut.Answer.PASSED;
        }
        run.causeBudget.read(value);
        Frame frame = run.here();
        Node outerNotes = frame.noted;
        int level = run.depth();
        frame.root |= node.root();
        frame.bail |= node.bail();
        frame.noted = noted && outerNotes == null ? node : outerNotes;
        try {
            return recursive ? checkOnce(value, run) : checkStages(value, run);
        } catch (LimitReached limit) {
            if (run.inTrial()) {
                throw limit;
            }
            run.unwind(level);
            return run.fail(run.past(limit), Stage.VALUE, null);
        } finally {
            frame.noted = outerNotes;
        }
    }

    private boolean checkOnce(@Nullable Object value, Run run) {
        if (value == null || !Containers.isContainer(value)) {
            return checkStages(value, run);
        }
        Visits.Visit visit = new Visits.Visit(this, value, run.parent(), run.here());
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
            passed = checkStages(value, run);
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

    private boolean checkStages(@Nullable Object value, Run run) {
        boolean absent = value == Values.ABSENT;
        if (node.excluded().holds(value, run) || (absent && node.optional().holds(value, run))) {
            return true;
        }
        if (value instanceof Rejected rejected) {
            return run.fail(
                    rejected.complaint(),
                    Stage.TYPE,
                    rejected.original(),
                    run.rejections().causesOf(rejected, run));
        }
        boolean present = meetsAll(presence, value, run);
        Object sent = run.hasConverted ? asSent(value, run) : value;
        if ((absent || value == null) && node.nullable().holds(value, run)) {
            return present && (sent == value || meetsAll(types, sent, run));
        }
        boolean childless = value == null && node.optional().holds(null, run);
        if (!present || (!absent && !meetsAll(types, sent, run))) {
            if (!childless && !run.enough()) {
                checkEach(paths, value, run, false);
            }
            return false;
        }
        boolean passed = sent == value || run.wouldMeet(types, value)
                ? checkEach(own, value, run, node.bail())
                : checkOwnAsSent(sent, value, run);
        if (!passed && run.enough()) {
            return false;
        }
        passed &= childless || checkEach(inner, value, run, false);
        return passed && (absent || meetsAll(lookups, value, run));
    }

    /** What was sent for the value, after the transforms that the value has had. A coercion thus helps both. */
    private @Nullable Object asSent(@Nullable Object value, Run run) {
        Object sent = run.asSent(value);
        if (sent == value || node.rewrites().isEmpty()) {
            return sent;
        }
        Object transformed = Rejected.original(applyRewrites(sent, run));
        run.here().value = value;
        run.here().sent = transformed;
        return Objects.equals(transformed, value) ? value : transformed;
    }

    /**
     * The type rules fit what was sent but not what it became, as {@code string} does where a deserializer makes a number
     * of text. So the rules beside them are about the sent form too.
     */
    private boolean checkOwnAsSent(@Nullable Object sent, @Nullable Object value, Run run) {
        boolean passed = true;
        for (int i = 0; i < own.length && (passed || !(node.bail() || run.enough())); i++) {
            passed &= run.check(own[i], own[i] instanceof ConstraintOp ? sent : value);
        }
        return passed;
    }

    private static boolean meetsAll(Constraint[] constraints, @Nullable Object value, Run run) {
        for (Constraint constraint : constraints) {
            if (!run.meets(constraint, value)) {
                return false;
            }
        }
        return true;
    }

    private static boolean checkEach(Op[] ops, @Nullable Object value, Run run, boolean bail) {
        boolean passed = true;
        for (Op op : ops) {
            passed &= run.check(op, value);
            if (!passed && (bail || run.enough())) {
                break;
            }
        }
        return passed;
    }

    @Override
    public @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        if (!rewrites(phase)) {
            return value;
        }
        run.here().root |= node.root();
        if (!recursive || value == null || !Containers.isContainer(value)) {
            return phase == Phase.PREPARE ? prepare(value, run) : finish(value, run);
        }
        // Each branch of a choice prepares its own copy of the parent. Were those different places, a recursive choice
        // would prepare all that is below it once for each branch, at every level.
        Visits.Visit visit = new Visits.Visit(this, value, run.originalParent(), run.here());
        Visits<Optional<Object>> rewritten = run.rewritten();
        Optional<Object> known = rewritten.start(visit);
        if (known != null) {
            return known.orElse(null);
        }
        if (visit.isOfObject()) {
            rewritten.remember(visit, Optional.of(value));
        }
        Object result;
        run.recursions++;
        try {
            result = phase == Phase.PREPARE ? prepare(value, run) : finish(value, run);
        } finally {
            run.recursions--;
            rewritten.forget(visit);
        }
        rewritten.remember(visit, Optional.ofNullable(result));
        return result;
    }

    private @Nullable Object prepare(@Nullable Object input, Run run) {
        Object value = applyRewrites(input, run);
        Object prepared = skipsClauses(value, run) ? value : rewriteClauses(value, run, Phase.PREPARE);
        if (prepared != value) {
            run.changed(prepared);
        }
        return prepared;
    }

    private @Nullable Object applyRewrites(@Nullable Object input, Run run) {
        Object value = input;
        for (Rewrite rewrite : node.rewrites()) {
            boolean missing =
                    value == Values.ABSENT || (value == null && !node.nullable().holds(null, run));
            if (!(value instanceof Rejected)
                    && (missing || !rewrite.isDefault())
                    && rewrite.when().holds(value, run)) {
                value = Values.unwrap(rewrite.change().apply(value, run));
                run.here().value = value;
            }
        }
        return value;
    }

    private @Nullable Object finish(@Nullable Object checked, Run run) {
        if (node.excluded().holds(checked, run)) {
            return Values.ABSENT;
        }
        Object value = checked == Values.ABSENT || skipsClauses(checked, run)
                ? checked
                : rewriteClauses(checked, run, Phase.FINISH);
        for (Rewrite output : node.outputs()) {
            if ((value == Values.ABSENT || !output.isDefault()) && output.when().holds(checked, run)) {
                value = finishWith(output, value, run);
            }
        }
        return value;
    }

    private static @Nullable Object finishWith(Rewrite output, @Nullable Object value, Run run) {
        try {
            return value instanceof Rejected
                    ? value
                    : Values.unwrap(output.change().apply(value, run));
        } catch (LimitReached reported) {
            // Checking has reported it, and the data keeps the value as it came.
            return value;
        }
    }

    private boolean skipsClauses(@Nullable Object value, Run run) {
        if (value == Values.ABSENT || value == null) {
            return node.nullable().holds(value, run)
                    || (value != null && node.optional().holds(value, run));
        }
        return value instanceof Rejected;
    }

    /** A choice or condition judges what the inner clauses prepared, and finishes before they rename anything. */
    private @Nullable Object rewriteClauses(@Nullable Object input, Run run, Phase phase) {
        Object value = input;
        for (Op[] ops : phase == Phase.PREPARE ? List.of(inner, own) : List.of(own, inner)) {
            for (int i = 0; i < ops.length && !(value instanceof Rejected); i++) {
                value = ops[i].rewrite(value, run, phase);
                if (phase == Phase.PREPARE) {
                    run.here().value = value;
                }
            }
        }
        return value;
    }

    @Override
    public void evaluated(Object value, Run run, Evaluated into) {
        evaluatedBeside(this, value, run, into);
    }

    void evaluatedBeside(Op asking, Object value, Run run, Evaluated into) {
        for (Op[] ops : List.of(inner, own)) {
            for (Op op : ops) {
                if (op != asking && !into.all) {
                    op.evaluated(value, run, into);
                }
            }
        }
    }

    /** Checks a member, or with a null name an item, of the current value. */
    boolean checkInside(@Nullable Object value, @Nullable String name, int index, int rank, Run run) {
        run.enter(value, name, index, rank);
        boolean passed = check(value, run);
        run.leave();
        return passed;
    }
}
