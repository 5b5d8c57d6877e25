package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Stage;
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
record ChoiceOp(Clause.Mode mode, List<NodeOp> branches, Complaint unmet, Complaint metByMany) implements Op {
    private static final int WRONG_KIND = 1000;
    private static final int WRONG_TAG = 20;

    ChoiceOp(Clause.Mode mode, List<NodeOp> branches) {
        this(
                mode,
                branches,
                Complaint.of(mode.code()),
                Complaint.of(mode.code()).as("many"));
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
        List<Failure> closest = List.of();
        if (run.explains() && (passed == 0 || mode == Clause.Mode.ALL_OF)) {
            for (NodeOp branch : branches) {
                List<Failure> failures = run.explain(branch, version.apply(branch));
                if (mode == Clause.Mode.ALL_OF) {
                    closest = Stream.concat(closest.stream(), failures.stream()).toList();
                } else if (closest.isEmpty() || distance(failures, run.depth()) < distance(closest, run.depth())) {
                    closest = failures;
                }
            }
        }
        return closest;
    }

    /** A branch for another kind of value is farthest, then one whose tag differs, then the one with most failures. */
    private static int distance(List<Failure> failures, int depth) {
        int distance = 0;
        for (Failure failure : failures) {
            int below = failure.path().segments().size() - depth;
            if (below == 0 && failure.stage() == Stage.TYPE) {
                distance += WRONG_KIND;
            } else {
                distance += below == 1 && Catalogue.hasTrait(failure.complaint(), Trait.ENUMERATION) ? WRONG_TAG : 1;
            }
        }
        return distance;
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
