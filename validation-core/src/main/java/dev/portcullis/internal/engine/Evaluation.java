package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Stage;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One input on its way through a {@link Program}: prepared, then checked and finished in either order. */
public final class Evaluation {
    /** Stands for the failures when only the verdict was asked for. */
    private static final Verdict SOME_FAILURE = new Verdict(List.of(Failure.at(Path.ROOT, Complaint.of(""))), true);

    private final Program program;
    private final Map<String, ?> outer;
    private final Run run;
    private final @Nullable Object prepared;
    /** Why preparing gave up, if it did. */
    private @Nullable Failure unprepared;

    /** Prepares the input. {@code converted} tells that it holds {@link Converted} values whose kind has changed. */
    Evaluation(Program program, @Nullable Object input, Map<String, ?> outer, boolean converted) {
        this.program = program;
        this.outer = outer;
        this.run = new Run(input, outer, program.limits, program.clock);
        run.hasConverted = converted;
        Object value = Values.unwrap(input);
        try {
            value = program.root.rewrite(value, run, Phase.PREPARE);
        } catch (LimitReached limit) {
            unprepared = run.locate(run.past(limit), Stage.VALUE, null, List.of()).failure;
        } catch (StackOverflowError tooDeep) {
            unprepared = tooDeep();
        }
        this.prepared = value;
    }

    /** Takes a value that has been prepared already. */
    Evaluation(Program program, Run run, Map<String, ?> outer) {
        this.program = program;
        this.outer = outer;
        this.run = run;
        this.prepared = run.here().value;
    }

    /** This evaluation, going on with another prepared value, which may hold {@link Converted} ones. */
    public Evaluation withPrepared(@Nullable Object other) {
        Evaluation next = program.ofPrepared(other, outer, true);
        next.run.visits.adoptCauses(run.visits);
        next.unprepared = unprepared;
        return next;
    }

    /** The limit on nesting keeps the stack safe, unless the application set it high or the thread's stack is small. */
    private Failure tooDeep() {
        return Failure.at(Path.ROOT, Complaint.past(LimitReached.nesting(run.depth()), "limit"));
    }

    /** The value that the rules judge. It is the input itself if nothing changed, and may hold {@link Rejected}s. */
    public @Nullable Object prepared() {
        return prepared;
    }

    /** False if a limit stopped the transforms and defaults halfway. */
    public boolean isPrepared() {
        return unprepared == null;
    }

    /** Stops at the first failure. */
    public boolean passes() {
        return judge(false, path -> false).failures().isEmpty();
    }

    public Verdict check() {
        return judge(true, path -> false);
    }

    /** Checks, but runs no look-up for the paths that have failed in another program. */
    public Verdict check(Predicate<Path> failedElsewhere) {
        return judge(true, failedElsewhere);
    }

    /** Checks, but keeps only some failures, and runs no look-up whose failure it would not keep. */
    public Verdict checkOnly(Predicate<Failure> wanted) {
        return unprepared != null
                ? new Verdict(List.of(unprepared), false)
                : walk(true, new Findings(program.limits.errors(), wanted), path -> false);
    }

    private Verdict judge(boolean all, Predicate<Path> failedElsewhere) {
        if (unprepared != null) {
            return new Verdict(List.of(unprepared), false);
        }
        Verdict direct = all && !run.hasConverted ? program.checkPrepared(prepared) : null;
        if (direct != null) {
            return direct;
        }
        return walk(all, new Findings(all ? program.limits.errors() : 1), failedElsewhere);
    }

    private Verdict walk(boolean all, Findings findings, Predicate<Path> failedElsewhere) {
        Lookups lookups = new Lookups(findings);
        run.unwind(0);
        run.here().value = prepared;
        run.visits.forgetVerdicts();
        run.startChecking(all ? findings : null, lookups);
        try {
            if (!program.root.check(prepared, run) && !all) {
                return SOME_FAILURE;
            }
        } catch (StackOverflowError tooDeep) {
            return new Verdict(List.of(tooDeep()), false);
        }
        lookups.run(failedElsewhere);
        return findings.verdict();
    }

    /**
     * The normalized value, which shares with the input all that did not change. It may be ABSENT or hold
     * {@link Rejected}s; {@link Plain#copy} makes plain data of it.
     */
    public @Nullable Object finish() {
        if (unprepared != null) {
            return prepared;
        }
        try {
            Run finishing = new Run(prepared, outer, program.limits, program.clock);
            finishing.hasConverted = run.hasConverted;
            return program.root.rewrite(prepared, finishing, Phase.FINISH);
        } catch (LimitReached | StackOverflowError pastLimit) {
            // Excluded and stripped fields are still in the value, so none of it may be handed on.
            return Values.ABSENT;
        }
    }
}
