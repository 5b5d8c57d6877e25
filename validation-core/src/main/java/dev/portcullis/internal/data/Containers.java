package dev.portcullis.internal.data;

import java.lang.reflect.Array;
import java.util.AbstractCollection;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** Reads the values of {@link Kind#LIST} and {@link Kind#MAP} in place. */
public final class Containers {
    private Containers() {}

    /** True for a value of {@link Kind#LIST} or {@link Kind#MAP}. */
    public static boolean isContainer(@Nullable Object value) {
        Kind kind = Kind.of(value);
        return kind == Kind.LIST || kind == Kind.MAP;
    }

    /** True for a record or a bean, whose null properties count as absent. */
    public static boolean isObject(@Nullable Object value) {
        return !(value instanceof Map || value instanceof JsonNode) && Kind.of(value) == Kind.MAP;
    }

    /** True for an Iterable that is no list, such as a page of results. It has items as well as properties. */
    public static boolean isIterableObject(@Nullable Object value) {
        return isObject(value) && value instanceof Iterable;
    }

    /** True for an Iterable that is no Collection. It may give its items only once, or other ones each time. */
    public static boolean isBareIterable(@Nullable Object value) {
        return value instanceof Iterable
                && !(value instanceof Collection || value instanceof Map || value instanceof JsonNode)
                && isContainer(value);
    }

    /** The member or item that {@link #get} finds, still in any wrapper or proxy; null if there is none. */
    public static @Nullable Object getWrapped(@Nullable Object container, String name) {
        if (container instanceof Map<?, ?> map) {
            try {
                Object member = map.get(name);
                return member != null || hasTextKeys(map) ? member : nullIfAbsent(byKeyName(map, name));
            } catch (ClassCastException sortedByAnotherType) {
                return nullIfAbsent(byKeyName(map, name));
            }
        }
        if (container instanceof Collection || container instanceof Object[]) {
            List<?> items = items(container);
            int index = index(name);
            return index >= 0 && index < items.size() ? items.get(index) : null;
        }
        return container != null && isObject(container)
                ? Shape.of(container.getClass()).readWrapped(container, name)
                : null;
    }

    private static @Nullable Object nullIfAbsent(@Nullable Object value) {
        return value == Values.ABSENT ? null : value;
    }

    /** The unwrapped member of a map or object, or the item of a list if the name is an index; else ABSENT. */
    public static @Nullable Object get(@Nullable Object container, String name) {
        if (container instanceof Members members) {
            return Values.unwrap(members.getOrDefault(name, Values.ABSENT));
        }
        if (container instanceof Map<?, ?> map) {
            return member(map, name);
        }
        if (container instanceof JsonNode node && node.isObject()) {
            JsonNode member = node.get(name);
            return member == null ? Values.ABSENT : Values.unwrap(member);
        }
        if (container == null) {
            return Values.ABSENT;
        }
        return switch (Kind.of(container)) {
            case MAP -> Shape.of(container.getClass()).read(container, name);
            case LIST -> item(items(container), index(name));
            default -> Values.ABSENT;
        };
    }

    private static @Nullable Object member(Map<?, ?> map, String name) {
        try {
            Object member = map.get(name);
            if (member != null || map.containsKey(name)) {
                return Values.unwrap(member);
            }
        } catch (ClassCastException sortedByAnotherType) {
            return Values.unwrap(byKeyName(map, name));
        }
        if (map instanceof Draft draft) {
            if (isObject(Draft.origin(draft))) {
                return draft.hidden(name);
            }
            Object key = draft.keyOf(name);
            if (draft.containsKey(key)) {
                return Values.unwrap(draft.get(key));
            }
        }
        return hasTextKeys(map) ? Values.ABSENT : Values.unwrap(byKeyName(map, name));
    }

    static boolean hasTextKeys(Map<?, ?> map) {
        return map.isEmpty() || map.keySet().iterator().next() instanceof String;
    }

    private static @Nullable Object byKeyName(Map<?, ?> map, String name) {
        for (Map.Entry<?, ?> entry : map.entrySet()) {
            if (name(entry.getKey()).equals(name)) {
                return entry.getValue();
            }
        }
        return Values.ABSENT;
    }

    /** A map's key as it appears in a path. */
    public static String name(@Nullable Object key) {
        return key instanceof Enum<?> constant ? constant.name() : String.valueOf(key);
    }

    /** The list index that a name spells, or -1. */
    public static int index(String name) {
        int length = name.length();
        if (length == 0 || length > 9 || (length > 1 && name.charAt(0) == '0')) {
            return -1;
        }
        int index = 0;
        for (int i = 0; i < length; i++) {
            int digit = name.charAt(i) - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            index = index * 10 + digit;
        }
        return index;
    }

    /** The unwrapped item at an index of {@link #items}, or ABSENT. */
    public static @Nullable Object item(List<?> items, int index) {
        return index >= 0 && index < items.size() ? Values.unwrap(items.get(index)) : Values.ABSENT;
    }

    /** The items of a list, still wrapped, with constant-time access. */
    public static List<?> items(Object list) {
        if (list instanceof ArrayList<?> items) {
            return items;
        }
        if (list instanceof Items items) {
            return items;
        }
        if (list instanceof ArrayNode items) {
            return new JsonItems(items);
        }
        if (list instanceof List<?> items && list instanceof RandomAccess) {
            return items;
        }
        if (list instanceof Collection<?> items) {
            return new ArrayList<>(items);
        }
        if (list instanceof Object[] items) {
            return Arrays.asList(items);
        }
        if (list instanceof Iterable<?> iterable) {
            List<@Nullable Object> items = new ArrayList<>();
            iterable.forEach(items::add);
            return items;
        }
        return new Primitives(list);
    }

    /** The members of a map or object by key, still wrapped. */
    public static Collection<? extends Map.Entry<?, ?>> members(Object map) {
        if (map instanceof Map<?, ?> members) {
            return members.entrySet();
        }
        if (map instanceof JsonNode node) {
            return node.properties();
        }
        return Shape.of(map.getClass()).readAll(map).entrySet();
    }

    /** The members of a map or object under their exact names, still wrapped. Most maps need no copy for that. */
    public static Map<?, ?> byName(Object map) {
        if (map instanceof Members || (map instanceof HashMap<?, ?> hashed && hasOnlyTextKeys(hashed))) {
            return (Map<?, ?>) map;
        }
        Map<String, @Nullable Object> named = new HashMap<>();
        members(map).forEach(member -> named.put(name(member.getKey()), member.getValue()));
        return named;
    }

    private static boolean hasOnlyTextKeys(Map<?, ?> map) {
        for (Object key : map.keySet()) {
            if (!(key instanceof String)) {
                return false;
            }
        }
        return true;
    }

    /** A view of the unwrapped items of a list or values of a map; nothing for any other value. */
    public static Collection<@Nullable Object> values(@Nullable Object container) {
        if (container == null || !isContainer(container)) {
            return List.of();
        }
        if (Kind.of(container) == Kind.MAP) {
            return new Unwrapped<>(members(container), Map.Entry::getValue);
        }
        return new Unwrapped<>(container instanceof Collection<?> items ? items : items(container), item -> item);
    }

    /** The number of items or members. */
    public static int size(Object container) {
        if (container instanceof Collection<?> items) {
            return items.size();
        }
        if (container instanceof Map<?, ?> members) {
            return members.size();
        }
        if (container instanceof JsonNode node) {
            return node.size();
        }
        if (container.getClass().isArray()) {
            return Array.getLength(container);
        }
        return (Kind.of(container) == Kind.LIST ? items(container) : members(container)).size();
    }

    private static final class Unwrapped<T extends @Nullable Object> extends AbstractCollection<@Nullable Object> {
        private final Collection<? extends T> entries;
        private final Function<T, @Nullable Object> valueOf;

        Unwrapped(Collection<? extends T> entries, Function<T, @Nullable Object> valueOf) {
            this.entries = entries;
            this.valueOf = valueOf;
        }

        @Override
        public Iterator<@Nullable Object> iterator() {
            Iterator<? extends T> each = entries.iterator();
            return new Iterator<>() {
                @Override
                public boolean hasNext() {
                    return each.hasNext();
                }

                @Override
                public @Nullable Object next() {
                    return Values.unwrap(valueOf.apply(each.next()));
                }
            };
        }

        @Override
        public int size() {
            return entries.size();
        }
    }

    private static final class JsonItems extends AbstractList<Object> implements RandomAccess {
        private final ArrayNode array;

        JsonItems(ArrayNode array) {
            this.array = array;
        }

        @Override
        public Object get(int index) {
            return array.get(index);
        }

        @Override
        public int size() {
            return array.size();
        }
    }

    private static final class Primitives extends AbstractList<Object> implements RandomAccess {
        private final Object array;

        Primitives(Object array) {
            this.array = array;
        }

        @Override
        public Object get(int index) {
            return Array.get(array, index);
        }

        @Override
        public int size() {
            return Array.getLength(array);
        }
    }
}
