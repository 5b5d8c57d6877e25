package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Path;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The paths that have failed, as a tree. It tells which values need no look-up. */
final class FailedPaths {
    /** Stands for every path below an entry of a refused container. */
    private static final FailedPaths INSIDE_REFUSED = new FailedPaths();

    private final Map<Object, FailedPaths> below = new HashMap<>();
    private boolean failed;
    private boolean refusesEntries;

    void add(Path path) {
        nodeFor(path).failed = true;
    }

    /** Adds a list or map that is refused whatever its entries are, as one that is too long is. */
    void addWithEntries(Path path) {
        nodeFor(path).refusesEntries = true;
    }

    private FailedPaths nodeFor(Path path) {
        FailedPaths node = this;
        for (Object segment : path.segments()) {
            node = node.below.computeIfAbsent(segment, key -> new FailedPaths());
        }
        return node;
    }

    /** Whether the value has failed, or anything inside it. */
    boolean reaches(Location location) {
        FailedPaths node = find(location);
        return node != null && (node.failed || !node.below.isEmpty());
    }

    /** Whether the value has failed, or is refused with its container. */
    boolean covers(Location location) {
        FailedPaths node = find(location);
        return node != null && (node.failed || node.refusesEntries || node == INSIDE_REFUSED);
    }

    /** Whether the value is a refused container, or is inside one. */
    boolean refuses(Location location) {
        FailedPaths node = find(location);
        return node != null && (node.refusesEntries || node == INSIDE_REFUSED);
    }

    boolean refuses(Path path) {
        FailedPaths node = this;
        for (int i = 0;
                node != null && !node.refusesEntries && i < path.segments().size();
                i++) {
            node = node.below.get(path.segments().get(i));
        }
        return node != null && node.refusesEntries;
    }

    private @Nullable FailedPaths find(Location location) {
        if (location.parent == null) {
            return this;
        }
        FailedPaths outer = below.isEmpty() && !refusesEntries ? null : find(location.parent);
        if (outer == null || outer == INSIDE_REFUSED) {
            return outer;
        }
        return outer.refusesEntries && location.isEntry ? INSIDE_REFUSED : outer.below.get(location.segment);
    }
}
