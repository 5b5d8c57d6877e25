package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Rejected;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what recursive nodes made of the containers they met. It ends the walk of an object graph with a cycle,
 * and keeps recursive choices from taking time exponential in the depth.
 */
final class Visits {
    /** What checking found, or has found so far. */
    enum Seen {
        PASSED,
        /** It has passed but for look-ups that were put off, so no choice or condition can rely on it. */
        UNCONFIRMED,
        FAILED,
        REPORTED
    }

    private @Nullable Map<Visit, Seen> checked;
    private @Nullable Map<Visit, Optional<Object>> rewritten;
    private @Nullable Map<Rejected, List<Failure>> causes;

    /** A node and a container, both by identity; and its place too, unless it is an object that may be met again. */
    record Visit(NodeOp node, Object value, @Nullable Object parent, Object segment) {
        /** Null for a value that holds no others. */
        static @Nullable Visit of(NodeOp node, @Nullable Object value, Trail trail) {
            Kind kind = Kind.of(value);
            if (value == null || (kind != Kind.MAP && kind != Kind.LIST)) {
                return null;
            }
            return Containers.isObject(value)
                    ? new Visit(node, value, null, "")
                    : new Visit(node, value, trail.parent(), trail.here().segment());
        }

        /**
         * Each branch of a choice prepares its own copy of the parent. Were those different places, a recursive choice
         * would prepare all that is below it once for each branch, at every level.
         */
        Visit inAnyCopyOfTheParent() {
            return new Visit(node, value, Draft.origin(parent), segment);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Visit visit
                    && node == visit.node
                    && value == visit.value
                    && parent == visit.parent
                    && segment.equals(visit.segment);
        }

        @Override
        public int hashCode() {
            return (System.identityHashCode(value) * 31 + System.identityHashCode(parent)) * 31 + segment.hashCode();
        }
    }

    Map<Visit, Seen> checked() {
        if (checked == null) {
            checked = new HashMap<>();
        }
        return checked;
    }

    Map<Visit, Optional<Object>> rewritten() {
        if (rewritten == null) {
            rewritten = new HashMap<>();
        }
        return rewritten;
    }

    /** Verdicts from preparing took look-ups for passed, so they cannot be kept. */
    void forgetVerdicts() {
        checked = null;
    }

    void keepCauses(Rejected rejected, List<Failure> failures) {
        if (causes == null) {
            causes = new IdentityHashMap<>();
        }
        causes.put(rejected, failures);
    }

    List<Failure> causesOf(Rejected rejected) {
        return causes == null ? List.of() : causes.getOrDefault(rejected, List.of());
    }

    void adoptCauses(Visits earlier) {
        causes = earlier.causes;
    }
}
