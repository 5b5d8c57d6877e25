package dev.portcullis.internal.types;

import dev.portcullis.internal.tree.Rewrite;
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
 * @param type the value's type, out of its Optional, with the rules written at this place
 * @param refusesNull whether the mapper cannot bind a null here, whatever the declaration allows
 * @param decoder how the mapper reads the value; null for Java values, which nothing has to read
 */
public record Slot(
        DeclaredType type,
        Layout layout,
        boolean refusesNull,
        @Nullable Decoder decoder) {

    public static final Slot ANYTHING = new Slot(DeclaredType.UNKNOWN, new Layout.Anything(), false, null);

    /** A value that there is no reason to read. Its class is one that no value has, so no subclass is looked for. */
    static final Slot UNREAD = new Slot(DeclaredType.of(Void.class).with(Marks.NULLABLE), ANYTHING.layout, false, null);

    private static final Set<String> CONVERSIONS = Set.of("integer", "numeric", "decimal", "boolean");

    Slot with(Marks marks) {
        return new Slot(type.with(marks), layout, refusesNull, decoder);
    }

    Slot refusingNull(boolean refuses) {
        return new Slot(type, layout, refuses, decoder);
    }

    /** As an item or a map's value, {@code Object} stands for any data, and null is data. */
    Slot asContent() {
        return layout instanceof Layout.Anything ? with(Marks.NULLABLE) : this;
    }

    /** Whether rules are written at this place or on the class of its value. */
    public boolean hasRules() {
        return !type.marks().rules().isEmpty() || layout.hasRules();
    }

    /**
     * The outputs without the conversions of type rules, where the type has the last word. A String may be
     * {@code numeric} and keep its leading zeros, and a body's numbers are already as the mapper reads them.
     */
    public List<Rewrite> fitting(List<Rewrite> outputs) {
        boolean settled = layout instanceof Scalar scalar
                && switch (scalar.sort()) {
                    case TEXT, CHARACTER -> true;
                    case INTEGER, DECIMAL -> decoder != null;
                    default -> false;
                };
        return outputs.stream()
                .filter(output -> !settled || !CONVERSIONS.contains(output.source()))
                .toList();
    }

    /** The slots that a member or item of this name may have: one, or one for each subtype that has it. */
    public List<Slot> inside(String name) {
        if (layout instanceof Layout.Sequence sequence) {
            return List.of(sequence.item());
        }
        if (layout instanceof Layout.Dictionary dictionary) {
            return List.of(dictionary.value());
        }
        if (layout instanceof Variants variants && variants.wraps()) {
            Slot keyed = variants.options().get(name);
            return keyed != null ? List.of(keyed) : name.equals("0") ? List.of() : variants.slots();
        }
        return layout.composites()
                .flatMap(composite -> {
                    Composite.Property property = composite.named(name);
                    return Stream.ofNullable(property == null ? composite.others() : property.slot());
                })
                .toList();
    }

    /** Whether this slot, or one at any depth below it, passes a test. */
    public boolean anywhere(Predicate<Slot> test) {
        return all().stream().anyMatch(test);
    }

    boolean below(Predicate<Slot> test) {
        return all().stream().skip(1).anyMatch(test);
    }

    /** This slot and those at any depth below it. */
    public List<Slot> all() {
        Set<Layout> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        List<Slot> all = new ArrayList<>(List.of(this));
        for (int i = 0; i < all.size(); i++) {
            if (seen.add(all.get(i).layout)) {
                all.addAll(all.get(i).layout.slots());
            }
        }
        return all;
    }
}
