package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Entities;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Unloaded;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Checks a value against one node: its stages in order, and the clauses that reach the values inside. */
final class NodeOp implements Op {
    private static final Op[] NO_OPS = {};

    final Node node;
    final Constraint[] presence;
    final Constraint[] types;
    private final Constraint[] lookups;
    private final @Nullable TypedOp typed;
    final boolean noted;

    /** Whether its values are Java objects as they are, so that no wrapper stands for its content. */
    final boolean takesObjects;

    private final NodeRewriter rewriter;

    /** Whether it asks nothing of the value itself, so that the value's place does not matter. */
    private final boolean onlyMembers;

    /** The fields that could have excluded its value by having some other value; null if there are none. */
    private final @Nullable List<FieldRef> excluding;

    // The linker sets these after construction, since a node may be reached from within itself.
    /** The value constraints and the clauses on the same value, as written. */
    Op[] own = NO_OPS;
    /** The clauses on the values inside. */
    Op[] inner = NO_OPS;
    /** Those of the inner clauses that stand for dotted paths. */
    Op[] paths = NO_OPS;

    @Nullable
    Shortcut shortcut;

    /** Null until it is asked for, by any thread. */
    private @Nullable Boolean onlySearches;

    boolean recursive;
    final Set<Trait> traits = EnumSet.noneOf(Trait.class);

    /** What holds for a node or for any below it. */
    enum Trait {
        PREPARES,
        FINISHES,
        /** Its rewrites read other fields, so they come after those that do not. */
        DEPENDS
    }

    NodeOp(Node node, boolean takesObjects) {
        this.node = node;
        this.takesObjects = takesObjects;
        this.presence = at(Stage.PRESENCE);
        this.types = at(Stage.TYPE);
        this.lookups = at(Stage.LOOKUP);
        Constraint[] last = at(Stage.TYPED);
        this.typed = last.length == 0 ? null : new TypedOp(List.of(last));
        this.noted = node.order() >= 0 || node.notes().message() != null;
        List<FieldRef> unmatched = node.excluded().unmatchedFields(false);
        this.excluding = unmatched.isEmpty() ? null : unmatched;
        this.rewriter = new NodeRewriter(this);
        this.onlyMembers = node.constraints().isEmpty()
                && node.rewrites().isEmpty()
                && node.outputs().isEmpty()
                && node.excluded().isNever()
                && !node.clauses().isEmpty()
                && node.clauses().get(0) instanceof Clause.Fields fields
                && !fields.byPath();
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
                shortcut != null && shortcut.suits(run) ? shortcut.judgeIn(run, value) : Shortcut.Answer.UNKNOWN;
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
        int earlierFailures = excluding == null ? 0 : run.failures();
        try {
            boolean passed = remembers(value, run) ? RecursiveCheck.check(this, value, run) : checkStages(value, run);
            if (!passed && excluding != null) {
                run.blameOn(excluding, earlierFailures);
            }
            return passed;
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

    /**
     * Whether a visit to a value is remembered. Entities refer to each other from both sides, so each one on a cycle
     * must end the walk, or it would go one level deeper for each player of a team.
     */
    boolean remembers(@Nullable Object value, Run run) {
        return recursive || (run.recursions > 0 && onlyMembers && Entities.isEntity(value));
    }

    /** A getter that throws is no fault where no rule is about its value. */
    private boolean onlySearches() {
        Boolean known = onlySearches;
        if (known == null) {
            known = node.onlySearches();
            onlySearches = known;
        }
        return known;
    }

    boolean checkStages(@Nullable Object value, Run run) {
        boolean absent = value == Values.ABSENT;
        if (node.excluded().holds(value, run) || (absent && node.optional().holds(value, run))) {
            return true;
        }
        if (value instanceof Rejected rejected) {
            return onlySearches()
                    || run.fail(
                            rejected.complaint(),
                            Stage.TYPE,
                            rejected.original(),
                            run.rejections().causesOf(rejected, run));
        }
        boolean present = meetsAll(presence, value, run);
        if (value instanceof Unloaded) {
            return present;
        }
        Object sent = run.hasConverted ? asSent(value, run) : value;
        if ((absent || value == null) && node.nullable().holds(value, run)) {
            return present && (sent == value || meetsAll(types, sent, run));
        }
        boolean childless = value == null && node.optional().holds(null, run);
        if (!present || (!absent && !meetsAll(types, sent, run))) {
            if (!childless && !run.enough()) {
                run.checkEach(paths, value, false);
            }
            return false;
        }
        boolean passed = sent == value || run.wouldMeet(types, value)
                ? run.checkEach(own, value, node.bail())
                : checkOwnAsSent(sent, value, run);
        if (!passed && run.enough()) {
            return false;
        }
        passed &= childless || run.checkEach(inner, value, false);
        passed = passed && (absent || meetsAll(lookups, value, run));
        // A failure that is not reported must not keep a typed check from running.
        if (typed != null && !absent && (passed || run.dropsFailures())) {
            passed &= typed.check(value, run);
        }
        return passed;
    }

    /** What was sent for the value, after the transforms that the value has had. A coercion thus helps both. */
    private @Nullable Object asSent(@Nullable Object value, Run run) {
        Object sent = run.asSent(value);
        if (sent == value || node.rewrites().isEmpty()) {
            return sent;
        }
        Object transformed = Rejected.original(rewriter.applyRewrites(sent, run));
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

    @Override
    public @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        if (!rewrites(phase)) {
            return value;
        }
        run.here().root |= node.root();
        return rewriter.rewrite(value, run, phase);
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
