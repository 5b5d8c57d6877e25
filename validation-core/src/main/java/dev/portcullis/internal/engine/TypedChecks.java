package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.BoundValue;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.jackson.DataBinder;
import dev.portcullis.internal.rules.TypedJudge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.DataConverter;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;

/**
 * The typed checks of one walk, and the choices that depend on one. A value's rules may be spread over several nodes and
 * programs, so these wait until all other failures are known. Each then runs at its place again, unless something has
 * failed there or below. The innermost go first, so they count among the rules of the values around them.
 */
final class TypedChecks {

    private static final Comparator<Waiting> INNERMOST_FIRST = Comparator.<Waiting>comparingInt(
                    each -> -each.place.depth)
            .thenComparing(each -> each.op instanceof TypedOp);

    private final List<Waiting> waiting = new ArrayList<>();
    private final FailedPaths failed = new FailedPaths();
    private BoundValue bound = BoundValue.UNKNOWN;
    private DataConverter converter = DataBinder::convert;
    private boolean running;

    /** One clause at one place, or at a run of items that starts there. */
    private static final class Waiting {
        final Op op;
        final Checkpoint place;
        final @Nullable Object value;
        final @Nullable Node noted;

        /** How many failures and waiting clauses came before it, which gives the order of its own failures. */
        final int found;

        final int turn;

        int count = 1;

        Waiting(Op op, Checkpoint place, @Nullable Object value, @Nullable Node noted, int found, int turn) {
            this.op = op;
            this.place = place;
            this.value = value;
            this.noted = noted;
            this.found = found;
            this.turn = turn;
        }
    }

    private record Missed(Findings.Ranked failure, int found, int turn) {}

    boolean isRunning() {
        return running;
    }

    /** Puts off a clause on the run's current value. The items of a long list of single values share one entry. */
    @SuppressWarnings("ReferenceEquality") // Operations, nodes and places are told apart by identity.
    void add(Op op, @Nullable Object value, Run run) {
        Checkpoint place = run.checkpoint();
        Node noted = run.here().noted;
        Waiting last = waiting.isEmpty() ? null : waiting.get(waiting.size() - 1);
        if (last != null
                && last.op == op
                && last.noted == noted
                && last.found == run.failures()
                && last.place.parent == place.parent
                && place.name == null
                && place.index == last.place.index + last.count
                && run.parent() instanceof RandomAccess) {
            last.count++;
        } else {
            waiting.add(new Waiting(op, place, value, noted, run.failures(), waiting.size()));
        }
    }

    /** Whether something has failed at the run's current value or inside it. */
    boolean isBlocked(Run run) {
        return failed.reaches(run.location());
    }

    boolean judge(TypedJudge judge, Object value, Run run) {
        return judge.test(value, run, run.checkpoint().boundIn(bound), converter);
    }

    /** Runs what waits, and puts its failures among the findings. */
    void run(Run run, Findings findings, Collection<Path> failures, BoundValue values, DataConverter converting) {
        running = true;
        bound = values;
        converter = converting;
        failures.forEach(failed::add);
        waiting.sort(INNERMOST_FIRST);
        List<Missed> missed = new ArrayList<>(0);
        for (Waiting each : waiting) {
            for (int i = 0; i < each.count && missed.size() <= findings.room(); i++) {
                Findings own = findings.fresh();
                resume(each, i, own, run);
                for (Findings.Ranked failure : own.ranked()) {
                    missed.add(new Missed(failure, each.found, each.turn));
                    failed.add(failure.failure.path());
                }
                if (own.truncated()) {
                    findings.truncate();
                }
            }
        }
        waiting.clear();
        missed.sort(Comparator.comparingInt(Missed::turn));
        for (int i = 0; i < missed.size(); i++) {
            findings.insert(Math.min(missed.get(i).found + i, findings.size()), missed.get(i).failure);
        }
    }

    private void resume(Waiting each, int item, Findings into, Run run) {
        Object value = each.value;
        run.returnTo(each.place);
        if (item > 0) {
            int index = each.place.index + item;
            run.leave();
            value = Containers.item(Containers.items(Objects.requireNonNull(run.here().value)), index);
            run.enter(value, null, index, each.place.rank).root = each.place.root;
            run.here().byPath = each.place.byPath;
        }
        run.here().noted = each.noted;
        run.recordInto(into);
        try {
            run.check(each.op, value);
        } catch (LimitReached limit) {
            run.unwind(each.place.depth);
            run.fail(run.past(limit), Stage.VALUE, null);
        }
    }
}
