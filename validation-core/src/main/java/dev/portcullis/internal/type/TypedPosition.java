package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Wrapper;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One place where a value stands: a parameter, a property, an item or a key.
 *
 * @param type the value's type, out of its wrapper, with the rules written at this place
 * @param refusesNull whether the mapper cannot bind a null here, whatever the declaration allows
 * @param mapped whether a mapper reads the value; not so for Java values
 * @param wrapper the class of the {@link Wrapper} that a Java value comes in, if any
 */
public record TypedPosition(
        DeclaredType type,
        Layout layout,
        boolean refusesNull,
        boolean mapped,
        @Nullable Class<?> wrapper) {
    public static final TypedPosition ANYTHING =
            new TypedPosition(DeclaredType.UNKNOWN, new Layout.Anything(), false, false);

    /** A value that there is no reason to read. Its class is one that no value has, so no subclass is looked for. */
    static final TypedPosition UNREAD = new TypedPosition(
            DeclaredType.of(Void.class).with(TypeAnnotations.NULLABLE), ANYTHING.layout, false, false);

    public TypedPosition(DeclaredType type, Layout layout, boolean refusesNull, boolean mapped) {
        this(type, layout, refusesNull, mapped, null);
    }

    /** The position of a Java value. */
    public static TypedPosition of(DeclaredType type, Layout layout) {
        return new TypedPosition(type, layout, false, false);
    }

    public TypedPosition with(TypeAnnotations annotations) {
        return new TypedPosition(type.with(annotations), layout, refusesNull, mapped, wrapper);
    }

    TypedPosition wrappedIn(Class<?> outer) {
        return new TypedPosition(type, layout, refusesNull, mapped, outer);
    }

    public TypedPosition refusingNull(boolean refuses) {
        return new TypedPosition(type, layout, refuses, mapped, wrapper);
    }

    /** As an item or a map's value, {@code Object} stands for any data, and null is data. */
    public TypedPosition asContent() {
        return layout instanceof Layout.Anything ? with(TypeAnnotations.NULLABLE) : this;
    }

    /** Whether rules are written at this place or on the class of its value. */
    public boolean hasRules() {
        return !type.annotations().rules().isEmpty() || layout.hasRules();
    }

    /**
     * Whether the type has the last word on a value's kind, so that no type rule converts it. A String may be
     * {@code numeric} and keep its leading zeros, and a body's numbers are already as the mapper reads them.
     */
    public boolean settlesKind() {
        return layout instanceof ScalarLayout scalar
                && switch (scalar.sort()) {
                    case TEXT, CHARACTER -> true;
                    case INTEGER, DECIMAL -> mapped;
                    default -> false;
                };
    }

    /** The positions that a member or item of this name may have: one, or one for each subtype that has it. */
    public List<TypedPosition> inside(String name) {
        if (layout instanceof Layout.Sequence sequence) {
            return List.of(sequence.item());
        }
        if (layout instanceof Layout.Dictionary dictionary) {
            return List.of(dictionary.value());
        }
        if (layout instanceof SubtypeLayout subtypes && subtypes.wraps()) {
            TypedPosition keyed = subtypes.options().get(name);
            return keyed != null ? List.of(keyed) : name.equals("0") ? List.of() : subtypes.positions();
        }
        return layout.objects()
                .flatMap(object -> {
                    ObjectLayout.Property property = object.named(name);
                    return Stream.ofNullable(property == null ? object.others() : property.position());
                })
                .toList();
    }

    /** Whether this position, or one at any depth below it, passes a test. */
    public boolean anywhere(Predicate<TypedPosition> test) {
        return all().stream().anyMatch(test);
    }

    public boolean below(Predicate<TypedPosition> test) {
        return all().stream().skip(1).anyMatch(test);
    }

    /** This position and those at any depth below it. */
    public List<TypedPosition> all() {
        Set<Layout> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<TypedPosition> all = new ArrayList<>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            Layout next = all.get(i).layout;
            if (seen.add(next)) {
                all.addAll(next.positions());
                if (next instanceof ObjectLayout object) {
                    all.addAll(object.held());
                }
                if (next instanceof SubtypeLayout subtypes && subtypes.holder() != null) {
                    all.add(of(subtypes.holder().type(), subtypes.holder()));
                }
            }
        }
        return all;
    }
}
