package dev.portcullis.internal.data;

import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the Java value for a place by following its path through what was made of the data: an argument, a form object
 * or normalized data. Not thread-safe.
 */
public final class ResultingValue implements BoundValue {

    private final Object result;

    /** The items of a list, or the members of a map by name, once one of them has been asked for. */
    private @Nullable Object entries;

    private ResultingValue(Object result) {
        this.result = result;
    }

    public static BoundValue of(@Nullable Object result) {
        if (result instanceof BoundValue known) {
            return known;
        }
        Object value = Values.unwrap(result);
        return value == null || value == Values.ABSENT || value instanceof Rejected
                ? UNKNOWN
                : new ResultingValue(value);
    }

    /** The same for a result that costs something to make. */
    public static BoundValue lazily(Supplier<@Nullable Object> result) {
        return new BoundValue() {
            private @Nullable BoundValue made;

            private BoundValue made() {
                made = made == null ? of(result.get()) : made;
                return made;
            }

            @Override
            public BoundValue inside(@Nullable Object data, Object segment) {
                return made().inside(data, segment);
            }

            @Override
            public @Nullable Object get(Object data, Class<?> type) {
                return made().get(data, type);
            }
        };
    }

    @Override
    public BoundValue inside(@Nullable Object data, Object segment) {
        if (data == null || data == result) {
            return UNKNOWN;
        }
        if (entries == null) {
            entries = entriesMatching(data);
        }
        return of(Containers.get(entries, segment.toString()));
    }

    /** An index leads to the same item only if none was left out and the order was kept. */
    private Object entriesMatching(Object data) {
        if (Kind.of(result) == Kind.LIST) {
            boolean ordered = result instanceof List
                    || result instanceof LinkedHashSet
                    || result.getClass().isArray();
            boolean matches = ordered && Kind.of(data) == Kind.LIST && Containers.size(data) == Containers.size(result);
            return matches ? Containers.items(result) : List.of();
        }
        if (result instanceof Map<?, ?> map && !(result instanceof Members)) {
            Map<String, @Nullable Object> byName = new HashMap<>();
            map.forEach((key, member) -> byName.put(Containers.name(key), member));
            return byName;
        }
        return result;
    }

    /** A single value that has its class already is judged as the other rules saw it, whatever a setter made of it. */
    @Override
    public Object get(Object data, Class<?> type) {
        return data.getClass() == result.getClass() && !Containers.isContainer(data) ? data : result;
    }
}
