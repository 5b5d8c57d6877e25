package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs {@link Clause.Each}. */
record EachOp(Clause.Each each, NodeOp node) implements Op {
    @Override
    public boolean check(@Nullable Object value, Run run) {
        boolean passed = true;
        if (value != null && coversItemsOf(value)) {
            List<?> items = Containers.items(value);
            for (int i = each.from(); i < items.size() && (passed || !run.enough()); i++) {
                passed &= node.checkInside(Values.unwrap(items.get(i)), null, i, Frame.UNNAMED, run);
            }
        } else if (value != null && coversMembersOf(value)) {
            for (Map.Entry<?, ?> member : Containers.members(value)) {
                String name = Containers.name(member.getKey());
                passed &= node.checkInside(Values.unwrap(member.getValue()), name, 0, Frame.UNNAMED, run);
                if (!passed && run.enough()) {
                    break;
                }
            }
        }
        return passed;
    }

    @Override
    public @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        if (value == null || !node.rewrites(phase)) {
            return value;
        }
        if (Kind.of(value) != Kind.LIST && coversItemsOf(value)) {
            List<?> items = Containers.items(value);
            Object rewritten = rewrite(items, run, phase);
            return rewritten == items ? value : rewritten;
        }
        Revision revision = new Revision(value, run, phase);
        if (coversItemsOf(value)) {
            List<?> items = Containers.items(value);
            for (int i = each.from(); i < items.size(); i++) {
                revision.apply(node, Values.unwrap(items.get(i)), null, i, Frame.UNNAMED);
            }
        } else if (coversMembersOf(value)) {
            for (Map.Entry<?, ?> member : Containers.members(value)) {
                revision.apply(
                        node, Values.unwrap(member.getValue()), Containers.name(member.getKey()), 0, Frame.UNNAMED);
            }
        }
        return revision.result();
    }

    @Override
    public void evaluated(Object value, Run run, Evaluated into) {
        into.all |= coversItemsOf(value) || coversMembersOf(value);
    }

    boolean coversItemsOf(Object value) {
        return each.items() && (Kind.of(value) == Kind.LIST || (!each.byPath() && Containers.isIterableObject(value)));
    }

    private boolean coversMembersOf(Object value) {
        return each.members() && Kind.of(value) == Kind.MAP;
    }
}
