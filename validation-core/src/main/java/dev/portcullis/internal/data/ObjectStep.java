package dev.portcullis.internal.data;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One step from a Java object to a value inside it, before anyone knows what the client calls that place. */
public sealed interface ObjectStep {

    /**
     * A field or getter, by its Java name.
     *
     * @param owner the class that declares it, if that is known. It tells subtypes apart, and is no part of equality.
     */
    record Property(String name, @Nullable Class<?> owner) implements ObjectStep {
        public Property(String name) {
            this(name, null);
        }

        /** Whether the objects of a class can have it. */
        public boolean mayBeIn(Class<?> type) {
            return owner == null || owner.isAssignableFrom(type);
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Property that && name.equals(that.name);
        }

        @Override
        public int hashCode() {
            return name.hashCode();
        }
    }

    /** One of a method's arguments. */
    record Parameter(int index) implements ObjectStep {}

    /**
     * The content of a list, map, Optional or other container.
     *
     * @param label what Bean Validation calls such a place, such as {@code <list element>}; null for a wrapper's content
     * @param position the index in a list, or the turn in which another container gave the value; -1 if unknown
     * @param key the key in a map
     * @param value the content itself, which is all that tells one item of a set from another
     */
    record Element(
            Access access,
            @Nullable String label,
            int position,
            @Nullable Object key,
            @Nullable Object value) implements ObjectStep {

        /** The value is left out, since an application's {@code equals} may be slow or have no end. */
        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Element that
                    && access == that.access
                    && position == that.position
                    && key == that.key
                    && Objects.equals(label, that.label);
        }

        @Override
        public int hashCode() {
            return position;
        }

        @Override
        public String toString() {
            return String.valueOf(position);
        }
    }

    /** How a container holds an {@link Element}. */
    enum Access {
        /** As its only content, like an Optional. */
        ONLY,
        INDEX,
        /** Among others and with no index, like a set. */
        TURN,
        /** As the value for a key. */
        KEY,
        /** As the key itself. */
        AS_KEY
    }

    /** The steps that stay at a value, and say what is being judged there. */
    enum Whole implements ObjectStep {
        /** An object, for the constraints on its class. */
        BEAN,
        /** A container's element, from which a validator has gone on to a path of its own. */
        ELEMENT,
        /** All of a method's arguments together. */
        ARGUMENTS,
        RETURN_VALUE
    }

    /** Whether it leads to an item of a list, set or array. */
    default boolean isToItem() {
        return this instanceof Element element && (element.access() == Access.INDEX || element.access() == Access.TURN);
    }

    /** The steps for a path in Java names, as far as that tells them. A map's key is taken for a property. */
    static List<ObjectStep> along(Path path) {
        return path.segments().stream()
                .<ObjectStep>map(segment -> segment instanceof Integer index
                        ? new Element(Access.INDEX, null, index, null, null)
                        : new Property(segment.toString()))
                .toList();
    }

    /** Steps as a path in Java names. An item of a set goes by its turn. */
    static Path inJavaNames(List<ObjectStep> steps) {
        List<Object> segments = new ArrayList<>(steps.size());
        for (ObjectStep step : steps) {
            if (step instanceof Property property) {
                segments.add(property.name());
            } else if (step instanceof Element element && element.access() != Access.ONLY && element.position() >= 0) {
                boolean keyed = element.access() == Access.KEY || element.access() == Access.AS_KEY;
                segments.add(keyed ? Containers.name(element.key()) : (Object) element.position());
            }
        }
        return new Path(segments);
    }
}
