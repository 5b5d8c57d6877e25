package dev.portcullis.spring.parity.property;

import java.lang.reflect.Array;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Reads the objects that handlers got, without Jackson or Portcullis. */
final class Reflection {

    private Reflection() {}

    static @Nullable Object field(Object owner, String name) {
        Field field = Objects.requireNonNull(ReflectionUtils.findField(owner.getClass(), name), name);
        ReflectionUtils.makeAccessible(field);
        return ReflectionUtils.getField(field, owner);
    }

    /** The items of a collection or array, the values of a map, or the content of an Optional. */
    static List<?> items(Object container) {
        if (container instanceof Collection<?> collection) {
            return new ArrayList<>(collection);
        }
        if (container instanceof Map<?, ?> map) {
            return new ArrayList<>(map.values());
        }
        if (container instanceof Optional<?> optional) {
            return optional.stream().toList();
        }
        return IntStream.range(0, Array.getLength(container))
                .mapToObj(i -> Array.get(container, i))
                .toList();
    }

    /** Text that is equal for two objects if they have the same classes and values. Sets and maps are sorted. */
    static String describe(@Nullable Object value) {
        if (value instanceof String text) {
            return "'" + text + "'";
        }
        if (value instanceof Map<?, ?> map) {
            return map.entrySet().stream()
                    .map(entry -> entry.getKey() + ": " + describe(entry.getValue()))
                    .sorted()
                    .collect(Collectors.joining(", ", "{", "}"));
        }
        if (value instanceof Set<?> set) {
            return "Set" + set.stream().map(Reflection::describe).sorted().toList();
        }
        if (value instanceof List
                || value instanceof Optional
                || (value != null && value.getClass().isArray())) {
            return (value instanceof Optional ? "Optional" : "")
                    + items(value).stream().map(Reflection::describe).toList();
        }
        if (value == null || !value.getClass().getPackageName().equals(JavaSource.PACKAGE)) {
            return String.valueOf(value);
        }
        return Arrays.stream(value.getClass().getDeclaredFields())
                .map(field -> field.getName() + "=" + describe(field(value, field.getName())))
                .collect(Collectors.joining(", ", value.getClass().getSimpleName() + "(", ")"));
    }
}
