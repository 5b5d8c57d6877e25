package dev.portcullis.internal.body;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.jackson.Normalization;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells a watch what the rules have done at each place of a body that was normalized as a whole. */
record NormalizedData(@Nullable Object value) implements Normalization {
    static Normalization of(@Nullable Object value) {
        boolean plain = value instanceof String || value instanceof Number || value == Values.ABSENT;
        return plain ? NONE : new NormalizedData(value);
    }

    @Override
    public Normalization member(String name) {
        return of(Containers.get(Rejected.original(value), name));
    }

    @Override
    public Normalization item(int index) {
        return value instanceof List<?> items ? of(Containers.item(items, index)) : member(Integer.toString(index));
    }

    @Override
    public boolean isOmissible() {
        return value == Values.OMITTED;
    }

    @Override
    public @Nullable Complaint rejection() {
        return value instanceof Rejected rejected ? rejected.complaint() : null;
    }
}
