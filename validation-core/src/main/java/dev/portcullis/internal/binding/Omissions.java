package dev.portcullis.internal.binding;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.types.Composite;
import dev.portcullis.internal.types.Composite.Property;
import dev.portcullis.internal.types.Demands;
import dev.portcullis.internal.types.Slot;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Lets an object be bound without a property that its type requires, where it is the rules that leave it out: an
 * excluded {@code boolean admin} is false, and no fault of the client's.
 */
final class Omissions {

    /** Any node reports such a value, so one that only marks has to pass it over. */
    private static final Condition REJECTED = new Condition.Own(Rejected.class::isInstance, null);

    private Omissions() {}

    /** The clause that marks such properties in the finished data, or null if a clause leaves none out. */
    static @Nullable Clause marking(Clause.Fields fields, Slot slot, boolean strict) {
        Map<String, Node> marks = new LinkedHashMap<>();
        slot.layout()
                .composites()
                .flatMap(composite -> composite.properties().stream())
                .filter(property -> property.isRequired(strict))
                .forEach(property -> {
                    Condition omitted = omitted(fields, property.name());
                    if (!omitted.isNever()) {
                        Rewrite mark = Rewrite.of(
                                "exclude", (value, scope) -> value == Values.ABSENT ? Demands.WITHHELD : value);
                        marks.put(
                                property.name(),
                                Node.builder()
                                        .excluded(omitted.and(REJECTED))
                                        .output(mark.onlyIf(omitted))
                                        .build());
                    }
                });
        return marks.isEmpty() ? null : Clause.Fields.of(marks, UnknownFields.ALLOW);
    }

    private static Condition omitted(Clause.Fields fields, String name) {
        Node node = fields.named().get(name);
        if (node == null) {
            return fields.unknown() == UnknownFields.ALLOW ? Condition.never() : Condition.always();
        }
        // Where sending a field is an error, or is only done sometimes, leaving it out cannot be one.
        return node.constraints().stream()
                .filter(constraint -> constraint.code().startsWith("prohibited")
                        || constraint.code().startsWith("missing"))
                .map(Constraint::when)
                .reduce(fields.byPath() ? node.excluded().or(node.optional()) : node.excluded(), Condition::or);
    }

    /** Gives an omitted primitive its zero, which the mapper would not. */
    static Object fill(Object map, Composite composite, boolean partial) {
        if (map instanceof Members && !partial) {
            return map;
        }
        Map<String, @Nullable Object> filled = new LinkedHashMap<>(Members.of(map));
        filled.entrySet()
                .removeIf(member -> member.getValue() == Demands.WITHHELD && composite.named(member.getKey()) == null);
        for (Property property : composite.properties()) {
            Class<?> raw = property.slot().type().raw();
            Object value = filled.getOrDefault(property.name(), Values.ABSENT);
            if (property.presence() == Composite.Presence.NEEDED
                    && raw.isPrimitive()
                    && (value == Demands.WITHHELD || (partial && value == Values.ABSENT))) {
                filled.put(property.name(), raw == boolean.class ? (Object) false : raw == char.class ? "\0" : 0);
            }
        }
        return filled;
    }
}
