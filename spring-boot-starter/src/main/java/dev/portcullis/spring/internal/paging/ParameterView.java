package dev.portcullis.spring.internal.paging;

import java.util.AbstractMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A request's parameters as a map whose values come from a function, for a resolver that reads them that way. */
public final class ParameterView<V> extends AbstractMap<String, V> {
    private final Set<String> sentNames;
    private final Function<String, @Nullable V> values;

    /** {@code sent} is null for the blank request at start-up. */
    public ParameterView(@Nullable Map<String, ?> sent, Function<String, @Nullable V> values) {
        this.sentNames = sent == null ? Set.of() : sent.keySet();
        this.values = values;
    }

    @Override
    public @Nullable V get(@Nullable Object name) {
        return values.apply(String.valueOf(name));
    }

    @Override
    public boolean containsKey(@Nullable Object name) {
        return get(name) != null;
    }

    @Override
    public Set<Map.Entry<String, V>> entrySet() {
        Map<String, V> all = new LinkedHashMap<>();
        for (String name : sentNames) {
            V value = get(name);
            if (value != null) {
                all.put(name, value);
            }
        }
        return all.entrySet();
    }
}
