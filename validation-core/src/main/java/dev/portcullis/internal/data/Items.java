package dev.portcullis.internal.data;

import java.util.ArrayList;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A list of a request body. Like {@link Members}, it may hold {@link Converted} and {@link Interpreted} values. */
@SuppressWarnings("serial") // It lives for one request and is never serialized.
public final class Items extends ArrayList<@Nullable Object> {
    /** For each item, its index before some were removed; null if none was. */
    private int @Nullable [] sentIndexes;

    public Items(int capacity) {
        super(capacity);
    }

    public Items copy() {
        Items copy = new Items(size());
        copy.addAll(this);
        copy.sentIndexes = sentIndexes;
        return copy;
    }

    /** The index that an item had in the list that the client sent. */
    public int sentIndex(int index) {
        return sentIndexes == null || index >= sentIndexes.length ? index : sentIndexes[index];
    }

    /** Removes items, and remembers where the others stood. */
    @Override
    public boolean removeIf(Predicate<? super @Nullable Object> unwanted) {
        if (stream().noneMatch(unwanted)) {
            return false;
        }
        sentIndexes = IntStream.range(0, size())
                .filter(index -> !unwanted.test(get(index)))
                .map(this::sentIndex)
                .toArray();
        return super.removeIf(unwanted);
    }
}
