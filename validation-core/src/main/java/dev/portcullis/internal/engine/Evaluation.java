package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.BoundValue;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.ResultingValue;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.jackson.DataBinder;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.DataConverter;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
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

    /** Those of the last check. */
    private @Nullable Lookups lookups;

    /** Whether the caller runs the typed checks; see {@link #holdTypedChecks}. */
    private boolean holdsTypedChecks;

    /** Prepares the input. {@code converted} tells that it holds {@link Converted} values whose kind has changed. */
    Evaluation(
            Program program, @Nullable Object input, Map<String, ?> outer, boolean converted, MemoryEstimate memory) {
        this.program = program;
        this.outer = outer;
        this.run = new Run(input, outer, program.limits, program.clock);
        run.hasConverted = converted;
        run.memory = memory;
        Object value = Values.unwrap(input);
        try {
            if (program.cleanup != null) {
                value = program.cleanup.rewrite(value, run, Phase.PREPARE);
            }
            value = program.root.rewrite(value, run, Phase.PREPARE);
        } catch (LimitReached limit) {
            unprepared = run.locate(run.past(limit), Stage.VALUE, null, List.of()).failure;
        } catch (StackOverflowError tooDeep) {
            unprepared = tooDeep();
        }
        run.memory = MemoryEstimate.NONE;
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
        next.run.adoptRejections(run);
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

    /**
     * Leaves the typed checks out of the next check. The caller knows of further failures, or has the input's Java
     * values, and must go on to call {@link #runTypedChecks}.
     */
    public void holdTypedChecks() {
        holdsTypedChecks = true;
    }

    /** Whether the last check has met any typed check. */
    public boolean hasTypedChecks() {
        return run.hasTypedChecks();
    }

    /** Runs the typed checks that were held, except where something has failed, and returns their own failures. */
    public Verdict runTypedChecks(Collection<Path> failed, BoundValue values, DataConverter converter) {
        Findings findings = new Findings(program.limits.errors());
        try {
            runTypedChecks(findings, failed, values, converter);
            return findings.verdict();
        } catch (StackOverflowError tooDeep) {
            return new Verdict(List.of(tooDeep()), false);
        }
    }

    private void runTypedChecks(Findings into, Collection<Path> failed, BoundValue values, DataConverter converter) {
        lookups().stopPostponing();
        run.typedChecks().run(run, into, failed, values, converter);
    }

    /** Stops at the first failure. */
    public boolean passes() {
        return judge(false, new Findings(1), lookups -> {}).failures().isEmpty();
    }

    public Verdict check() {
        return judge(true, new Findings(program.limits.errors()), lookups -> {});
    }

    /** Checks, but runs no look-up for the paths that have failed in another program. */
    public Verdict check(Verdict elsewhere) {
        return judge(true, new Findings(program.limits.errors()), lookups -> lookups.failedElsewhere(elsewhere));
    }

    /** Checks a value at a path inside an input that has been checked. The limits on look-ups hold for both together. */
    public Verdict checkInside(Evaluation outer, Path path) {
        holdTypedChecks();
        Verdict verdict =
                judge(true, new Findings(program.limits.errors()), own -> own.continueFrom(outer.lookups(), path));
        // The value is a finished object already.
        return withTypedChecks(verdict, BoundValue.UNKNOWN, DataBinder::convert);
    }

    /** Runs the typed checks that were held, and adds their failures after those of the last check. */
    public Verdict withTypedChecks(Verdict verdict, BoundValue values, DataConverter converter) {
        if (!hasTypedChecks() || verdict.truncated()) {
            return verdict;
        }
        Verdict typed =
                runTypedChecks(verdict.failures().stream().map(Failure::path).toList(), values, converter);
        return verdict.plus(typed);
    }

    /** Checks, but keeps only some failures, and runs no look-up whose failure it would not keep. */
    public Verdict checkOnly(Predicate<Failure> wanted) {
        return judge(true, new Findings(program.limits.errors(), wanted), lookups -> {});
    }

    private Lookups lookups() {
        if (lookups == null) {
            lookups = new Lookups(new Findings(program.limits.errors()), program.limits);
        }
        return lookups;
    }

    private Verdict judge(boolean all, Findings findings, Consumer<Lookups> setUp) {
        if (unprepared != null) {
            return new Verdict(List.of(unprepared), false);
        }
        Verdict direct = all && findings.wantsAll() && !run.hasConverted ? program.checkPrepared(prepared) : null;
        if (direct != null) {
            return direct;
        }
        lookups = new Lookups(findings, program.limits);
        setUp.accept(lookups);
        try {
            return walk(all, findings, lookups);
        } catch (StackOverflowError tooDeep) {
            return new Verdict(List.of(tooDeep()), false);
        }
    }

    private Verdict walk(boolean all, Findings first, Lookups waiting) {
        long steps = run.stepsLeft();
        Findings findings = first;
        run.startChecking(prepared, all ? findings : null, waiting, steps, false);
        boolean passed = run.check(program.root, prepared);
        if ((passed || all) && waiting.needSecondWalk()) {
            boolean othersPassed = passed && waiting.checkedAllElse();
            findings = first.fresh();
            waiting.startSecondWalk(findings);
            run.startChecking(prepared, all ? findings : null, waiting, steps, othersPassed);
            passed = run.check(program.root, prepared);
        }
        if (!passed && !all) {
            return SOME_FAILURE;
        }
        waiting.finish();
        // The first walk's failures have kept look-ups from running, so they stand even if a check now says otherwise.
        Findings found = findings.size() == 0 ? first : findings;
        if (run.hasTypedChecks() && !holdsTypedChecks && !found.truncated()) {
            runTypedChecks(found, found.paths(), ResultingValue.lazily(this::finish), DataBinder::convert);
        }
        return found.verdict();
    }

    /**
     * The normalized value, which shares with the input all that did not change. It may be ABSENT or hold
     * {@link Rejected}s; {@link Plain#copy} makes plain data of it.
     */
    public @Nullable Object finish() {
        return finish(MemoryEstimate.NONE);
    }

    /** The same, with the copies added to an estimate. */
    public @Nullable Object finish(MemoryEstimate memory) {
        return finish(memory, false);
    }

    /** The normalized value for a method, in which nothing is excluded or stripped from inside a JPA entity. */
    public @Nullable Object finishKeepingEntities() {
        return finish(MemoryEstimate.NONE, true);
    }

    private @Nullable Object finish(MemoryEstimate memory, boolean keepsEntities) {
        if (unprepared != null) {
            return prepared;
        }
        try {
            Run finishing = new Run(prepared, outer, program.limits, program.clock);
            finishing.hasConverted = run.hasConverted;
            finishing.memory = memory;
            finishing.keepsEntities = keepsEntities;
            return program.root.rewrite(prepared, finishing, Phase.FINISH);
        } catch (LimitReached | StackOverflowError pastLimit) {
            // Excluded and stripped fields are still in the value, so none of it may be handed on.
            return Values.ABSENT;
        }
    }
}
