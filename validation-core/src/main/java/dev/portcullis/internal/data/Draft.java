package dev.portcullis.internal.data;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A shallow, changeable copy of a map or object, so that normalizing never touches the input. */
@SuppressWarnings("serial") // It lives for one validation and is never serialized.
public final class Draft extends LinkedHashMap<Object, @Nullable Object> {
    private @Nullable Object origin;
    private Map<String, String> sentNames = Map.of();
    private Set<String> removed = Set.of();
    private final Map<String, Object> keysByName = new HashMap<>();

    /** Copies a value of {@link Kind#MAP}; any other value gives an empty draft. */
    public static Draft of(@Nullable Object map) {
        Draft draft = new Draft();
        if (map == null || Kind.of(map) != Kind.MAP) {
            return draft;
        }
        for (Map.Entry<?, ?> member : Containers.members(map)) {
            draft.put(member.getKey(), member.getValue());
            if (!(member.getKey() instanceof String)) {
                draft.keysByName.put(Containers.name(member.getKey()), member.getKey());
            }
        }
        draft.origin = origin(map);
        if (map instanceof Draft earlier && !earlier.removed.isEmpty()) {
            draft.removed = new HashSet<>(earlier.removed);
        }
        if (map instanceof Draft earlier && !earlier.sentNames.isEmpty()) {
            draft.sentNames = new HashMap<>(earlier.sentNames);
        }
        return draft;
    }

    /** The map or object that a draft was first copied from; any other value as it is. */
    public static @Nullable Object origin(@Nullable Object value) {
        if (value instanceof Members members) {
            return members.origin();
        }
        return value instanceof Draft draft && draft.origin != null ? draft.origin : value;
    }

    /** Sets a member by its name in a path. ABSENT removes it. */
    public void set(String name, @Nullable Object value) {
        Object key = keyOf(name);
        if (value == Values.ABSENT) {
            remove(key);
            if (Containers.isObject(origin)) {
                removed = removed.isEmpty() ? new HashSet<>() : removed;
                removed.add(name);
            }
        } else {
            put(key, value);
        }
    }

    /** The key of a member. If the original map ignores case, as one of headers may, so does this. */
    Object keyOf(String name) {
        if (!keysByName.isEmpty()) {
            return keysByName.getOrDefault(name, name);
        }
        if (containsKey(name)
                || !(origin instanceof Map<?, ?> map)
                || map.isEmpty()
                || !Containers.hasTextKeys(map)
                || !map.containsKey(name)) {
            return name;
        }

        Object found = name;
        for (Object key : map.keySet()) {
            if (name.equals(key)) {
                return name;
            }
            if (key instanceof String spelling && spelling.equalsIgnoreCase(name)) {
                found = spelling;
            }
        }
        return found;
    }

    /** A private field of the original object, which a rule may name though it is no member; else ABSENT. */
    @Nullable
    Object hidden(String name) {
        if (origin == null || !Containers.isObject(origin) || removed.contains(name)) {
            return Values.ABSENT;
        }
        Shape shape = Shape.of(origin.getClass());
        Object value = shape.read(origin, name);
        return value instanceof Rejected || !shape.names().contains(name) ? value : Values.ABSENT;
    }

    /** Notes that the client spelled a member's name differently, for the errors. */
    public void sentAs(String name, String sent) {
        if (sentNames.isEmpty()) {
            sentNames = new HashMap<>();
        }
        sentNames.put(name, sent);
    }

    public String sentName(String name) {
        return sentNames.getOrDefault(name, name);
    }
}
