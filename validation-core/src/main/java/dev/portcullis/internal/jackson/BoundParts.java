package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Unfinished;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What a pass over a body keeps for constraints, which judge the bound objects rather than the record. */
public final class BoundParts {

    /** The items of each set by the indexes that they were sent under, and in a partial body those of each list too. */
    private final Map<Path, Map<Object, @Nullable Object>> sent = new HashMap<>(0);

    private final Map<Path, Map<@Nullable Object, Integer>> indexes = new HashMap<>(0);
    private Unfinished unfinished = Unfinished.NOTHING;

    void addItems(Path path, Map<Object, @Nullable Object> byIndex) {
        sent.put(path, byIndex);
    }

    void leaveUnfinished(Unfinished root) {
        unfinished = root;
    }

    /** What was made of a body that could not be bound. */
    public Unfinished unfinished() {
        return unfinished;
    }

    /**
     * The index under which an item was sent, or -1 if it was not. A set, or a setter that sorts, has it at another
     * {@code position}. Where the items were not kept, that position is all there is to go by.
     */
    public int indexOf(Path collection, @Nullable Object item, int position) {
        Map<Object, @Nullable Object> items = sent.get(collection);
        if (items == null || (items.containsKey(position) && items.get(position) == item)) {
            return position;
        }
        return indexes.computeIfAbsent(collection, unused -> {
                    Map<@Nullable Object, Integer> byItem = new HashMap<>();
                    items.forEach((index, each) -> byItem.putIfAbsent(keyOf(each), (Integer) index));
                    return byItem;
                })
                .getOrDefault(keyOf(item), -1);
    }

    /** An object goes by its identity, since equal ones may have been sent with different properties. */
    private static @Nullable Object keyOf(@Nullable Object item) {
        return item != null && Containers.isContainer(item) ? new Same(item) : item;
    }

    private record Same(Object object) {
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Same that && object == that.object;
        }

        @Override
        public int hashCode() {
            return System.identityHashCode(object);
        }
    }
}
