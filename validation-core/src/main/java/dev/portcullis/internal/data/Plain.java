package dev.portcullis.internal.data;

import static java.util.Objects.requireNonNull;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ContainerNode;

/** Copies data into plain maps and lists. It uses no recursion, so neither depth nor a cycle stops it. */
public final class Plain {
    private final Map<Object, Object> copies = new IdentityHashMap<>();
    private final Deque<Runnable> unfilled = new ArrayDeque<>();

    private Plain() {}

    public static @Nullable Object copy(@Nullable Object data) {
        Plain plain = new Plain();
        Object copy = plain.start(data);
        while (!plain.unfilled.isEmpty()) {
            plain.unfilled.pop().run();
        }
        return copy == Values.ABSENT ? null : copy;
    }

    /** A value as an application's own code is given it: JSON as maps and lists, absent as null, the rest as it is. */
    public static @Nullable Object forApplication(@Nullable Object value) {
        if (value instanceof Unloaded unloaded) {
            return unloaded.source();
        }
        if (value instanceof Members
                || value instanceof Items
                || value instanceof Draft
                || value instanceof ContainerNode) {
            return PlainView.of(value);
        }
        return value instanceof JsonNode || value instanceof Interpreted || value == Values.ABSENT
                ? copy(value)
                : value;
    }

    /** The classes of the keys and single values in a {@link #copy}, in a set that the caller may change. */
    public static Set<Class<?>> classesIn(@Nullable Object copy) {
        Set<Class<?>> classes = new HashSet<>();
        Set<Object> opened = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Collection<?>> waiting = new ArrayList<>();
        waiting.add(Collections.singleton(copy));
        while (!waiting.isEmpty()) {
            for (Object value : waiting.remove(waiting.size() - 1)) {
                if (value instanceof Map<?, ?> map && opened.add(map)) {
                    waiting.add(map.keySet());
                    waiting.add(map.values());
                } else if (value instanceof List<?> list && opened.add(list)) {
                    waiting.add(list);
                } else if (value != null) {
                    classes.add(value.getClass());
                }
            }
        }
        return classes;
    }

    /** The container that {@link #forApplication} shows through a view; any other value as it is. */
    public static @Nullable Object behindView(@Nullable Object value) {
        return PlainView.source(value);
    }

    private @Nullable Object start(@Nullable Object wrapped) {
        Object value = Rejected.original(Values.unwrap(wrapped));
        if (value instanceof Unloaded) {
            return Values.ABSENT;
        }
        Kind kind = Kind.of(value);
        if (value == null || (kind != Kind.MAP && kind != Kind.LIST)) {
            return value instanceof Interpreted ? value.toString() : value;
        }
        return copies.computeIfAbsent(
                requireNonNull(behindView(value)), kind == Kind.MAP ? this::startMap : this::startList);
    }

    private Object startMap(Object map) {
        Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
        unfilled.push(() -> {
            for (Map.Entry<?, ?> member : Containers.members(map)) {
                Object value = start(member.getValue());
                if (value != Values.ABSENT) {
                    copy.put(member.getKey(), value);
                }
            }
        });
        return copy;
    }

    private Object startList(Object list) {
        List<@Nullable Object> copy = new ArrayList<>();
        unfilled.push(() -> {
            for (Object item : Containers.items(list)) {
                Object value = start(item);
                copy.add(value == Values.ABSENT ? null : value);
            }
        });
        return copy;
    }
}
