package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Unfinished;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a pass over a body keeps for constraints, which judge the bound objects rather than the record. */
public final class BoundParts {
    /** The items of each set, in the order in which they were sent. */
    private final Map<Path, Map<Object, @Nullable Object>> sets = new HashMap<>(0);

    private final Map<Path, Map<@Nullable Object, Integer>> indexes = new HashMap<>(0);
    private Unfinished unfinished = Unfinished.NOTHING;

    void addSet(Path path, Map<Object, @Nullable Object> byIndex) {
        sets.put(path, byIndex);
    }

    void leaveUnfinished(Unfinished root) {
        unfinished = root;
    }

    /** What was made of a body that could not be bound. */
    public Unfinished unfinished() {
        return unfinished;
    }

    /** The index under which an item of the set at a path was sent, or -1. */
    public int indexOf(Path set, @Nullable Object item) {
        Map<Object, @Nullable Object> items = sets.get(set);
        if (items == null) {
            return -1;
        }
        return indexes.computeIfAbsent(set, unused -> {
                    Map<@Nullable Object, Integer> byItem = new HashMap<>();
                    items.forEach((index, each) -> byItem.putIfAbsent(each, (Integer) index));
                    return byItem;
                })
                .getOrDefault(item, -1);
    }
}
