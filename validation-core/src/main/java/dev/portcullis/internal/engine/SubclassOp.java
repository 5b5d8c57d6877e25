package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.ClassCache;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Runs {@link Judge.ByClass}: the node that an object's own class adds, which is linked when it is first met. */
final class SubclassOp implements Op {
    private final Function<Class<?>, @Nullable NodeOp> linkFor;
    private final ClassCache<NodeOp> known;

    SubclassOp(Judge.ByClass judge, Function<Node, NodeOp> link) {
        this.linkFor = type -> {
            Node added = judge.nodeFor(type);
            return added == null ? null : link.apply(added);
        };
        this.known = new ClassCache<>(judge.declaredClasses());
    }

    /** Null for a value that is no object, or whose class adds nothing. */
    @Nullable
    NodeOp nodeFor(@Nullable Object value) {
        Object object = Draft.origin(value);
        return object == null || !Containers.isObject(object) ? null : known.get(object.getClass(), linkFor);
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
