package dev.portcullis.internal.jsonschema;

import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Schemas by URI or by anchor. Two may have the same name for as long as nothing refers to it. */
final class Names {
    private final Map<String, Part> first = new HashMap<>();
    private final Map<String, Part> rivals = new HashMap<>();

    void add(String name, Part schema) {
        Part known = first.putIfAbsent(name, schema);
        if (known != null && !Objects.equals(known.value(), schema.value())) {
            rivals.putIfAbsent(name, schema);
        }
    }

    /** Adds a name that yields to any schema that has it already. */
    void addIfAbsent(String name, Part schema) {
        first.putIfAbsent(name, schema);
    }

    /** The schema that a reference means by a name, or null. */
    @Nullable
    Part find(String name, Part reference) {
        Part schema = first.get(name);
        Part rival = rivals.get(name);
        if (schema != null && rival != null) {
            throw reference.mistake(
                    "The schemas at " + schema.location() + " and " + rival.location() + " have the same name, " + name
                            + ".",
                    "Give each its own.");
        }
        return schema;
    }

    Map<String, Part> all() {
        return Collections.unmodifiableMap(first);
    }
}
