package dev.portcullis.internal.types;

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
                Scalar,
                Composite,
                Variants {

    /** The slots directly inside a value. */
    default List<Slot> slots() {
        return List.of();
    }

    /** The objects that a value may be: this one, or each of a hierarchy's. */
    default Stream<Composite> composites() {
        return Stream.empty();
    }

    default boolean anyComposite(Predicate<Composite> test) {
        return composites().anyMatch(test);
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
    record Opaque(@Nullable Slot bound) implements Layout {
        @Override
        public boolean hasRules() {
            return bound != null;
        }
    }

    /** An enum, with the one spelling of each constant that rules see. */
    record Constants(Map<Object, Object> spellings, Set<Object> spelled) implements Layout {
        Constants(Map<Object, Object> spellings) {
            this(spellings, new LinkedHashSet<>(spellings.values()));
        }
    }

    /**
     * An array or collection.
     *
     * @param wrapsSingle whether the mapper takes a single value for a list of one
     */
    record Sequence(Slot item, boolean unique, boolean wrapsSingle) implements Layout {
        @Override
        public List<Slot> slots() {
            return List.of(item);
        }
    }

    /** A map. */
    record Dictionary(Slot key, Slot value) implements Layout {
        @Override
        public List<Slot> slots() {
            return List.of(key, value);
        }
    }
}
