package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Judge.InBatch.Question;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The look-ups of one check. They wait until all else is checked, so that nothing is asked about a value that fails
 * anyway, nor about the items of a list that is too long.
 *
 * <p>Only one batch for each rule is kept waiting. An input with more is walked a second time, when its other failures
 * are known, and each batch is asked as it fills.
 */
final class Lookups {
    private final Limits limits;
    private final Map<Judge.InBatch, List<Waiting>> waiting = new LinkedHashMap<>(0);
    private final List<Missed> missed = new ArrayList<>(0);
    private @Nullable FailedPaths failedPaths;
    private @Nullable LookupAnswers answers;
    private Findings findings;
    private Walk walk = Walk.FIRST;

    /** How many failures the first walk found. */
    private int foundFirst;

    private int turns;

    private enum Walk {
        /** The first, which has room for its look-ups. */
        FIRST,
        /** The first, which has met more look-ups than may wait. */
        OVERFLOWED,
        /** The first, which has passed over a choice or condition. */
        INCOMPLETE,
        SECOND,
        /** The input has failed, and no answer could be reported. */
        SILENT
    }

    /** It was put off after {@code found} failures and {@code turn} other look-ups, which gives its place among them. */
    private record Waiting(
            List<Question> questions,
            Constraint constraint,
            Origin origin,
            Object value,
            Location location,
            @Nullable Node noted,
            int found,
            int turn) {
        Findings.Ranked failure(Complaint complaint) {
            return location.failure(noted, complaint, Stage.LOOKUP, value, List.of(), origin);
        }
    }

    private record Missed(Findings.Ranked failure, int found, int turn) {}

    Lookups(Findings findings, Limits limits) {
        this.findings = findings;
        this.limits = limits;
    }

    /** Takes the failures that the input has in another program. */
    void failedElsewhere(Verdict elsewhere) {
        elsewhere.failures().forEach(failure -> failedPaths().add(failure.path()));
        walk = elsewhere.truncated() ? Walk.SILENT : walk;
    }

    /** Makes these the look-ups of an object at a path inside another input, whose answers and limits they share. */
    void continueFrom(Lookups outer, Path path) {
        answers = outer.answers();
        walk = outer.isFull() || outer.failedPaths().refuses(path) ? Walk.SILENT : walk;
    }

    /** Takes a failure of a list or map that no answer about its entries could mend. */
    void refuseEntries(Findings.Ranked failure, boolean isCause) {
        // A failure that is not reported must not hide one that would be.
        if (isCause ? findings.wantsAll() : findings.wants(failure)) {
            failedPaths().addWithEntries(failure.failure.path());
        }
    }

    /** Puts off the look-up of the run's current value. */
    void add(Constraint constraint, Judge.InBatch judge, Object value, Run run) {
        Location location = run.location();
        if (walk == Walk.OVERFLOWED
                || walk == Walk.INCOMPLETE
                || isFull()
                || failedPaths().covers(location)) {
            return;
        }
        Node noted = run.here().noted;
        if (!findings.wantsAll()
                && !findings.wants(location.failure(
                        noted, constraint.complaintAbout(value), Stage.LOOKUP, value, List.of(), Origin.UNKNOWN))) {
            return;
        }
        if (waiting.getOrDefault(judge, List.of()).size() == LookupAnswers.BATCH) {
            if (walk == Walk.FIRST) {
                walk = Walk.OVERFLOWED;
                return;
            }
            askWaiting();
        }
        run.startNoting();
        List<Question> questions = judge.questions(value, run);
        Origin origin = run.originOf(constraint, run.stopNoting());
        waiting.computeIfAbsent(judge, key -> new ArrayList<>())
                .add(new Waiting(questions, constraint, origin, value, location, noted, findings.size(), turns++));
    }

    /**
     * Asks about the trail's current value at once, for a choice or condition that can't go on without the answer.
     *
     * @throws Postponed if the value is in a list that is too long, or that may yet turn out to be
     */
    boolean passes(Judge.InBatch judge, Object value, Trail trail) {
        Location location = trail.location();
        if (isFull() || failedPaths().refuses(location)) {
            throw new Postponed();
        }
        if (walk != Walk.SECOND && (location.isInEntry || Kind.of(value) == Kind.LIST)) {
            walk = Walk.INCOMPLETE;
            throw new Postponed();
        }
        LookupAnswers.Failed result = answers().failures(judge, List.of(judge.questions(value, trail)), 0);
        if (!result.pastLimit().isEmpty()) {
            throw answers().limit();
        }
        return result.failed().isEmpty();
    }

    boolean needSecondWalk() {
        return (walk == Walk.OVERFLOWED || walk == Walk.INCOMPLETE) && !isFull();
    }

    /** Whether the first walk ran every clause but the look-ups. */
    boolean checkedAllElse() {
        return walk != Walk.INCOMPLETE;
    }

    void startSecondWalk(Findings next) {
        noteFailures();
        foundFirst = findings.counted();
        findings = next;
        waiting.clear();
        walk = Walk.SECOND;
    }

    /** From now on a choice gets its answers at once, since all other failures are known. */
    void stopPostponing() {
        noteFailures();
        walk = walk == Walk.SILENT ? walk : Walk.SECOND;
    }

    /** Asks what is still waiting, and puts the failed look-ups among the findings. */
    void finish() {
        askWaiting();
        if (missed.isEmpty()) {
            return;
        }
        if (isFull()) {
            findings.truncate();
        }
        List<Missed> listed = new ArrayList<>(missed.subList(0, Math.min(missed.size(), findings.room())));
        listed.sort(Comparator.comparingInt(Missed::turn));
        for (int i = 0; i < listed.size(); i++) {
            findings.insert(listed.get(i).found() + i, listed.get(i).failure());
        }
    }

    /** Each rule asks about the values that have failed nothing, the rules before it included. */
    private void askWaiting() {
        if (waiting.isEmpty()) {
            return;
        }
        noteFailures();
        waiting.forEach((judge, all) -> {
            List<Waiting> due = all.stream()
                    .filter(one -> !failedPaths().covers(one.location))
                    .toList();
            all.clear();
            if (!due.isEmpty() && !isFull()) {
                int room = room();
                LookupAnswers.Failed result = answers()
                        .failures(judge, due.stream().map(Waiting::questions).toList(), room);
                result.failed().stream()
                        .limit(room + 1L)
                        .forEach(i -> miss(due.get(i), result.pastLimit().get(i)));
            }
        });
    }

    private void miss(Waiting one, boolean pastLimit) {
        Findings.Ranked failure = one.failure(
                pastLimit
                        ? Complaint.past(answers().limit(), one.constraint.code())
                        : one.constraint.complaintAbout(one.value));
        missed.add(new Missed(failure, one.found, one.turn));
        failedPaths().add(failure.failure.path());
    }

    private void noteFailures() {
        findings.paths().forEach(failedPaths()::add);
    }

    /** How many more look-ups may fail before the result is cut short. The other rules' failures come first. */
    private int room() {
        return findings.room() - Math.max(0, foundFirst - findings.counted()) - missed.size();
    }

    private boolean isFull() {
        return walk == Walk.SILENT || findings.truncated() || room() < 0;
    }

    private FailedPaths failedPaths() {
        if (failedPaths == null) {
            failedPaths = new FailedPaths();
        }
        return failedPaths;
    }

    private LookupAnswers answers() {
        if (answers == null) {
            answers = new LookupAnswers(limits.hosts());
        }
        return answers;
    }
}
