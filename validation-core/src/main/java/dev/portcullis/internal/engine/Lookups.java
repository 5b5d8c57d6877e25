package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.tree.Judge;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/** The look-ups that wait until all else is checked, so that each rule asks once for all its values. */
final class Lookups {
    private final Map<Judge.InBatch, List<Waiting>> waiting = new LinkedHashMap<>();

    private final Findings findings;
    private int asked;

    /** It was put off after {@code found} failures and {@code turn} other look-ups, which gives its place among them. */
    private record Waiting(Object question, Findings.Ranked failure, int found, int turn) {}

    Lookups(Findings findings) {
        this.findings = findings;
    }

    void add(Judge.InBatch judge, Object question, Findings.Ranked failure) {
        waiting.computeIfAbsent(judge, key -> new ArrayList<>())
                .add(new Waiting(question, failure, findings.size(), asked++));
    }

    /** Asks about the values that have failed nothing, here or elsewhere. */
    void run(Predicate<Path> failedElsewhere) {
        BitSet failedTurns = new BitSet();
        waiting.forEach((judge, all) -> {
            Set<Path> failed = findings.paths();
            List<Waiting> due = all.stream()
                    .filter(one -> !failed.contains(one.failure.failure.path()))
                    .filter(one -> findings.wants(one.failure))
                    .filter(one -> !failedElsewhere.test(one.failure.failure.path()))
                    .toList();
            if (!due.isEmpty() && !findings.truncated()) {
                BitSet failures =
                        judge.failures(due.stream().map(Waiting::question).toList());
                failures.stream()
                        .mapToObj(due::get)
                        .takeWhile(one -> !findings.truncated())
                        .forEach(one -> {
                            findings.insert(
                                    one.found + failedTurns.get(0, one.turn).cardinality(), one.failure);
                            failedTurns.set(one.turn);
                        });
            }
        });
    }
}
