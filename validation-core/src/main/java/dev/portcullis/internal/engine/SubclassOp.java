package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs {@link Judge.ByClass}: the node that an object's own class adds, which is linked when it is first met. */
final class SubclassOp implements Op {
    private final Judge.ByClass judge;
    private final Function<Node, NodeOp> link;
    private final Map<Class<?>, Optional<NodeOp>> known = new ConcurrentHashMap<>();

    SubclassOp(Judge.ByClass judge, Function<Node, NodeOp> link) {
        this.judge = judge;
        this.link = link;
    }

    /** Null for a value that is no object, or whose class adds nothing. */
    @Nullable
    NodeOp nodeFor(@Nullable Object value) {
        Object object = Draft.origin(value);
        if (object == null || !Containers.isObject(object)) {
            return null;
        }
        Optional<NodeOp> node = known.get(object.getClass());
        if (node == null) {
            node = Optional.ofNullable(judge.nodeFor(object.getClass())).map(link);
            known.put(object.getClass(), node);
        }
        return node.orElse(null);
    }

    @Override
    public boolean check(@Nullable Object value, Run run) {
        NodeOp node = nodeFor(value);
        return node == null || node.check(value, run);
    }

    @Override
    public @Nullable Object rewrite(@Nullable Object value, Run run, Phase phase) {
        NodeOp node = nodeFor(value);
        return node == null ? value : node.rewrite(value, run, phase);
    }
}
