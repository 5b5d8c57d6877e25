package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Containers;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the values of a type look like as data. */
public sealed interface Layout
        permits Layout.Anything,
                Layout.Opaque,
                Layout.Constants,
                Layout.Sequence,
                Layout.Dictionary,
                ScalarLayout,
                ObjectLayout,
                SubtypeLayout {

    /** The positions directly inside a value. */
    default List<TypedPosition> positions() {
        return List.of();
    }

    /** The objects that a value may be: this one, or each of a hierarchy's. */
    default Stream<ObjectLayout> objects() {
        return Stream.empty();
    }

    default boolean anyObject(Predicate<ObjectLayout> test) {
        return objects().anyMatch(test);
    }

    /** Whether it is a single value that the application's own deserializer reads. */
    default boolean custom() {
        return false;
    }

    /** Whether the class itself declares rules. */
    default boolean hasRules() {
        return false;
    }

    /** Any data at all: an {@code Object} or a {@code JsonNode}. */
    record Anything() implements Layout {}

    /**
     * A value that only its own deserializer understands.
     *
     * @param bound the object that the deserializer makes, if that may have rules; it is where they can be checked
     */
    record Opaque(@Nullable TypedPosition bound) implements Layout {
        @Override
        public boolean hasRules() {
            return bound != null;
        }
    }

    /**
     * An enum, with the one spelling of each constant that rules see.
     *
     * @param custom whether the application's own deserializer reads it
     */
    record Constants(Map<Object, Object> spellings, Set<Object> spelled, boolean custom) implements Layout {
        public Constants(Map<Object, Object> spellings, boolean custom) {
            this(spellings, new LinkedHashSet<>(spellings.values()), custom);
        }
    }

    /** An array or collection. */
    record Sequence(TypedPosition item, boolean unique) implements Layout {
        @Override
        public List<TypedPosition> positions() {
            return List.of(item);
        }
    }

    /**
     * A map.
     *
     * @param keyDecoder how a mapper reads the keys; null if it takes them as they are, or no mapper reads them
     */
    record Dictionary(
            TypedPosition key,
            TypedPosition value,
            @Nullable TextDecoder keyDecoder) implements Layout {
        @Override
        public List<TypedPosition> positions() {
            return List.of(key, value);
        }

        /** The name of a bound key. */
        public String nameOf(@Nullable Object bound) {
            return Containers.name(
                    key.layout() instanceof Constants constants
                            ? constants.spellings().getOrDefault(bound, bound)
                            : bound);
        }
    }
}
