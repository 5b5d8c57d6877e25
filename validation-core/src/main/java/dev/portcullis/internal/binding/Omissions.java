package dev.portcullis.internal.binding;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Members;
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

    /** Gives an omitted primitive its zero, which the mapper would not, and drops what the mapper must not see. */
    static Members fill(Members members, Composite composite, boolean partial) {
        Members filled = members;
        for (int i = 0; i < members.size(); i++) {
            String name = members.names().inOrder()[i];
            // A withheld name that this class lacks is another subtype's property.
            boolean unwanted = members.inOrder()[i] == Demands.WITHHELD
                    || (composite.hidesIgnored() && composite.ignored().contains(name));
            if (unwanted && composite.named(name) == null) {
                filled = filled.with(name, Values.ABSENT);
            }
        }
        for (Property property : composite.properties()) {
            Class<?> raw = property.slot().type().raw();
            if (raw.isPrimitive() && property.presence() == Composite.Presence.NEEDED) {
                Object value = members.getOrDefault(property.name(), Values.ABSENT);
                if (value == Demands.WITHHELD || (partial && value == Values.ABSENT)) {
                    filled = filled.with(
                            property.name(), raw == boolean.class ? (Object) false : raw == char.class ? "\0" : 0);
                }
            }
        }
        return filled;
    }
}
