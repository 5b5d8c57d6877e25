package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.BoundValue;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The values that a mapper has made of one body and that typed checks may ask for. They are kept as they are made, so
 * no constructor runs twice, and a check gets its object even if the one around it could not be made.
 */
public final class KeptValues {

    /** The bytes that one value takes here and while its check waits, without the segments of its path. */
    static final int BYTES = 280;

    private record Kept(Path path, Object value) {}

    private final List<Class<?>> wanted;
    private final List<Kept> kept = new ArrayList<>(0);

    public KeptValues(List<Class<?>> wanted) {
        this.wanted = wanted;
    }

    /** Whether a value, or what an Optional holds, is to be kept. */
    boolean wants(@Nullable Object made) {
        for (int i = 0; i < wanted.size(); i++) {
            Object value = Values.unwrap(made);
            if (value != Values.ABSENT && wanted.get(i).isInstance(value)) {
                return true;
            }
        }
        return false;
    }

    void add(Path path, @Nullable Object made) {
        Object value = Values.unwrap(made);
        if (value != null) {
            kept.add(new Kept(path, value));
        }
    }

    int size() {
        return kept.size();
    }

    /** Forgets all but the first values. */
    void truncate(int size) {
        kept.subList(size, kept.size()).clear();
    }

    /** The values by their places. {@code inData} leads from a path that was bound to the one that the rules check. */
    public BoundValue byPlace(UnaryOperator<Path> inData) {
        if (kept.isEmpty()) {
            return BoundValue.UNKNOWN;
        }
        Place root = new Place();
        for (Kept each : kept) {
            Place place = root;
            for (Object segment : inData.apply(each.path).segments()) {
                place = place.below(segment);
            }
            place.values.add(0, each.value);
        }
        kept.clear();
        return root;
    }

    private static final class Place implements BoundValue {

        /** The latest first, since a default is read after the value that it replaces. */
        private final List<Object> values = new ArrayList<>(0);

        private @Nullable Map<Object, Place> places;

        Place below(Object segment) {
            places = places == null ? new HashMap<>(2) : places;
            return places.computeIfAbsent(segment, unused -> new Place());
        }

        @Override
        public BoundValue inside(@Nullable Object data, Object segment) {
            Place place = places == null ? null : places.get(segment);
            return place == null ? UNKNOWN : place;
        }

        @Override
        public @Nullable Object get(Object data, Class<?> type) {
            for (Object value : values) {
                if (type.isInstance(value)) {
                    return value;
                }
            }
            return values.isEmpty() ? null : values.get(0);
        }
    }
}
