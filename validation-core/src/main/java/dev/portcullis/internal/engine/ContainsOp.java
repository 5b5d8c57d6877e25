package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Stage;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link Clause.Contains}. */
record ContainsOp(Clause.Contains contains, NodeOp node) implements Op {
    @Override
    public boolean check(@Nullable Object value, Run run) {
        if (value == null || Kind.of(value) != Kind.LIST) {
            return true;
        }
        int count = matches(value, run).cardinality();
        if (count >= contains.least() && count <= contains.most()) {
            return true;
        }
        Complaint complaint = count < contains.least()
                ? Complaint.of("contains").as("few").with("min", contains.least())
                : Complaint.of("contains").as("many").with("max", contains.most());
        return run.fail(complaint, Stage.VALUE, value);
    }

    @Override
    public void evaluated(Object value, Run run, Evaluated into) {
        if (Kind.of(value) == Kind.LIST) {
            into.places.or(matches(value, run));
        }
    }

    private BitSet matches(Object list, Run run) {
        List<?> items = Containers.items(list);
        BitSet matches = new BitSet();
        for (int i = 0; i < items.size(); i++) {
            Object item = Containers.item(items, i);
            run.enter(item, null, i, Frame.UNNAMED);
            matches.set(i, run.passesPrepared(node, item));
            run.leave();
        }
        return matches;
    }
}
