package dev.portcullis.internal.jsonschema;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The keywords on the members of an object. A missing member is reported at its own pointer.
 *
 * @param below builds a schema for a member or a key
 * @param beside builds a schema for the object itself
 * @param context tells which members are read-only, and so are never required
 */
record ObjectKeywords(
        Map<String, Part> keywords,
        Function<Part, Node> below,
        Function<Part, Node> beside,
        Context context,
        ValueKeywords values) {
    private static final Constraint PRESENT = presence(value -> value != Values.ABSENT);
    /** In a query or form an empty value is null, and counts as not given. */
    private static final Constraint GIVEN = presence(Values::exists);

    private static final Node UNKNOWN =
            Node.of(ValueKeywords.never(Complaint.of("prohibited").as("unknown")));

    private static final Node READ_ONLY = Node.builder()
            .add(ValueKeywords.never(Complaint.of("prohibited").as("readonly")))
            .note(notes -> notes.with("readOnly", true))
            .build();

    static Constraint required(boolean textual) {
        return textual ? GIVEN : PRESENT;
    }

    private static Constraint presence(Judge.ByValue judge) {
        return Constraint.of("required", judge)
                .passing(type -> true)
                .at(Stage.PRESENCE)
                .exports(Map.of());
    }

    void addTo(Sketch sketch) {
        addFields(sketch);
        for (String keyword : List.of("dependentSchemas", "dependencies")) {
            members(keyword).forEach((name, schema) -> {
                if (!isNames(keyword, schema)) {
                    sketch.add(new Clause.When(has(name), beside.apply(schema), Node.ANYTHING));
                }
            });
        }
        Part names = keywords.get("propertyNames");
        if (names != null) {
            sketch.add(new Clause.Keys(below.apply(names)));
        }
        Part rest = keywords.get("unevaluatedProperties");
        if (rest != null) {
            sketch.add(new Clause.Unevaluated(Boolean.FALSE.equals(rest.value()) ? UNKNOWN : below.apply(rest), false));
        }
    }

    private void addFields(Sketch sketch) {
        Map<String, List<Constraint>> demands = demands();
        Map<String, Node> named = new LinkedHashMap<>();
        for (Map.Entry<String, Part> property : members("properties").entrySet()) {
            Node node =
                    context.refuses(property.getKey()) ? values.forSource(READ_ONLY) : below.apply(property.getValue());
            List<Constraint> presence = demands.remove(property.getKey());
            // A node that only asks for presence would not count as evaluating its member.
            named.put(
                    property.getKey(),
                    presence == null
                            ? node
                            : with(
                                    presence,
                                    node.clauses().isEmpty()
                                            ? node.withClauses(List.of(Ref.to(Node.ANYTHING)))
                                            : node));
        }
        List<Clause.Patterned> patterns = new ArrayList<>();
        members("patternProperties")
                .forEach((source, schema) -> patterns.add(
                        new Clause.Patterned(values.patterns().compile(source, schema), below.apply(schema))));

        // Being required does not exempt a member from additionalProperties, so such members then get their own clause.
        Part additional = keywords.get("additionalProperties");
        Map<String, Node> undescribed = additional == null ? named : new LinkedHashMap<>();
        demands.forEach((name, presence) -> undescribed.put(name, with(presence, Node.ANYTHING)));
        if (additional != null || !named.isEmpty() || !patterns.isEmpty()) {
            boolean closed = additional != null && Boolean.FALSE.equals(additional.value());
            Node others = additional == null || closed ? null : below.apply(additional);
            sketch.add(new Clause.Fields(
                    named, patterns, closed ? UnknownFields.REJECT : UnknownFields.ALLOW, others, false));
        }
        if (additional != null && !undescribed.isEmpty()) {
            sketch.add(Clause.Fields.of(undescribed, UnknownFields.ALLOW));
        }
    }

    private static Node with(List<Constraint> presence, Node node) {
        return node.withClauses(
                Stream.concat(presence.stream(), node.clauses().stream()).toList());
    }

    /** The presence constraints of each member that has any. */
    private Map<String, List<Constraint>> demands() {
        Constraint present = required(values.isTextual());
        Map<String, List<Constraint>> demands = new LinkedHashMap<>();
        Part required = keywords.get("required");
        if (required != null) {
            required.items().forEach(name -> demands.put(name.text(), new ArrayList<>(List.of(present))));
        }
        members("properties").forEach((name, property) -> {
            // The form of draft-03.
            if (Boolean.TRUE.equals(property.keywordValue("required"))) {
                demands.put(name, new ArrayList<>(List.of(present)));
            }
        });
        for (String keyword : List.of("dependentRequired", "dependencies")) {
            members(keyword).forEach((cause, names) -> {
                if (isNames(keyword, names)) {
                    Constraint together = together(present, cause);
                    names.items()
                            .forEach(name -> demands.computeIfAbsent(name.text(), key -> new ArrayList<>())
                                    .add(together));
                }
            });
        }
        demands.keySet().removeAll(context.readOnly());
        return demands;
    }

    private static boolean isNames(String keyword, Part dependency) {
        return keyword.equals("dependentRequired")
                || (keyword.equals("dependencies") && dependency.value() instanceof List);
    }

    private static Constraint together(Constraint present, String cause) {
        FieldRef other = FieldRef.sibling(cause);
        return present.saying(Complaint.of("required_with").with("others", List.of(other)))
                .onlyIf(new Condition.Other(other, ((Judge.ByValue) present.judge())::test, Map.of()));
    }

    private static Node has(String name) {
        return Node.of(Constraint.of(
                        "required_array_keys",
                        value -> Kind.of(value) == Kind.MAP && Containers.get(value, name) != Values.ABSENT)
                .exports(Keywords.of("type", "object", "required", List.of(name))));
    }

    private Map<String, Part> members(String keyword) {
        Part part = keywords.get(keyword);
        return part == null ? Map.of() : part.members();
    }
}
