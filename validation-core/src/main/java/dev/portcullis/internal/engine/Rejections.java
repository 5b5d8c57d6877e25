package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Rejected;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * The causes of the values that choices rejected while preparing. There may be millions of those, of which few are
 * reported. So only the first ones are explained at once, and any other when checking comes to report it.
 */
final class Rejections {
    private final int explainedAtOnce;
    private final Map<Rejected, List<Failure>> causes = new IdentityHashMap<>();

    /** Each choice has complaints of its own, by whose identity a rejected value leads back to it. */
    private final Map<Complaint, ChoiceOp> choices = new IdentityHashMap<>();

    Rejections(int explainedAtOnce) {
        this.explainedAtOnce = explainedAtOnce;
    }

    void add(Rejected rejected, ChoiceOp choice, Supplier<List<Failure>> explanation) {
        if (causes.size() < explainedAtOnce) {
            causes.put(rejected, explanation.get());
        } else {
            choices.put(rejected.complaint(), choice);
        }
    }

    /** The causes of the run's current value. */
    List<Failure> causesOf(Rejected rejected, Run run) {
        List<Failure> known = causes.get(rejected);
        if (known != null) {
            return known;
        }
        ChoiceOp choice = choices.get(rejected.complaint());
        return choice == null || run.enough() ? List.of() : run.asIfPreparing(() -> choice.explain(rejected, run));
    }
}
