package dev.portcullis.internal.annotations;

import static dev.portcullis.internal.annotations.ScalarConstraints.check;
import static dev.portcullis.internal.type.TypeComplaints.LIST;
import static dev.portcullis.internal.type.TypeComplaints.MAP;

import dev.portcullis.internal.annotations.TypeCheckOptions.Origin;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.ValueIndex;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.ClassRules;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.ObjectLayout;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;

/** The constraints that a type puts on a value itself, apart from the values inside it. */
record TypeConstraints(Origin origin, Limits limits) {

    /** Passes an object of a class, and plain data of the kind that stands for one. */
    record OfClass(Class<?> type, Kind kind) implements Judge.ByValue {
        @Override
        public boolean test(@Nullable Object value) {
            // A sealed type may permit an enum, whose constants are objects of the type but no maps.
            Object first = Draft.origin(value);
            return type.isInstance(first) || (Kind.of(value) == kind && !Containers.isObject(first));
        }
    }

    /** Unlike the rule, a type's {@code required} takes empty text and empty lists. */
    static Constraint required(boolean present, boolean notNull) {
        return Constraint.of("required", value -> value == Values.ABSENT ? !present : value != null || !notNull)
                .passing(type -> true)
                .at(Stage.PRESENCE)
                .exports(notNull ? Keywords.of("not", Keywords.of("type", "null")) : Map.of());
    }

    List<Constraint> of(TypedPosition position) {
        Layout layout = position.layout();
        Class<?> raw = position.type().raw();
        if (origin == Origin.TEXT || (layout instanceof Layout.Anything && raw == Object.class)) {
            return List.of();
        }
        if (layout instanceof ScalarLayout scalar) {
            return new ScalarConstraints(scalar, origin, limits.numbers()).constraints();
        }
        if (layout instanceof Layout.Constants constants) {
            return List.of(constants(position, constants));
        }
        if (raw == ObjectNode.class || raw == ArrayNode.class) {
            return List.of(ofKind(raw == ObjectNode.class ? Kind.MAP : Kind.LIST));
        }
        if (layout instanceof Layout.Anything) {
            return List.of();
        }
        if (layout instanceof Layout.Opaque) {
            return opaque(position);
        }
        if (layout instanceof Layout.Sequence sequence) {
            Constraint list = origin == Origin.JAVA ? check(LIST, raw::isInstance) : ofKind(Kind.LIST);
            return sequence.unique() && origin != Origin.JAVA ? List.of(list, unique()) : List.of(list);
        }
        if (layout instanceof Layout.Dictionary) {
            return List.of(origin == Origin.JAVA ? check(MAP, raw::isInstance) : ofKind(Kind.MAP));
        }
        return object(position);
    }

    private Constraint constants(TypedPosition position, Layout.Constants constants) {
        Class<?> raw = position.type().raw();
        List<Object> spelled = List.copyOf(constants.spelled());
        Constraint constraint = check(
                TypeComplaints.of(constants),
                value -> raw.isInstance(value)
                        || (origin != Origin.JAVA
                                && (value instanceof String || value instanceof Number)
                                && constants.spelled().contains(value)));
        return constraint.exports(
                spelled.stream().allMatch(String.class::isInstance)
                        ? Keywords.of("type", "string", "enum", spelled)
                        : Keywords.of("enum", spelled));
    }

    /** In a body, only its deserializer can judge such a value. */
    private List<Constraint> opaque(TypedPosition position) {
        return List.of(
                origin == Origin.BODY
                        ? check(TypeComplaints.REFUSED, value -> true)
                        : ClassRules.instanceOf(position.type().raw()));
    }

    private List<Constraint> object(TypedPosition position) {
        Class<?> raw = position.type().raw();
        if (origin == Origin.JAVA) {
            return List.of(ClassRules.instanceOf(raw).exports(Keywords.of("type", "object")));
        }
        Layout layout = position.layout();
        boolean listed = layout instanceof ObjectLayout object
                ? object.reading().positional()
                : layout instanceof SubtypeLayout subtypes && subtypes.style() == SubtypeLayout.Style.PAIRED;
        Kind kind = listed ? Kind.LIST : Kind.MAP;
        Complaint complaint = listed ? LIST : MAP;
        if (layout.anyObject(object -> object.reading().referable())) {
            return List.of(check(complaint, value -> Kind.of(value) != (listed ? Kind.MAP : Kind.LIST)));
        }
        return List.of(
                check(complaint, new OfClass(raw, kind)).exports(Keywords.of("type", listed ? "array" : "object")));
    }

    private static Constraint ofKind(Kind kind) {
        return check(kind == Kind.LIST ? LIST : MAP, value -> Kind.of(value) == kind)
                .exports(Keywords.of("type", kind == Kind.LIST ? "array" : "object"));
    }

    private Constraint unique() {
        Judge.ByContent differ = new Judge.ByContent(
                limits,
                (value, equality) -> value == null
                        || value instanceof Set
                        || Containers.size(value) < 2
                        || ValueIndex.allDiffer(Containers.values(value), UnaryOperator.identity(), equality));
        return Constraint.of("distinct", differ)
                .saying(TypeComplaints.REPEATED_ITEMS)
                .exports(Keywords.of("uniqueItems", true));
    }
}
