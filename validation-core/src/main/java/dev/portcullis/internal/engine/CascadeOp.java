package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Unfinished;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Coverage;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Runs {@link Clause.Cascade}. */
final class CascadeOp implements Op {
    private final Clause.Cascade cascade;
    private final ObjectEvaluator evaluator;
    private final Map<Class<?>, NodeOp> byClass = new ConcurrentHashMap<>(2);

    /** The node for the declared class; null if that is recursive. */
    final @Nullable NodeOp declared;

    CascadeOp(Clause.Cascade cascade, @Nullable NodeOp declared, ObjectEvaluator evaluator) {
        this.cascade = cascade;
        this.declared = declared;
        this.evaluator = evaluator;
    }

    private NodeOp nodeFor(Class<?> type) {
        NodeOp node = byClass.get(type);
        if (node == null) {
            node = evaluator.link(cascade.byClass().nodeFor(type, List.of()));
            byClass.put(type, node);
        }
        return node;
    }

    /** The node for a class if the fast path may run it, which it may not if it could lead back to this one. */
    @Nullable
    NodeOp selfContained(Class<?> type) {
        NodeOp node = nodeFor(type);
        boolean ends = type == cascade.declared()
                || node.node
                        .nodes()
                        .flatMap(each -> each.clauses().stream())
                        .noneMatch(Clause.Cascade.class::isInstance);
        return ends && node.shortcut != null ? node : null;
    }

    @Override
    public boolean check(@Nullable Object value, Run run) {
        if (value == null) {
            return true;
        }
        Class<?> type = value instanceof Unfinished unfinished ? unfinished.type() : value.getClass();
        Cascades cascades = run.cascades();
        List<Clause.ClassNodes> enclosing = cascades.checking(value);
        NodeOp node = enclosing.isEmpty()
                ? nodeFor(type)
                : evaluator.link(cascade.byClass().nodeFor(type, enclosing));
        if (run.coverage == Coverage.ALL && cascades.isRepeat(value, node)) {
            return true;
        }
        cascades.enter(value, cascade.byClass());
        try {
            return node.check(value, run);
        } finally {
            cascades.leave();
        }
    }
}
