package dev.portcullis.spring.internal.properties;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds where the normalized copy of an object differs from it. The copy shares whatever did not change. */
final class ChangedValues {

    record Change(Path path, boolean wasMissing) {}

    private final List<Change> changes = new ArrayList<>();

    /** The containers around the value at hand, which end a cycle. */
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

    private ChangedValues() {}

    static List<Change> between(Object original, @Nullable Object normalized) {
        ChangedValues search = new ChangedValues();
        search.compare(Path.ROOT, original, normalized);
        return search.changes;
    }

    private void compare(Path path, @Nullable Object original, @Nullable Object normalized) {
        Object before = Values.unwrap(original);
        Object after = Values.unwrap(normalized);
        if (Objects.deepEquals(before, after) && (before == after || !Containers.isContainer(before))) {
            return;
        }
        if (before == null || after == null || !haveSameShape(before, after)) {
            changes.add(new Change(path, !Values.exists(before)));
        } else if (open.add(before)) {
            for (Object segment : segments(before, after)) {
                String name = segment.toString();
                compare(
                        path.plus(new Path(List.of(segment))),
                        Containers.get(before, name),
                        Containers.get(after, name));
            }
            open.remove(before);
        }
    }

    private static boolean haveSameShape(Object before, Object after) {
        Kind kind = Kind.of(before);
        return kind == Kind.of(after)
                && (kind == Kind.MAP || (kind == Kind.LIST && Containers.size(before) == Containers.size(after)));
    }

    private static Set<Object> segments(Object before, Object after) {
        Set<Object> segments = new LinkedHashSet<>();
        if (Kind.of(before) == Kind.LIST) {
            for (int i = 0; i < Containers.size(before); i++) {
                segments.add(i);
            }
        } else {
            Containers.members(before).forEach(member -> segments.add(Containers.name(member.getKey())));
            Containers.members(after).forEach(member -> segments.add(Containers.name(member.getKey())));
        }
        return segments;
    }
}
