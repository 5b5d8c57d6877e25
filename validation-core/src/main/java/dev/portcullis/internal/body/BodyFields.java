package dev.portcullis.internal.body;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.input.SchemaTypeLinker;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.TypedPosition;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Adds to the rules for an object's members what it takes for a mapper to bind that object. */
record BodyFields(boolean strict, HiddenProperties hidden) implements SchemaTypeLinker.FieldClauses {
    /** A deserializer may fill fields from one text, where the rules for those fields would find nothing to judge. */
    private static final Node HAS_FIELDS = Node.builder()
            .add(Constraint.of("map", value -> Kind.of(value) == Kind.MAP).at(Stage.TYPE))
            .nullable(Condition.always())
            .build();

    /** A mark skips rejected values, or they would be reported twice. */
    private static final Condition REJECTED = new Condition.Own(Rejected.class::isInstance, null);

    @Override
    public List<Clause> of(
            Node holder, Clause.Fields declared, TypedPosition position, Predicate<String> mayBeUnknown) {
        Clause.Fields written = hidden.withoutTheirRules(declared, position);
        if (position.layout() instanceof Layout.Opaque && namesProperties(written)) {
            return List.of(Ref.to(HAS_FIELDS), written);
        }
        if (namesProperties(written) && takesIds(holder, position)) {
            Doubts.report(
                    "",
                    "The rules for " + written.named().keySet() + " in " + position.type()
                            + " are not checked where a body only has the object's id, as @JsonIdentityInfo allows.",
                    "Put them in @Rules on the type, or add the rule \"map\" to refuse an id.");
        }
        Map<String, Node> marks = marks(written, position, mayBeUnknown);
        return marks.isEmpty() ? List.of(written) : List.of(written, Clause.Fields.of(marks, UnknownFields.ALLOW));
    }

    private static boolean takesIds(Node holder, TypedPosition position) {
        return position.layout().anyObject(object -> object.reading().referable())
                && holder.constraints().stream()
                        .noneMatch(each -> Catalogue.hasTrait(each.complaint(), Trait.CONTAINER));
    }

    private static boolean namesProperties(Clause.Fields fields) {
        return fields.byPath() && fields.named().keySet().stream().anyMatch(name -> Containers.index(name) < 0);
    }

    /**
     * Marks each required property that the rules may leave out. The object is then bound without it: an excluded
     * {@code boolean admin} is false, and no fault of the client's.
     */
    private Map<String, Node> marks(Clause.Fields fields, TypedPosition position, Predicate<String> mayBeUnknown) {
        Map<String, Node> marks = new LinkedHashMap<>();
        position.layout()
                .objects()
                .flatMap(object -> object.properties().stream())
                .filter(property -> property.isRequired(strict))
                .forEach(property -> {
                    Condition omitted = omitted(fields, property.name(), mayBeUnknown);
                    if (!omitted.isNever()) {
                        Rewrite mark = Rewrite.of(
                                        "exclude", (value, scope) -> value == Values.ABSENT ? Values.OMITTED : value)
                                .as(Rewrite.Role.OMISSION);
                        marks.put(
                                property.name(),
                                Node.builder()
                                        .excluded(omitted.and(REJECTED))
                                        .output(mark.onlyIf(omitted))
                                        .build());
                    }
                });
        return marks;
    }

    private static Condition omitted(Clause.Fields fields, String name, Predicate<String> mayBeUnknown) {
        Node node = fields.named().get(name);
        if (node == null) {
            return mayBeUnknown.test(name) ? Condition.always() : Condition.never();
        }
        // Where sending a field is an error, or is only done sometimes, leaving it out cannot be one.
        return node.constraints().stream()
                .filter(constraint -> Catalogue.hasTrait(constraint.complaint(), Trait.FORBIDS))
                .map(Constraint::when)
                .reduce(fields.byPath() ? node.excluded().or(node.optional()) : node.excluded(), Condition::or);
    }
}
