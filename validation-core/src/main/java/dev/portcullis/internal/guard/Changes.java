package dev.portcullis.internal.guard;

import dev.portcullis.Guarded;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Tells what differs between two states of one map or list. */
final class Changes {
    private final List<Guarded.Change> found = new ArrayList<>();
    private final Path path;

    private Changes(Path path) {
        this.path = path;
    }

    static List<Guarded.Change> between(Path path, Object before, Object after) {
        Changes changes = new Changes(path);
        if (before instanceof Map<?, ?> was && after instanceof Map<?, ?> is) {
            changes.ofMembers(was, is);
        } else if (before instanceof List<?> was && after instanceof List<?> is) {
            changes.ofItems(was, is);
        }
        return changes.found;
    }

    private void ofMembers(Map<?, ?> before, Map<?, ?> after) {
        Set<@Nullable Object> keys = new LinkedHashSet<>(before.keySet());
        keys.addAll(after.keySet());
        for (Object key : keys) {
            if (before.containsKey(key) != after.containsKey(key) || !Objects.equals(before.get(key), after.get(key))) {
                add(Containers.name(key), before.get(key), after.get(key));
            }
        }
    }

    private void ofItems(List<?> before, List<?> after) {
        if (before.size() != after.size()) {
            found.add(new Guarded.Change(path.toString(), snapshot(before), snapshot(after)));
            return;
        }
        for (int i = 0; i < before.size(); i++) {
            if (!Objects.equals(before.get(i), after.get(i))) {
                add(i, before.get(i), after.get(i));
            }
        }
    }

    private void add(Object key, @Nullable Object before, @Nullable Object after) {
        found.add(new Guarded.Change(path.plus(new Path(List.of(key))).toString(), snapshot(before), snapshot(after)));
    }

    /** A listener may keep a change, which must then neither follow later writes nor allow any. */
    private static @Nullable Object snapshot(@Nullable Object value) {
        if (value instanceof List<?> items) {
            return items.stream().map(Changes::snapshot).toList();
        }
        if (!(value instanceof Map<?, ?> members)) {
            return value;
        }
        Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
        members.forEach((key, member) -> copy.put(key, snapshot(member)));
        return Collections.unmodifiableMap(copy);
    }
}
