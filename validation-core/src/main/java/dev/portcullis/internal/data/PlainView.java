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
import tools.jackson.databind.JsonNode;

/**
 * Shows a container to the application's code as a plain map or list that cannot be changed. It makes no copy, since a
 * recursive schema shows the same data again at every level above it.
 */
final class PlainView {
    private PlainView() {}

    static Object of(Object container) {
        if (container instanceof ListView || container instanceof MapView) {
            return container;
        }
        return Kind.of(container) == Kind.LIST ? new ListView(container) : new MapView(container);
    }

    /** The container that a view shows; any other value as it is. */
    static @Nullable Object source(@Nullable Object value) {
        if (value instanceof ListView view) {
            return view.source;
        }
        return value instanceof MapView view ? view.source : value;
    }

    /** A body's lists and maps show the Java objects in them as they are, and other containers show them as maps. */
    private static @Nullable Object plain(@Nullable Object wrapped, Object holder) {
        Object value = Rejected.original(Values.unwrap(wrapped));
        boolean inBody = holder instanceof Members || holder instanceof Items;
        return value != null && !inBody && Containers.isContainer(value) ? of(value) : Plain.forApplication(value);
    }

    private static final class ListView extends AbstractList<@Nullable Object> implements RandomAccess {
        private final Object source;
        private final List<?> items;

        ListView(Object source) {
            this.source = source;
            this.items = Containers.items(source);
        }

        @Override
        public @Nullable Object get(int index) {
            return plain(items.get(index), source);
        }

        @Override
        public int size() {
            return items.size();
        }
    }

    private static final class MapView extends AbstractMap<@Nullable Object, @Nullable Object> {
        private final Object source;

        /** The source as a map or a JSON object. */
        private final Object members;

        private int size = -1;

        MapView(Object source) {
            this.source = source;
            this.members =
                    Containers.isObject(source) ? Shape.of(source.getClass()).readAll(source) : source;
        }

        private @Nullable Object member(@Nullable Object key) {
            if (members instanceof JsonNode) {
                return key instanceof String name ? Containers.get(members, name) : Values.ABSENT;
            }
            Map<?, ?> map = (Map<?, ?>) members;
            try {
                return map.containsKey(key) ? map.get(key) : Values.ABSENT;
            } catch (ClassCastException sortedByAnotherType) {
                return Values.ABSENT;
            }
        }

        private boolean isShown(@Nullable Object member) {
            return Rejected.original(Values.unwrap(member)) != Values.ABSENT;
        }

        @Override
        public @Nullable Object get(@Nullable Object key) {
            return plain(member(key), source);
        }

        @Override
        public boolean containsKey(@Nullable Object key) {
            return isShown(member(key));
        }

        @Override
        public int size() {
            if (size < 0) {
                size = (int) Containers.members(members).stream()
                        .filter(member -> isShown(member.getValue()))
                        .count();
            }
            return size;
        }

        @Override
        public Set<Entry<@Nullable Object, @Nullable Object>> entrySet() {
            return new AbstractSet<>() {
                @Override
                public int size() {
                    return MapView.this.size();
                }

                @Override
                public Iterator<Entry<@Nullable Object, @Nullable Object>> iterator() {
                    return Containers.members(members).stream()
                            .filter(member -> isShown(member.getValue()))
                            .<Entry<@Nullable Object, @Nullable Object>>map(member ->
                                    new SimpleImmutableEntry<>(member.getKey(), plain(member.getValue(), source)))
                            .iterator();
                }
            };
        }
    }
}
