package dev.portcullis.internal.input;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Values;
import java.util.AbstractMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The method's parameters, as rules that name one see them. It remembers which were read. Not thread-safe. */
public final class ParameterScope extends AbstractMap<String, @Nullable Object> {
    private final Set<String> read = new HashSet<>();
    private final Map<String, ?> unchecked;
    private @Nullable Object values;

    /** {@code values} is a map of the parameters by name, or null while they are not known. */
    public ParameterScope(@Nullable Object values) {
        this(values, Map.of());
    }

    /** {@code unchecked} are further arguments, which only the application's own steps read. */
    public ParameterScope(@Nullable Object values, Map<String, ?> unchecked) {
        this.unchecked = unchecked;
        this.values = values;
    }

    /** Takes other values. Returns true if one that has been read is among those that differ. */
    public boolean update(@Nullable Object others) {
        Object before = values;
        values = others;
        return read.stream()
                .anyMatch(name -> !Objects.deepEquals(Containers.get(before, name), Containers.get(others, name)));
    }

    @Override
    public @Nullable Object get(@Nullable Object name) {
        read.add(String.valueOf(name));
        Object value = Containers.get(values, String.valueOf(name));
        return value == Values.ABSENT ? unchecked.get(String.valueOf(name)) : value;
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return values == null ? Set.of() : Members.of(values).entrySet();
    }
}
