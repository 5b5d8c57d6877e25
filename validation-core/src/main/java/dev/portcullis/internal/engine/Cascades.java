package dev.portcullis.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.tree.Clause;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The objects that one run has descended into. It ends cycles, and bounds the work on objects that are shared. */
final class Cascades {
    /** An object is reported under each path to it, but those can be exponentially many. So only this many count. */
    private static final int EXACT_VISITS = 100_000;

    private record Visit(
            Object object,
            Clause.ClassNodes nodes,
            @Nullable Visit outer) {}

    private @Nullable Visit innermost;
    private int visits;
    private @Nullable Map<NodeOp, Set<Object>> checked;

    void enter(Object object, Clause.ClassNodes nodes) {
        innermost = new Visit(object, nodes, innermost);
    }

    void leave() {
        innermost = requireNonNull(innermost).outer();
    }

    /** The cascades that are at work on this very object. */
    List<Clause.ClassNodes> checking(Object object) {
        List<Clause.ClassNodes> found = List.of();
        for (Visit visit = innermost; visit != null; visit = visit.outer()) {
            if (visit.object() == object) {
                found = new ArrayList<>(found);
                found.add(visit.nodes());
            }
        }
        return found;
    }

    /** Counts a visit, and tells whether it can be skipped because the object has met this node before. */
    boolean isRepeat(Object object, NodeOp node) {
        if (visits < EXACT_VISITS) {
            visits++;
            return false;
        }
        checked = checked == null ? new HashMap<>() : checked;
        return !checked.computeIfAbsent(node, unused -> Collections.newSetFromMap(new IdentityHashMap<>()))
                .add(object);
    }
}
