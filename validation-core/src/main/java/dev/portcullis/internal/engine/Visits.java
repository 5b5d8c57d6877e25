package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Entities;
import dev.portcullis.internal.data.Plain;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what recursive nodes made of the containers they met. It ends the walk of an object graph with a cycle,
 * and keeps recursive choices from taking time exponential in the depth.
 *
 * <p>A body may have millions of lists and maps, so only the most recent visits to those are remembered, and the long
 * ones: those with more visits inside them than that. A short visit thus loses nothing while it runs, and it is repeated
 * at most once for each way in which the schema leads to it from the long visit around it.
 *
 * @param <T> the outcome of a visit
 */
final class Visits<T> {
    private static final int RECENT = 1 << 14;

    /** A record or bean may be met again anywhere, and must be reported and copied only once, so none is forgotten. */
    private @Nullable Map<NodeOp, Map<Object, T>> objects;

    private @Nullable Map<Visit, T> kept;
    private final Map<Visit, T> recent = new LinkedHashMap<>();
    private long count;

    /** A node and a container, both by identity, and the container's place. */
    static final class Visit {
        private final NodeOp node;
        private final Object value;
        private final boolean viewed;
        private final @Nullable Object parent;

        /** Null for an object, whose place does not count. */
        private final @Nullable Object segment;

        private long countBefore;

        /** A transform may pass on views, which are made anew at each read, so it is their sources that count. */
        Visit(NodeOp node, Object container, @Nullable Object parent, Frame frame) {
            Object source = Plain.behindView(container);
            this.node = node;
            this.value = source == null ? container : source;
            this.viewed = source != container;
            this.parent = Plain.behindView(parent);
            this.segment =
                    Containers.isObject(container) || (container instanceof Draft && Entities.isEntity(container))
                            ? null
                            : frame.segment();
        }

        boolean isOfObject() {
            return segment == null;
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Visit visit
                    && node == visit.node
                    && value == visit.value
                    && viewed == visit.viewed
                    && parent == visit.parent
                    && Objects.equals(segment, visit.segment);
        }

        @Override
        public int hashCode() {
            return (System.identityHashCode(value) * 31 + System.identityHashCode(parent)) * 31
                    + Objects.hashCode(segment);
        }
    }

    /** Starts a visit, and returns the outcome of an earlier one like it if that is remembered. */
    @Nullable
    T start(Visit visit) {
        visit.countBefore = count++;
        if (visit.isOfObject()) {
            return objectsOf(visit.node).get(visit.value);
        }
        T outcome = kept == null ? null : kept.get(visit);
        if (outcome == null) {
            return recent.get(visit);
        }
        // The visits around a long one are long too, or they would be repeated at every level.
        count += RECENT;
        return outcome;
    }

    void remember(Visit visit, T outcome) {
        if (visit.isOfObject()) {
            objectsOf(visit.node).put(visit.value, outcome);
        } else if (count - visit.countBefore >= RECENT) {
            kept = kept == null ? new HashMap<>() : kept;
            kept.put(visit, outcome);
        } else if (recent.put(visit, outcome) == null && recent.size() > RECENT) {
            recent.remove(recent.keySet().iterator().next());
        }
    }

    /** Remembers a visit however short it was. */
    void keep(Visit visit, T outcome) {
        count += RECENT;
        remember(visit, outcome);
    }

    /** For a visit that an exception has ended. */
    void forget(Visit visit) {
        if (visit.isOfObject()) {
            objectsOf(visit.node).remove(visit.value);
        }
    }

    private Map<Object, T> objectsOf(NodeOp node) {
        objects = objects == null ? new IdentityHashMap<>(2) : objects;
        return objects.computeIfAbsent(node, same -> new IdentityHashMap<>(4));
    }
}
