package dev.portcullis.internal.data;

import java.lang.reflect.Array;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ArrayNode;

/** Reads the values of {@link Kind#LIST} and {@link Kind#MAP} in place. */
public final class Containers {
    private Containers() {}

    /** True for a record or a bean, whose null properties count as absent. */
    public static boolean isObject(@Nullable Object value) {
        return !(value instanceof Map || value instanceof JsonNode) && Kind.of(value) == Kind.MAP;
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
        if (map instanceof Draft draft && isObject(Draft.origin(draft))) {
            return draft.hidden(name);
        }
        boolean textKeys = map.isEmpty() || map.keySet().iterator().next() instanceof String;
        return textKeys ? Values.ABSENT : Values.unwrap(byKeyName(map, name));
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

    /** The unwrapped items of a list or values of a map; nothing for any other value. */
    public static List<@Nullable Object> values(@Nullable Object container) {
        List<@Nullable Object> values = new ArrayList<>();
        if (container != null && Kind.of(container) == Kind.LIST) {
            items(container).forEach(item -> values.add(Values.unwrap(item)));
        } else if (container != null && Kind.of(container) == Kind.MAP) {
            members(container).forEach(member -> values.add(Values.unwrap(member.getValue())));
        }
        return values;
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
        return container.getClass().isArray()
                ? Array.getLength(container)
                : members(container).size();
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
