package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Clause.Choice}. If its branches have rewrites, the choice is made while preparing, since each branch must
 * judge its own version of the value; checking then only confirms it.
 */
record ChoiceOp(Clause.Mode mode, List<NodeOp> branches, Complaint unmet, Complaint metByMany, ClosestBranch closest)
        implements Op {
    /** How many levels of causes a failure may have. */
    private static final int MOST_LEVELS = 3;

    ChoiceOp(Clause.Mode mode, List<NodeOp> branches, String schemaPath) {
        this(
                mode,
                branches,
                Complaint.of(mode.code()).writtenAt(schemaPath),
                Complaint.of(mode.code()).writtenAt(schemaPath).as("many"),
                new ClosestBranch(branches, schemaPath));
    }

    @Override
    public boolean check(@Nullable Object value, Run run) {
        // A plain loop keeps the stack shallow, since a recursive schema comes through here at every level of the data.
        int passed = 0;
        for (int tried = 0; needsBranch(tried, passed, value); tried++) {
            passed += run.attempt(branches.get(tried), value, null) ? 1 : 0;
        }
        return isMet(passed, value)
                || run.fail(complaint(passed), Stage.VALUE, value, causes(passed, branch -> value, run));
    }

    /** Whether the verdict is still open after the first branches have been tried, of which so many passed. */
    boolean needsBranch(int tried, int passed, @Nullable Object value) {
        return tried < branches.size()
                && switch (mode) {
                    case ALL_OF -> passed == tried;
                    case NONE_OF -> passed == 0 && value != Values.ABSENT && !prepares();
                    case ANY_OF, ONE_OF -> passed == 0 || (passed == 1 && wantsOnlyOne(value));
                };
    }

    private boolean wantsOnlyOne(@Nullable Object value) {
        return mode == Clause.Mode.ONE_OF && value != Values.ABSENT && !prepares();
    }

    boolean isMet(int passed, @Nullable Object value) {
        return suffices(passed, wantsOnlyOne(value));
    }

    private boolean suffices(int passed, boolean onlyOne) {
        return switch (mode) {
            case ANY_OF, ONE_OF -> passed == 1 || (passed > 1 && !onlyOne);
            case ALL_OF -> passed == branches.size();
            case NONE_OF -> passed == 0;
        };
    }

    private Complaint complaint(int passed) {
        return mode == Clause.Mode.ONE_OF && passed > 1 ? metByMany : unmet;
    }

    boolean prepares() {
        for (NodeOp branch : branches) {
            if (branch.rewrites(Phase.PREPARE)) {
                return true;
            }
        }
        return false;
    }

    private List<Failure> causes(int passed, Function<NodeOp, @Nullable Object> version, Run run) {
        if ((passed > 0 && mode != Clause.Mode.ALL_OF) || !run.explains()) {
            return List.of();
        }
        List<@Nullable Object> versions = new ArrayList<>(branches.size());
        for (NodeOp branch : branches) {
            versions.add(version.apply(branch));
        }
        if (mode != Clause.Mode.ALL_OF) {
            // The branch is run from here, to keep the stack shallow on the way down to the fault.
            ClosestBranch.Found found = closest.find(versions, run);
            int branch = found.unfinished();
            return shallow(branch < 0 ? found.causes() : run.explain(branches.get(branch), versions.get(branch)));
        }
        List<Failure> all = new ArrayList<>();
        for (int i = 0; i < branches.size(); i++) {
            all.addAll(run.explain(branches.get(i), versions.get(i)));
        }
        return shallow(Noise.remove(all));
    }

    /** Keeps a response shallow: a cause that has too many levels of causes itself gives way to those. */
    private static List<Failure> shallow(List<Failure> causes) {
        return causes.stream()
                .flatMap(cause -> levelsBelow(cause) < MOST_LEVELS ? Stream.of(cause) : cause.causes().stream())
                .limit(Math.max(causes.size(), CauseBudget.MOST_CAUSES))
                .toList();
    }

    private static int levelsBelow(Failure failure) {
        int levels = 0;
        for (Failure cause : failure.causes()) {
            levels = Math.max(levels, 1 + levelsBelow(cause));
        }
        return levels;
    }

    @Override
    public @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        if (mode == Clause.Mode.ALL_OF) {
            Object result = value;
            for (NodeOp branch : branches) {
                result = branch.rewrite(result, run, phase);
            }
            return result;
        }
        if (phase == Phase.PREPARE) {
            return prepares() ? choose(value, run) : value;
        }
        if (mode != Clause.Mode.NONE_OF && branches.stream().anyMatch(branch -> branch.rewrites(phase))) {
            for (NodeOp branch : branches) {
                if (run.passes(branch, run.here().value)) {
                    return branch.rewrite(value, run, phase);
                }
            }
        }
        return value;
    }

    private @Nullable Object choose(@Nullable Object value, Run run) {
        if (mode == Clause.Mode.NONE_OF && value == Values.ABSENT) {
            return value;
        }
        boolean onlyOne = mode == Clause.Mode.ONE_OF && value != Values.ABSENT;
        // Preparing a branch again for its causes would double the work at each level of nested choices.
        Map<NodeOp, @Nullable Object> versions = new IdentityHashMap<>(branches.size());
        Object chosen = value;
        int passed = 0;
        for (int i = 0; i < branches.size() && passed <= (onlyOne ? 1 : 0); i++) {
            Object version = run.preview(branches.get(i), value);
            versions.put(branches.get(i), version);
            if (run.passes(branches.get(i), version)) {
                chosen = passed == 0 ? version : chosen;
                passed++;
            }
        }
        if (suffices(passed, onlyOne)) {
            return chosen;
        }
        Rejected rejected = new Rejected(complaint(passed), value);
        if (passed == 0) {
            run.rejections().add(rejected, this, () -> causes(0, versions::get, run));
        }
        return rejected;
    }

    /** Why no branch took a value, which is the run's current one. */
    List<Failure> explain(Rejected rejected, Run run) {
        return causes(0, branch -> run.preview(branch, rejected.original()), run);
    }

    @Override
    public void evaluated(Object value, Run run, Evaluated into) {
        for (NodeOp branch : branches) {
            if (mode != Clause.Mode.NONE_OF && run.passes(branch, value)) {
                branch.evaluated(value, run, into);
            }
        }
    }
}
