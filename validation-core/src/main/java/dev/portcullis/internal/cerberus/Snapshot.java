package dev.portcullis.internal.cerberus;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Copies a schema's maps and lists, so that later changes to them do not reach it. Other objects stay as they are. */
final class Snapshot {
    private static final int DEEPEST = 600;

    private final Map<Object, Object> copies = new IdentityHashMap<>();
    private final Set<Object> open = Collections.newSetFromMap(new IdentityHashMap<>());

    private Snapshot() {}

    static @Nullable Object of(Object schema) {
        return new Snapshot().copy(schema);
    }

    private @Nullable Object copy(@Nullable Object wrapped) {
        Object value = Values.unwrap(wrapped);
        if (value == null || value == Values.ABSENT) {
            return null;
        }
        boolean list = Kind.of(value) == Kind.LIST;
        if (!list && !(value instanceof Map || value instanceof JsonNode)) {
            return value;
        }
        Object copy = copies.get(value);
        if (copy != null) {
            return copy;
        }
        if (!open.add(value) || open.size() > DEEPEST) {
            throw new SchemaException(
                    "",
                    "The schema is nested too deeply, or contains itself.",
                    "For recursion, put the part in a registry and use its name.");
        }
        copy = list ? items(value) : members(value);
        open.remove(value);
        copies.put(value, copy);
        return copy;
    }

    private Object items(Object list) {
        List<@Nullable Object> copy = new ArrayList<>();
        for (Object item : Containers.items(list)) {
            copy.add(copy(item));
        }
        return Collections.unmodifiableList(copy);
    }

    private Object members(Object map) {
        Map<@Nullable Object, @Nullable Object> copy = new LinkedHashMap<>();
        for (Map.Entry<?, ?> member : Containers.members(map)) {
            copy.put(member.getKey(), copy(member.getValue()));
        }
        return Collections.unmodifiableMap(copy);
    }
}
