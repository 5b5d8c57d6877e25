package dev.portcullis.internal.data;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A list of a request body. Like {@link Members}, it may hold {@link Converted} and {@link Interpreted} values. Two bytes
 * of text make a list of one, so a body can have millions of those, and they need no array.
 */
public final class Items extends AbstractList<@Nullable Object> implements RandomAccess {
    private static final Object[] NO_MORE = {};

    private @Nullable Object first;
    private @Nullable Object[] rest;
    private int size;

    /** For each item, its index before some were removed; null if none was. */
    private int @Nullable [] sentIndexes;

    public Items(int capacity) {
        rest = capacity > 1 ? new Object[capacity - 1] : NO_MORE;
    }

    public Items copy() {
        Items copy = new Items(size);
        copy.addAll(this);
        copy.sentIndexes = sentIndexes;
        return copy;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public @Nullable Object get(int index) {
        return Objects.checkIndex(index, size) == 0 ? first : rest[index - 1];
    }

    @Override
    public @Nullable Object set(int index, @Nullable Object item) {
        Object before = get(index);
        if (index == 0) {
            first = item;
        } else {
            rest[index - 1] = item;
        }
        return before;
    }

    @Override
    public boolean add(@Nullable Object item) {
        if (size > rest.length) {
            rest = Arrays.copyOf(rest, size + size / 2);
        }
        set(size++, item);
        return true;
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
        int[] kept = IntStream.range(0, size)
                .filter(index -> !unwanted.test(get(index)))
                .toArray();
        for (int i = 0; i < kept.length; i++) {
            set(i, get(kept[i]));
            kept[i] = sentIndex(kept[i]);
        }
        size = kept.length;
        sentIndexes = kept;
        return true;
    }
}
