package dev.portcullis.internal.jsonschema;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.TagPresence;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * OpenAPI's {@code discriminator}: the value of one property, the tag, names the schema that an object must meet.
 *
 * @param choice the {@code oneOf} or {@code anyOf} that it decides, or null if it is a parent that finds its subtypes
 * @param fallback like {@link Tag#schemas}, for an object without a known tag; null if such an object is refused
 * @param decides the locations of the discriminators that have nothing left to choose once this one has
 */
record Discriminator(
        String property,
        @Nullable Choice choice,
        List<Tag> tags,
        @Nullable List<Part> fallback,
        Set<String> decides) {

    /** The {@code oneOf} or {@code anyOf} of a schema. */
    record Choice(String keyword, List<Part> branches) {
        Clause.Mode mode() {
            return keyword.equals("oneOf") ? Clause.Mode.ONE_OF : Clause.Mode.ANY_OF;
        }
    }

    /**
     * One value of the property.
     *
     * @param schemas what it stands for: several branches if they all allow it, and none for the discriminator's own
     *     schema
     * @param listed whether an error offers it; the second name of a schema is not offered
     */
    record Tag(Object value, List<Part> schemas, boolean listed) {}

    /** Adds one condition for each schema, side by side, so that many subtypes make the tree no deeper. */
    void addTo(Sketch sketch, Function<Part, Node> nodes, Constraint required, Limits limits) {
        Map<List<String>, List<Tag>> bySchemas = new LinkedHashMap<>();
        tags.forEach(tag -> bySchemas
                .computeIfAbsent(tag.schemas().stream().map(Part::location).toList(), key -> new ArrayList<>())
                .add(tag));
        for (List<Tag> same : bySchemas.values()) {
            List<Part> schemas = same.get(0).schemas();
            sketch.add(new Clause.When(taggedWith(same, limits), chosen(schemas, nodes), Node.ANYTHING));
        }
        Node otherwise = fallback == null ? untagged(nodes, required, limits) : byDefault(fallback, nodes);
        sketch.add(new Clause.When(taggedWith(tags, limits), Node.of(tagMember(Node.ANYTHING)), otherwise));
    }

    private Node chosen(List<Part> schemas, Function<Part, Node> nodes) {
        if (schemas.isEmpty()) {
            return plainChoice(nodes);
        }
        Node first = nodes.apply(schemas.get(0));
        if (choice == null) {
            return first;
        }
        if (schemas.size() > 1) {
            return Node.of(
                    new Clause.Choice(choice.mode(), schemas.stream().map(nodes).toList()));
        }
        if (choice.branches().stream().anyMatch(schemas.get(0)::isAt)) {
            return first;
        }
        // The mapping leads past the branches, so meeting its schema does not yet meet the choice.
        Clause any = new Clause.Choice(
                Clause.Mode.ANY_OF, choice.branches().stream().map(nodes).toList());
        return Node.of(new Clause.When(first, Node.of(any), first));
    }

    private Node byDefault(List<Part> schemas, Function<Part, Node> nodes) {
        Node chosen = chosen(schemas, nodes);
        if (choice == null) {
            return chosen;
        }
        Constraint object = Constraint.of("map", Judge.ByValue.ofKind(Kind.MAP)).exports(Keywords.of("type", "object"));
        return Node.of(new Clause.When(Node.of(object), chosen, plainChoice(nodes)));
    }

    /** What the schema would ask without its discriminator. */
    private Node plainChoice(Function<Part, Node> nodes) {
        return choice == null
                ? Node.ANYTHING
                : Node.of(new Clause.Choice(
                        choice.mode(), choice.branches().stream().map(nodes).toList()));
    }

    /**
     * An object fails by its tag alone. The plain choice is left for what needs no tag: a value that is no object, and
     * a partial update.
     */
    private Node untagged(Function<Part, Node> nodes, Constraint required, Limits limits) {
        List<@Nullable Object> values = values(tags);
        List<@Nullable Object> listed = values(tags.stream().filter(Tag::listed).toList());
        Constraint known = Constraint.of("in", new Enumeration(values, limits))
                .with("values", listed)
                .seeingNull()
                .exports(Keywords.of("enum", values));
        if (choice == null) {
            return Node.of(TagPresence.of(property, required.complaint()).on(Kind.MAP), tagMember(Node.of(known)));
        }
        Node tagged = Node.of(tagMember(Node.of(required, known)));
        return Node.builder()
                .bail()
                .add(Ref.to(tagged))
                .merge(plainChoice(nodes))
                .build();
    }

    private Clause tagMember(Node node) {
        return Clause.Fields.of(Map.of(property, node), UnknownFields.ALLOW);
    }

    private Node taggedWith(List<Tag> some, Limits limits) {
        List<@Nullable Object> values = values(some);
        Enumeration among = new Enumeration(values, limits);
        String name = property;
        Constraint test = Constraint.of("in", value -> {
            Object tag = Kind.of(value) == Kind.MAP ? Containers.get(value, name) : Values.ABSENT;
            return tag != Values.ABSENT && among.test(tag);
        });
        return Node.of(test.exports(Keywords.of(
                "type",
                "object",
                "properties",
                Keywords.of(name, Keywords.of("enum", values)),
                "required",
                List.of(name))));
    }

    private static List<@Nullable Object> values(List<Tag> some) {
        return some.stream().<@Nullable Object>map(Tag::value).toList();
    }
}
