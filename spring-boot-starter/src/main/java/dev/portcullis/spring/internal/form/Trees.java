package dev.portcullis.spring.internal.form;

import dev.portcullis.internal.data.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Finds and replaces values in the maps and lists that a request's parameters are read into. */
public final class Trees {

    private Trees() {}

    public static @Nullable Object at(@Nullable Object tree, Path path) {
        Object value = tree;
        for (Object segment : path.segments()) {
            if (value instanceof List<?> list && segment instanceof Integer index) {
                value = index < list.size() ? list.get(index) : null;
            } else {
                value = value instanceof Map<?, ?> map ? map.get(segment.toString()) : null;
            }
        }
        return value;
    }

    /** A copy with other values at some paths. */
    public static @Nullable Object with(@Nullable Object tree, Map<Path, @Nullable Object> values) {
        return values.isEmpty() ? tree : copy(tree, Path.ROOT, values);
    }

    private static @Nullable Object copy(@Nullable Object value, Path path, Map<Path, @Nullable Object> values) {
        if (values.containsKey(path)) {
            return values.get(path);
        }
        if (value instanceof Map<?, ?> fields) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            fields.forEach((name, field) -> copy.put(name, copy(field, below(path, name), values)));
            return copy;
        }
        if (value instanceof List<?> items) {
            List<@Nullable Object> copy = new ArrayList<>();
            items.forEach(item -> copy.add(copy(item, below(path, copy.size()), values)));
            return copy;
        }
        return value;
    }

    static Path below(Path path, Object segment) {
        return path.plus(new Path(List.of(segment)));
    }
}
