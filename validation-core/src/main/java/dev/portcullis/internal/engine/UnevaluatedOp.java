package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Runs {@link Clause.Unevaluated}. It asks the other clauses afterwards what they looked at, so that schemas without
 * it keep no such books.
 */
record UnevaluatedOp(NodeOp owner, NodeOp node, Kind kind) implements Op {

    @Override
    public boolean check(@Nullable Object value, Run run) {
        if (value == null || Kind.of(value) != kind) {
            return true;
        }
        Evaluated evaluated = new Evaluated();
        owner.evaluatedBeside(this, value, run, evaluated);
        if (evaluated.all) {
            return true;
        }
        boolean passed = true;
        if (kind == Kind.LIST) {
            List<?> items = Containers.items(value);
            for (int i = 0; i < items.size() && (passed || !run.enough()); i++) {
                passed &= evaluated.places.get(i) || checkOne(Containers.item(items, i), null, i, run);
            }
            return passed;
        }
        int place = 0;
        for (Map.Entry<?, ?> member : Containers.members(value)) {
            String name = Containers.name(member.getKey());
            passed &= evaluated.places.get(place++) || checkOne(Values.unwrap(member.getValue()), name, 0, run);
            if (!passed && run.enough()) {
                break;
            }
        }
        return passed;
    }

    private boolean checkOne(@Nullable Object value, @Nullable String name, int index, Run run) {
        return node.checkInside(value, name, index, Frame.AFTER_THE_NAMED, run);
    }

    @Override
    public @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        // The other clauses are asked about the value that was checked, without the defaults they have filled since.
        Object checked = run.here().value;
        if (!node.rewrites(phase)
                || value == null
                || checked == null
                || Kind.of(checked) != kind
                || Kind.of(value) != kind) {
            return value;
        }
        Evaluated evaluated = new Evaluated();
        owner.evaluatedBeside(this, checked, run, evaluated);
        if (evaluated.all) {
            return value;
        }
        Revision revision = new Revision(value, run, phase);
        if (kind == Kind.LIST) {
            List<?> items = Containers.items(value);
            for (int i = evaluated.places.nextClearBit(0); i < items.size(); i = evaluated.places.nextClearBit(i + 1)) {
                revision.apply(node, Containers.item(items, i), null, i, Frame.AFTER_THE_NAMED);
            }
        } else {
            int place = 0;
            for (Map.Entry<?, ?> member : Containers.members(checked)) {
                String name = Containers.name(member.getKey());
                if (!evaluated.places.get(place++) && revision.get(name) != Values.ABSENT) {
                    revision.apply(node, revision.get(name), name, 0, Frame.AFTER_THE_NAMED);
                }
            }
        }
        return revision.result();
    }

    @Override
    public void evaluated(Object value, Run run, Evaluated into) {
        into.all |= Kind.of(value) == kind;
    }
}
