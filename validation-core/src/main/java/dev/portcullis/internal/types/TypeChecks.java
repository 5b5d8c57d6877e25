package dev.portcullis.internal.types;

import static dev.portcullis.internal.types.ScalarChecks.check;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Fingerprint;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.ClassRules;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.types.Demands.Origin;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The constraints that a type puts on a value itself, apart from the values inside it. */
public record TypeChecks(Origin origin, Limits limits) {

    /** For a value that the application's own code refused, whose reason may quote the value and so is not told. */
    public static final Complaint REFUSED = Complaint.of("instance_of").keyed("invalid");

    private static final Complaint LIST = Complaint.of("list");
    private static final Complaint MAP = Complaint.of("map");

    /** Unlike the rule, a type's {@code required} takes empty text and empty lists. */
    static Constraint required(boolean present, boolean notNull) {
        return Constraint.of("required", value -> value == Values.ABSENT ? !present : value != null || !notNull)
                .passing(type -> true)
                .at(Stage.PRESENCE)
                .exports(notNull ? Keywords.of("not", Keywords.of("type", "null")) : Map.of());
    }

    /** What is said of a value that is not of a slot's type. */
    public static Complaint complaint(Slot slot) {
        if (slot.layout() instanceof Scalar scalar) {
            return ScalarChecks.complaint(scalar);
        }
        if (slot.layout() instanceof Layout.Constants constants) {
            return Complaint.of("enum").with("values", List.copyOf(constants.spelled()));
        }
        return slot.layout() instanceof Layout.Sequence
                ? LIST
                : slot.layout() instanceof Layout.Dictionary ? MAP : REFUSED;
    }

    List<Constraint> of(Slot slot) {
        Layout layout = slot.layout();
        Class<?> raw = slot.type().raw();
        if (origin == Origin.TEXT || (layout instanceof Layout.Anything && raw == Object.class)) {
            return List.of();
        }
        if (layout instanceof Scalar scalar) {
            return new ScalarChecks(scalar, origin, limits.numbers()).constraints(slot.decoder());
        }
        if (layout instanceof Layout.Constants constants) {
            return List.of(constants(slot, constants));
        }
        if (raw == ObjectNode.class || raw == ArrayNode.class) {
            return List.of(ofKind(raw == ObjectNode.class ? Kind.MAP : Kind.LIST));
        }
        if (layout instanceof Layout.Anything) {
            return List.of();
        }
        if (layout instanceof Layout.Opaque) {
            return opaque(slot);
        }
        if (layout instanceof Layout.Sequence sequence) {
            Constraint list = origin == Origin.JAVA ? check(LIST, raw::isInstance) : ofKind(Kind.LIST);
            return sequence.unique() && origin != Origin.JAVA ? List.of(list, unique(slot, sequence)) : List.of(list);
        }
        if (layout instanceof Layout.Dictionary) {
            return List.of(origin == Origin.JAVA ? check(MAP, raw::isInstance) : ofKind(Kind.MAP));
        }
        return object(slot);
    }

    private Constraint constants(Slot slot, Layout.Constants constants) {
        Class<?> raw = slot.type().raw();
        List<Object> spelled = List.copyOf(constants.spelled());
        Constraint constraint = check(
                complaint(slot),
                value -> raw.isInstance(value)
                        || (origin != Origin.JAVA
                                && (value instanceof String || value instanceof Number)
                                && constants.spelled().contains(value)));
        return constraint.exports(
                spelled.stream().allMatch(String.class::isInstance)
                        ? Keywords.of("type", "string", "enum", spelled)
                        : Keywords.of("enum", spelled));
    }

    private List<Constraint> opaque(Slot slot) {
        Decoder decoder = slot.decoder();
        if (decoder != null) {
            return List.of(check(REFUSED, value -> value != null && decoder.attempt(value) != Decoder.REFUSED));
        }
        return origin == Origin.BODY
                ? List.of()
                : List.of(ClassRules.instanceOf(slot.type().raw()));
    }

    private List<Constraint> object(Slot slot) {
        Class<?> raw = slot.type().raw();
        if (origin == Origin.JAVA) {
            return List.of(ClassRules.instanceOf(raw).exports(Keywords.of("type", "object")));
        }
        Layout layout = slot.layout();
        boolean listed = layout instanceof Composite composite
                ? composite.reading().positional()
                : layout instanceof Variants variants && variants.style() == Variants.Style.PAIRED;
        Kind kind = listed ? Kind.LIST : Kind.MAP;
        Complaint complaint = listed ? LIST : MAP;
        if (layout.anyComposite(composite -> composite.reading().referable())) {
            return List.of(check(complaint, value -> Kind.of(value) != (listed ? Kind.MAP : Kind.LIST)));
        }
        // A sealed type may permit an enum, whose constants are objects of the type but no maps.
        return List.of(check(complaint, value -> {
                    Object first = Draft.origin(value);
                    return raw.isInstance(first) || (Kind.of(value) == kind && !Containers.isObject(first));
                })
                .exports(Keywords.of("type", listed ? "array" : "object")));
    }

    private static Constraint ofKind(Kind kind) {
        return check(kind == Kind.LIST ? LIST : MAP, value -> Kind.of(value) == kind)
                .exports(Keywords.of("type", kind == Kind.LIST ? "array" : "object"));
    }

    /** Items that differ as JSON may still be equal as objects, and then the set would be smaller than was checked. */
    private Constraint unique(Slot slot, Layout.Sequence sequence) {
        Layout item = sequence.item().layout();
        boolean plain = item instanceof Layout.Constants
                || (item instanceof Scalar scalar && scalar.sort() == Scalar.Sort.TEXT);
        Decoder decoder = plain ? null : slot.decoder();
        return Constraint.of("distinct", value -> {
                    if (value == null || value instanceof Set || Containers.size(value) < 2) {
                        return true;
                    }
                    Set<String> prints = new HashSet<>();
                    return Containers.items(value).stream().allMatch(each -> prints.add(Fingerprint.of(each, limits)))
                            && (decoder == null
                                    || !(decoder.attempt(value) instanceof Collection<?> bound)
                                    || bound.size() == Containers.size(value));
                })
                .as("items")
                .exports(Keywords.of("uniqueItems", true));
    }
}
