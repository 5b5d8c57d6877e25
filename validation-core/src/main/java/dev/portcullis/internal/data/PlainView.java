package dev.portcullis.internal.data;

import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.AbstractSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Shows a body's {@link Members} and {@link Items} to the application's code as plain maps and lists, without a copy. */
final class PlainView {
    private PlainView() {}

    static Map<String, @Nullable Object> of(Members members) {
        return new MapView(members);
    }

    static List<@Nullable Object> of(Items items) {
        return new ListView(items);
    }

    private static @Nullable Object plain(@Nullable Object value) {
        return Plain.forApplication(Rejected.original(Values.unwrap(value)));
    }

    private static final class ListView extends AbstractList<@Nullable Object> implements RandomAccess {
        private final Items items;

        ListView(Items items) {
            this.items = items;
        }

        @Override
        public @Nullable Object get(int index) {
            return plain(items.get(index));
        }

        @Override
        public int size() {
            return items.size();
        }
    }

    private static final class MapView extends AbstractMap<String, @Nullable Object> {
        private final Members members;

        MapView(Members members) {
            this.members = members;
        }

        @Override
        public @Nullable Object get(@Nullable Object name) {
            return plain(members.get(name));
        }

        @Override
        public boolean containsKey(@Nullable Object name) {
            return members.containsKey(name);
        }

        @Override
        public Set<Entry<String, @Nullable Object>> entrySet() {
            return new AbstractSet<>() {
                @Override
                public int size() {
                    return members.size();
                }

                @Override
                public Iterator<Entry<String, @Nullable Object>> iterator() {
                    return members.entrySet().stream()
                            .<Entry<String, @Nullable Object>>map(
                                    member -> new SimpleImmutableEntry<>(member.getKey(), plain(member.getValue())))
                            .iterator();
                }
            };
        }
    }
}
