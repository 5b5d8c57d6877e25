package dev.portcullis.internal.binding;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Values;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The members of one object of a body, in the order sent. The objects of a list share one array of names, which makes
 * a large body a fraction of the size that hash maps would.
 */
final class Members extends AbstractMap<String, @Nullable Object> {

    private static final int SEARCHED_IN_ORDER = 12;

    final Names names;
    final @Nullable Object[] values;

    /** The names of an object's members, and how the client spelled each. */
    static final class Names {

        final String[] all;
        private final String[] sent;
        private final @Nullable Map<String, Integer> places;

        /** Creates names that must all differ. */
        Names(String[] all, String[] sent) {
            this.all = all;
            this.sent = sent;
            this.places = all.length > SEARCHED_IN_ORDER ? new HashMap<>() : null;
            for (int i = 0; i < all.length; i++) {
                if (places != null ? places.put(all[i], i) != null : placeOf(all[i]) < i) {
                    throw Unreadable.duplicate().under(sent[i]);
                }
            }
        }

        int placeOf(@Nullable Object name) {
            if (places != null) {
                return places.getOrDefault(name, -1);
            }
            int hash = Objects.hashCode(name);
            for (int i = 0; i < all.length; i++) {
                if (all[i].hashCode() == hash && all[i].equals(name)) {
                    return i;
                }
            }
            return -1;
        }

        String asSent(String name) {
            int place = placeOf(name);
            return place < 0 ? name : sent[place];
        }
    }

    Members(Names names, @Nullable Object[] values) {
        this.names = names;
        this.values = values;
    }

    /** Any value of {@link Kind#MAP} as members. */
    static Members of(Object map) {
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
                        return new SimpleImmutableEntry<>(names.all[next - 1], values[next - 1]);
                    }
                };
            }
        };
    }
}
