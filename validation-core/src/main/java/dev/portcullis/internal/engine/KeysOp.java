package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.tree.Clause;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Runs {@link Clause.Keys}. A key's failure is reported at its member. */
record KeysOp(NodeOp node) implements Op {
    @Override
    public boolean check(@Nullable Object value, Run run) {
        if (value == null || Kind.of(value) != Kind.MAP) {
            return true;
        }
        boolean passed = true;
        for (Map.Entry<?, ?> member : Containers.members(value)) {
            Object key = member.getKey();
            run.enter(key, Containers.name(key), 0, Frame.UNNAMED).key = true;
            passed &= node.check(run.preview(node, key), run);
            run.leave();
            if (!passed && run.enough()) {
                break;
            }
        }
        return passed;
    }
}
