package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.tree.Clause;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs {@link Clause.Positions}. */
record PositionsOp(List<NodeOp> nodes) implements Op {
    @Override
    public boolean check(@Nullable Object value, Run run) {
        if (value == null || Kind.of(value) != Kind.LIST) {
            return true;
        }
        List<?> items = Containers.items(value);
        boolean passed = true;
        for (int i = 0; i < nodes.size() && (passed || !run.enough()); i++) {
            passed &= nodes.get(i).checkInside(Containers.item(items, i), null, i, i, run);
        }
        return passed;
    }

    @Override
    public @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        if (value == null || Kind.of(value) != Kind.LIST) {
            return value;
        }
        List<?> items = Containers.items(value);
        Revision revision = new Revision(value, run, phase);
        for (int i = 0; i < nodes.size(); i++) {
            revision.apply(nodes.get(i), Containers.item(items, i), null, i, i);
        }
        return revision.result();
    }

    @Override
    public void evaluated(Object value, Run run, Evaluated into) {
        if (Kind.of(value) == Kind.LIST) {
            into.places.set(0, nodes.size());
        }
    }
}
