package dev.portcullis.internal.data;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The different values among many, and which of them repeat. It is an open-addressing table of eight bytes a slot that
 * refers to the values and copies none, since a body may have more than a million of them.
 */
public final class ValueIndex {
    private static final int FIRST_CAPACITY = 8;

    /** The flags in the low bits of a tag. Its other bits are from the hash, and it is 0 in an empty slot. */
    private static final int USED = 1;

    private static final int REPEATED = 2;
    private static final int IS_KEY = 4;
    private static final int FLAG_BITS = 3;

    private final UnaryOperator<@Nullable Object> keyOf;
    private int[] tags = new int[FIRST_CAPACITY];
    private @Nullable Object[] values = new Object[FIRST_CAPACITY];
    private int size;

    private ValueIndex(UnaryOperator<@Nullable Object> keyOf) {
        this.keyOf = keyOf;
    }

    /** Two values count as one if their keys are equal. */
    public static ValueIndex of(Iterable<?> values, UnaryOperator<@Nullable Object> keyOf, Equality equality) {
        ValueIndex index = new ValueIndex(keyOf);
        for (Object value : values) {
            index.add(value, equality);
        }
        return index;
    }

    /** Whether no two values have equal keys. */
    public static boolean allDiffer(Iterable<?> values, UnaryOperator<@Nullable Object> keyOf, Equality equality) {
        ValueIndex index = new ValueIndex(keyOf);
        boolean differ = true;
        for (Object value : values) {
            if (differ) {
                differ = index.add(value, equality);
            } else {
                // A value that is past a limit is reported as that, wherever it stands.
                equality.hash(keyOf.apply(value));
            }
        }
        return differ;
    }

    /** A smaller index of only the values that were added more than once. */
    public ValueIndex repeated() {
        ValueIndex repeated = new ValueIndex(keyOf);
        for (int slot = 0; slot < tags.length; slot++) {
            if ((tags[slot] & REPEATED) != 0) {
                repeated.insert(tags[slot], values[slot]);
            }
        }
        return repeated;
    }

    public boolean isEmpty() {
        return size == 0;
    }

    public boolean containsKey(@Nullable Object key, Equality equality) {
        return find(tagOf(key, equality), key, equality) >= 0;
    }

    private boolean add(@Nullable Object value, Equality equality) {
        Object key = keyOf.apply(value);
        int tag = tagOf(key, equality);
        int slot = find(tag, key, equality);
        if (slot >= 0) {
            tags[slot] |= REPEATED;
        } else if (Values.isLong(value)) {
            // Making its key again for each short value that equals it would take quadratic time.
            insert(tag | IS_KEY, key);
        } else {
            insert(tag, value);
        }
        return slot < 0;
    }

    private static int tagOf(@Nullable Object key, Equality equality) {
        return (int) (equality.hash(key) >>> Integer.SIZE) << FLAG_BITS | USED;
    }

    private int find(int tag, @Nullable Object key, Equality equality) {
        for (int slot = firstSlot(tag); tags[slot] != 0; slot = (slot + 1) & (tags.length - 1)) {
            if (tags[slot] >>> FLAG_BITS == tag >>> FLAG_BITS
                    && equality.sameContent(
                            key, (tags[slot] & IS_KEY) != 0 ? values[slot] : keyOf.apply(values[slot]))) {
                return slot;
            }
        }
        return -1;
    }

    private int firstSlot(int tag) {
        return (tag >>> FLAG_BITS) & (tags.length - 1);
    }

    private void insert(int tag, @Nullable Object value) {
        if (++size > tags.length - tags.length / 8) {
            grow();
        }
        place(tag, value);
    }

    private void grow() {
        int[] oldTags = tags;
        @Nullable Object[] oldValues = values;
        tags = new int[oldTags.length * 2];
        values = new Object[tags.length];
        for (int slot = 0; slot < oldTags.length; slot++) {
            if (oldTags[slot] != 0) {
                place(oldTags[slot], oldValues[slot]);
            }
        }
    }

    private void place(int tag, @Nullable Object value) {
        int slot = firstSlot(tag);
        while (tags[slot] != 0) {
            slot = (slot + 1) & (tags.length - 1);
        }
        tags[slot] = tag;
        values[slot] = value;
    }
}
