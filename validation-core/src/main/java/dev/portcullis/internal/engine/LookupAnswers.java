package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Judge.InBatch.Question;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Asks the stores and name servers for one input, in batches, and remembers a bounded number of their answers. */
final class LookupAnswers {
    /** The most questions in one call to a store. */
    static final int BATCH = 1000;

    private static final int MOST_REMEMBERED = 10 * BATCH;

    /** For each rule, whether the questions with these keys fail. */
    private final Map<Judge.InBatch, Map<String, Boolean>> remembered = new IdentityHashMap<>(4);

    private final int mostHosts;
    private int hosts;

    /** Positions among the values that were asked about. Each of {@code pastLimit} is in {@code failed} too. */
    record Failed(BitSet failed, BitSet pastLimit) {}

    /** A question, and the positions of the values that wait for its answer. */
    private record Open(Question question, BitSet values) {}

    LookupAnswers(int mostHosts) {
        this.mostHosts = mostHosts;
    }

    LimitReached limit() {
        return LimitReached.hosts(mostHosts);
    }

    /**
     * Finds the values that fail, and stops once there are more than {@code most}.
     *
     * @param values the questions of each value
     */
    Failed failures(Judge.InBatch judge, List<List<Question>> values, int most) {
        Map<String, Boolean> known = remembered.computeIfAbsent(judge, key -> new HashMap<>());
        Failed result = new Failed(new BitSet(), new BitSet());
        BitSet failed = result.failed();
        Map<String, Open> batch = new LinkedHashMap<>();
        for (int value = 0; value < values.size() && failed.cardinality() <= most; value++) {
            List<Question> questions = values.get(value);
            for (int i = 0; i < questions.size() && !failed.get(value); i++) {
                Question question = questions.get(i);
                Boolean fails = question.equals(Question.FAILS) ? Boolean.TRUE : known.get(question.key());
                if (fails != null) {
                    failed.set(value, fails);
                } else if (judge.asksNameServer() && hosts++ >= mostHosts) {
                    failed.set(value);
                    result.pastLimit().set(value);
                } else {
                    batch.computeIfAbsent(question.key(), key -> new Open(question, new BitSet()))
                            .values()
                            .set(value);
                }
                // A name server takes one question at a time, and each may be the last that is needed.
                if (batch.size() == (judge.asksNameServer() ? 1 : BATCH)) {
                    ask(judge, batch, known, failed);
                }
            }
        }
        if (!batch.isEmpty()) {
            ask(judge, batch, known, failed);
        }
        return result;
    }

    private static void ask(Judge.InBatch judge, Map<String, Open> batch, Map<String, Boolean> known, BitSet failed) {
        List<Open> open = new ArrayList<>(batch.values());
        batch.clear();
        BitSet failures = judge.failures(open.stream().map(Open::question).toList());
        for (int i = 0; i < open.size(); i++) {
            if (failures.get(i)) {
                failed.or(open.get(i).values());
            }
            if (known.size() < MOST_REMEMBERED || judge.asksNameServer()) {
                known.put(open.get(i).question().key(), failures.get(i));
            }
        }
    }
}
