package dev.portcullis.internal.engine;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Unfinished;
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
    /** An object is reported under each path to it, but those can be exponentially many. So that ends after this many values. */
    static final int EXACT_VALUES = 1_000_000;

    /** Counts the values that the evaluator and the fast path have read. It gets no failures. */
    final Findings tally = new Findings(0);

    private record Visit(
            Object object,
            Clause.ClassNodes nodes,
            @Nullable Visit outer) {}

    private @Nullable Visit innermost;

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
            // A child's reference back to an unfinished parent leads to what is left of that.
            if (visit.object() == object || (visit.object() instanceof Unfinished parent && parent.bean() == object)) {
                found = new ArrayList<>(found);
                found.add(visit.nodes());
            }
        }
        return found;
    }

    void countValue() {
        tally.valuesRead++;
    }

    boolean isLong() {
        return tally.valuesRead >= EXACT_VALUES;
    }

    /** Whether a visit can be skipped, because the walk is long and the object has met this node before. */
    boolean isRepeat(Object object, NodeOp node) {
        if (!isLong()) {
            return false;
        }
        checked = checked == null ? new HashMap<>() : checked;
        return !checked.computeIfAbsent(node, unused -> Collections.newSetFromMap(new IdentityHashMap<>()))
                .add(object);
    }
}
