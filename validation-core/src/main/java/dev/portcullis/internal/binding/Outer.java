package dev.portcullis.internal.binding;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.FieldRef;
import java.util.AbstractMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values outside the data that rules may name. It notes whether one was asked for before they were known. */
final class Outer extends AbstractMap<String, @Nullable Object> {

    /** Leads a rewrite to the {@link Conformer} of the running request. No parameter can have this name. */
    private static final String CONFORMER = "\0";

    static final FieldRef TO_CONFORMER =
            new FieldRef(FieldRef.OUTER, List.of(new FieldRef.Named(CONFORMER)), CONFORMER);

    private final @Nullable Conformer conformer;
    private @Nullable Object values;
    private boolean asked;

    Outer(@Nullable Conformer conformer, @Nullable Object values) {
        this.conformer = conformer;
        this.values = values;
    }

    void fill(@Nullable Object known) {
        values = known;
    }

    boolean asked() {
        return asked;
    }

    @Override
    public @Nullable Object get(@Nullable Object name) {
        if (CONFORMER.equals(name)) {
            return conformer;
        }
        asked = true;
        Object value = Containers.get(values, String.valueOf(name));
        return value == Values.ABSENT ? null : value;
    }

    @Override
    public Set<Entry<String, @Nullable Object>> entrySet() {
        return values == null ? Set.of() : Members.of(values).entrySet();
    }
}
