package dev.portcullis.internal.data;

import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Arrays;
import java.util.Collection;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The members of one object of a body, in the order sent. The objects of a list share one {@link Names}, and so do their
 * changed copies, which makes a large body a fraction of the size that hash maps would. It never changes.
 */
public final class Members extends AbstractMap<String, @Nullable Object> {

    private final Names names;
    private final @Nullable Object[] values;
    private final @Nullable Members origin;

    /** Takes over the array, which has a value for each name. */
    public Members(Names names, @Nullable Object[] values) {
        this(names, values, null);
    }

    private Members(Names names, @Nullable Object[] values, @Nullable Members origin) {
        this.names = names;
        this.values = values;
        this.origin = origin;
    }

    /** Any value of {@link Kind#MAP} as members. */
    public static Members of(Object map) {
        if (map instanceof Members members) {
            return members;
        }
        Collection<? extends Entry<?, ?>> entries = Containers.members(map);
        String[] names = new String[entries.size()];
        @Nullable Object[] values = new Object[names.length];
        int place = 0;
        for (Entry<?, ?> entry : entries) {
            names[place] = Containers.name(entry.getKey());
            values[place++] = Values.unwrap(entry.getValue());
        }
        return new Members(new Names(names, names), values);
    }

    public Names names() {
        return names;
    }

    /** The values in order, not to be changed. */
    public @Nullable Object[] inOrder() {
        return values;
    }

    /** The members that these were first copied from. */
    Members origin() {
        return origin == null ? this : origin;
    }

    /** A copy with other values for the same names. It takes over the array, whose owner may go on to fill it. */
    public Members withValues(@Nullable Object[] others) {
        return new Members(names, others, origin());
    }

    /** These members without those whose value is ABSENT. */
    public Members withoutAbsent() {
        int[] kept = IntStream.range(0, values.length)
                .filter(place -> values[place] != Values.ABSENT)
                .toArray();
        if (kept.length == values.length) {
            return this;
        }
        @Nullable Object[] present = new Object[kept.length];
        Arrays.setAll(present, place -> values[kept[place]]);
        return new Members(names.only(kept), present, origin());
    }

    /** Whether a copy for each change is cheaper than one that takes them all. */
    public boolean isNarrow() {
        return values.length <= Names.SEARCHED_IN_ORDER;
    }

    /**
     * A copy with one member set. ABSENT removes it. The million {@code {}} of a large body are one object, and they
     * stay one when each gets the same default.
     */
    @SuppressWarnings("ReferenceEquality") // Only the very same change is known to give the same copy.
    public Members with(String name, @Nullable Object value) {
        Names.Change last = names.lastChange();
        if (last != null
                && last.before() == this
                && last.value() == value
                && last.name().equals(name)) {
            return last.after();
        }
        Members copy = copyWith(name, value);
        // The evaluator tells places apart by the object around them, so one with others inside is never shared.
        if (value instanceof String || value instanceof Number || value instanceof Boolean || !Values.exists(value)) {
            names.remember(new Names.Change(this, name, value, copy));
        }
        return copy;
    }

    private Members copyWith(String name, @Nullable Object value) {
        int place = names.placeOf(name);
        boolean removed = value == Values.ABSENT;
        if (removed && place < 0) {
            return this;
        }
        @Nullable Object[] changed = Arrays.copyOf(values, values.length + (removed ? -1 : place < 0 ? 1 : 0));
        if (removed) {
            System.arraycopy(values, place + 1, changed, place, changed.length - place);
        } else {
            changed[place < 0 ? values.length : place] = value;
        }
        return new Members(changed.length == values.length ? names : names.toggled(name), changed, origin());
    }

    @Override
    public int size() {
        return values.length;
    }

    @Override
    public boolean containsKey(@Nullable Object name) {
        return names.placeOf(name) >= 0;
    }

    @Override
    public @Nullable Object get(@Nullable Object name) {
        return getOrDefault(name, null);
    }

    @Override
    public @Nullable Object getOrDefault(@Nullable Object name, @Nullable Object absent) {
        int place = names.placeOf(name);
        return place < 0 ? absent : values[place];
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return new AbstractSet<>() {
            @Override
            public int size() {
                return values.length;
            }

            @Override
            public Iterator<Entry<String, @Nullable Object>> iterator() {
                return new Iterator<>() {
                    private int next;

                    @Override
                    public boolean hasNext() {
                        return next < values.length;
                    }

                    @Override
                    public Entry<String, @Nullable Object> next() {
                        if (!hasNext()) {
                            throw new NoSuchElementException();
                        }
                        next++;
                        return new SimpleImmutableEntry<>(names.inOrder()[next - 1], values[next - 1]);
                    }
                };
            }
        };
    }
}
