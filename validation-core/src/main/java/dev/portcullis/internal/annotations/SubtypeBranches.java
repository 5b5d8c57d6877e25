package dev.portcullis.internal.annotations;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.rules.ClassRules;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.type.JavaProperty;
import dev.portcullis.internal.type.SubtypeLayout;
import dev.portcullis.internal.type.TypeComplaints;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Builds the clause that sends a value of a hierarchy to its subtype's node.
 *
 * @param unlisted the node for an object whose class is none of the known ones
 */
record SubtypeBranches(
        SubtypeLayout subtypes, TypeCheckOptions checking, Function<TypedPosition, Node> nodeOf, Node unlisted) {

    Clause clause() {
        Map<String, Node> options = new LinkedHashMap<>();
        subtypes.options().forEach((id, option) -> options.put(id, nodeOf.apply(option)));
        TypedPosition fallback = subtypes.fallback();
        Node fallen = fallback == null ? null : nodeOf.apply(fallback);
        if (checking.origin() == TypeCheckOptions.Origin.BODY) {
            return Ref.to(byId(options, fallen));
        }
        Node ofData = checking.origin() == TypeCheckOptions.Origin.JAVA ? Node.ANYTHING : byId(options, fallen);
        // JSON holds no Java objects, so an export has only the other branch.
        Constraint isObject =
                Constraint.of("instance_of", SubtypeBranches::isObject).exports(Keywords.of("not", Map.of()));
        return new Clause.When(Node.of(isObject), byClass(options), ofData);
    }

    private static boolean isObject(@Nullable Object value) {
        return value instanceof Enum || Containers.isObject(Draft.origin(value));
    }

    private Node byClass(Map<String, Node> options) {
        List<String> ids = new ArrayList<>(options.keySet());
        // Each branch goes in front of those before it, so a subclass is tried before the class that it extends.
        ids.sort(Comparator.comparingInt(id -> JavaProperty.lineage(classOf(id)).size()));
        Node chain = unlisted;
        for (String id : ids) {
            Node test = Node.of(ClassRules.instanceOf(classOf(id)));
            chain = Node.of(new Clause.When(test, Objects.requireNonNull(options.get(id)), chain));
        }
        return chain;
    }

    private Class<?> classOf(String id) {
        return Objects.requireNonNull(subtypes.options().get(id)).type().raw();
    }

    private Node byId(Map<String, Node> options, @Nullable Node fallen) {
        if (subtypes.style() == SubtypeLayout.Style.UNMARKED) {
            return Node.of(new Clause.Choice(Clause.Mode.ANY_OF, List.copyOf(options.values())));
        }
        Node chain = fallen != null ? wrapped(null, fallen) : checking.types() ? unknown() : Node.ANYTHING;
        List<Map.Entry<String, Node>> branches = new ArrayList<>(options.entrySet());
        Collections.reverse(branches);
        for (Map.Entry<String, Node> branch : branches) {
            chain = Node.of(new Clause.When(
                    Node.of(names(branch.getKey())), wrapped(branch.getKey(), branch.getValue()), chain));
        }
        return chain;
    }

    private Constraint names(String id) {
        Constraint test = Constraint.of("in", value -> id.equals(subtypes.idOf(value)));
        Map<String, Object> constant = Keywords.of("const", id);
        return switch (subtypes.style()) {
            case TAGGED ->
                test.exports(Keywords.of(
                        "properties", Keywords.of(subtypes.tag(), constant), "required", List.of(subtypes.tag())));
            case KEYED -> test.exports(Keywords.of("required", List.of(id), "maxProperties", 1));
            case PAIRED -> test.exports(Keywords.of("prefixItems", List.of(constant), "minItems", 2, "maxItems", 2));
            default -> test.writtenAs("the properties of " + classOf(id).getSimpleName());
        };
    }

    private Node wrapped(@Nullable String id, Node option) {
        return switch (subtypes.style()) {
            case KEYED ->
                Node.of(
                        id == null
                                ? Clause.Each.member(option)
                                : Clause.Fields.of(Map.of(id, option), UnknownFields.ALLOW));
            case PAIRED -> Node.of(new Clause.Positions(List.of(Node.ANYTHING, option)));
            default -> option;
        };
    }

    /** For a value that names none of the subtypes. */
    private Node unknown() {
        List<String> ids = List.copyOf(subtypes.options().keySet());
        if (subtypes.style() == SubtypeLayout.Style.TAGGED) {
            Constraint known = Constraint.of("in", value -> value instanceof String && ids.contains(value))
                    .saying(TypeComplaints.ofTag(subtypes))
                    .exports(Keywords.of("enum", ids));
            Node tag = Node.of(TypeConstraints.required(true, false), known);
            return Node.of(Clause.Fields.of(Map.of(subtypes.tag(), tag), UnknownFields.ALLOW));
        }
        boolean referable = subtypes.anyObject(object -> object.reading().referable());
        Constraint none = Constraint.of(
                "any_of", value -> referable && Kind.of(value) != Kind.MAP && Kind.of(value) != Kind.LIST);
        return Node.of(subtypes.wraps() && !referable ? none.exports(Keywords.of("not", Map.of())) : none);
    }
}
