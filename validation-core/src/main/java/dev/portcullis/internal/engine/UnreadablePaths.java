package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** The paths of the values that have failed for their type, as a tree. */
final class UnreadablePaths {
    /** By name, since a rule's path spells an index as text. */
    private final Map<String, UnreadablePaths> below = new HashMap<>();

    private boolean unreadable;
    private boolean ofWrongType;

    static UnreadablePaths of(List<Failure> failures) {
        UnreadablePaths paths = new UnreadablePaths();
        failures.forEach(paths::add);
        return paths;
    }

    /** Adds a failure's path, unless it has failed for another reason. */
    void add(Failure failure) {
        if (!TypeFailures.isUnreadable(failure)) {
            return;
        }
        UnreadablePaths node = this;
        for (Object segment : failure.path().segments()) {
            node = node.below.computeIfAbsent(segment.toString(), name -> new UnreadablePaths());
        }
        node.unreadable = true;
        node.ofWrongType |= TypeFailures.isOfWrongType(failure);
    }

    boolean hasWrongTypeAround(Path path) {
        UnreadablePaths node = this;
        for (int i = 0; node != null && i < path.segments().size(); i++) {
            if (node.ofWrongType) {
                return true;
            }
            node = node.below.get(path.segments().get(i).toString());
        }
        return false;
    }

    /** Whether the other field of a failure at a path is unreadable, or lies in a value of the wrong type. */
    boolean has(OtherField other, Path from) {
        List<String> own = from.segments().stream().map(Object::toString).toList();
        int start = other.up() == OtherField.OUTER ? 0 : own.size() - other.up();
        if (start < 0) {
            return false;
        }
        List<String> names = new ArrayList<>(own.subList(0, start));
        names.addAll(other.names());
        if (names.size() <= own.size() && own.subList(0, names.size()).equals(names)) {
            // It is the failed value itself, or one around it.
            return false;
        }

        UnreadablePaths node = this;
        for (int i = 0; node != null && !node.ofWrongType && i < names.size(); i++) {
            node = node.below.get(names.get(i));
        }
        return node != null && node.unreadable;
    }
}
