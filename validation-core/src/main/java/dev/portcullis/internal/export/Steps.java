package dev.portcullis.internal.export;

import dev.portcullis.internal.data.Containers;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;

/** Schemas that speak of one member or item. A step of a dotted path that spells an index also reaches into lists. */
final class Steps {
    /** Reaching an item takes a schema for each one before it. */
    private static final int LAST_INDEX = 1000;

    private Steps() {}

    static Fragment member(String name, Fragment schema, boolean byPath) {
        Fragment member = Fragment.of("properties", Map.of(name, schema));
        int index = byPath ? Containers.index(name) : -1;
        return index < 0 ? member : member.and(item(index, schema));
    }

    static Fragment item(int index, Fragment schema) {
        if (index > LAST_INDEX) {
            return Fragment.unsaid(List.of("item:" + index));
        }
        List<Fragment> items = new ArrayList<>(Collections.nCopies(index, Fragment.TRUE));
        items.add(schema);
        return Fragment.of("prefixItems", items);
    }

    /** On a dotted path, a value that is no container has no members, and so fails. */
    static Fragment present(String name, boolean byPath) {
        Fragment required = Fragment.of("required", List.of(name));
        int index = Containers.index(name);
        if (!byPath) {
            return required;
        }
        return Fragment.of("type", index < 0 ? "object" : List.of("array", "object"))
                .and(required)
                .and(index < 0 ? Fragment.TRUE : Fragment.of("minItems", index + 1));
    }
}
