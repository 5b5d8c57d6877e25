package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Builds the tree of a JSON Schema. A schema is built once for each set of dynamic anchors that it can be reached with,
 * so {@code $dynamicRef} costs nothing when data is checked. The targets of {@code $ref} and {@code allOf} join the
 * node that names them, unless recursion or {@code unevaluated*} needs them apart.
 */
public final class JsonSchemaTree {
    private static final int MOST_SCHEMAS = 200_000;
    private static final Node NOTHING = Node.of(ValueKeywords.never(Complaint.of("prohibited")));

    private final Map<Key, Node> built = new HashMap<>();
    /** For each schema that is being built, the references that wait for it. */
    private final Map<Key, List<Ref>> open = new HashMap<>();
    /** Schemas that nothing need refer to, which are built only to find their mistakes. */
    private final Deque<Runnable> spare = new ArrayDeque<>();

    private final Cycles cycles = new Cycles();
    private final Registry registry;
    private final ValueKeywords values;
    private final Compilation compilation;

    /** A schema's location, and that of the outermost dynamic anchor of each name on the way to it. */
    private record Key(String location, Map<String, String> anchors) {}

    private JsonSchemaTree(Reading reading, Compilation compilation) {
        this.registry = new Registry(reading, compilation.limits().numbers());
        this.values = new ValueKeywords(compilation, reading.formats());
        this.compilation = compilation;
    }

    /** Takes a copy of the schema now, and builds its tree for each compilation. */
    public static Function<Compilation, Node> of(Object schema, Reading reading) {
        Object copy = schema instanceof java.nio.file.Path file ? file.toUri() : Plain.copy(schema);
        return compilation -> new JsonSchemaTree(reading, compilation).build(copy);
    }

    private Node build(@Nullable Object schema) {
        if (schema instanceof CharSequence) {
            throw new SchemaException(
                    "#", "The schema is text.", "Parse JSON into a Map or JsonNode, or give a location as a URI.");
        }
        Node root = node(registry.start(schema), Map.of());
        while (!spare.isEmpty()) {
            spare.pop().run();
        }
        cycles.verify();
        return root;
    }

    private Node node(Part schema, Map<String, Part> outerAnchors) {
        if (schema.value() instanceof Boolean passes) {
            return passes ? Node.ANYTHING : NOTHING;
        }
        Map<String, Part> anchors = entered(schema.resource(), outerAnchors);
        Map<String, String> locations = new HashMap<>();
        anchors.forEach((name, anchored) -> locations.put(name, anchored.location()));
        Key key = new Key(schema.location(), locations);
        Node known = built.get(key);
        if (known != null) {
            return known;
        }
        List<Ref> waiting = open.get(key);
        if (waiting != null) {
            Ref recursion = new Ref(nameOf(schema));
            waiting.add(recursion);
            Node.Builder node = Node.builder().add(recursion);
            Part fallback = schema.child("default");
            return (fallback == null ? node : node.output(Defaults.of(fallback.value(), recursion))).build();
        }
        if (open.size() >= Document.DEEPEST || built.size() >= MOST_SCHEMAS) {
            throw schema.mistake(
                    "With its references followed, the schema has more than " + Document.DEEPEST + " levels or "
                            + MOST_SCHEMAS + " parts.",
                    "Split it into smaller schemas.");
        }
        waiting = new ArrayList<>();
        open.put(key, waiting);
        Node node = assemble(schema, anchors);
        waiting.forEach(reference -> reference.link(node));
        open.remove(key);
        built.put(key, node);
        cycles.add(node, schema);
        return node;
    }

    private static Map<String, Part> entered(Resource resource, Map<String, Part> outer) {
        if (outer.keySet().containsAll(resource.dynamicAnchors.keySet())) {
            return outer;
        }
        Map<String, Part> anchors = new HashMap<>(resource.dynamicAnchors);
        anchors.putAll(outer);
        return anchors;
    }

    private static String nameOf(Part schema) {
        String path = schema.pointer().isEmpty()
                ? schema.resource().id.path().replaceFirst("\\.\\w+$", "")
                : schema.pointer();
        String name = path.substring(path.lastIndexOf('/') + 1);
        return name.isEmpty() ? "root" : name;
    }

    private Node assemble(Part schema, Map<String, Part> anchors) {
        Function<Part, Node> below = part -> node(part, anchors);
        Map<String, Part> keywords = schema.keywords();
        Sketch sketch = new Sketch();
        for (Map.Entry<String, Part> entry : keywords.entrySet()) {
            Part part = entry.getValue();
            switch (entry.getKey()) {
                case "$ref" -> sketch.include(node(registry.target(part), anchors));
                case "$dynamicRef" -> sketch.include(node(dynamicTarget(part, anchors), anchors));
                case "allOf" -> nodes(part, anchors).forEach(sketch::include);
                case "anyOf" -> sketch.add(new Clause.Choice(Clause.Mode.ANY_OF, nodes(part, anchors)));
                case "oneOf" -> sketch.add(new Clause.Choice(Clause.Mode.ONE_OF, nodes(part, anchors)));
                case "not" -> sketch.add(new Clause.Choice(Clause.Mode.NONE_OF, List.of(node(part, anchors))));
                case "if" ->
                    sketch.add(new Clause.When(
                            node(part, anchors),
                            branch(keywords.get("then"), anchors),
                            branch(keywords.get("else"), anchors)));
                case "then", "else" -> spare.add(() -> node(part, anchors));
                case "$defs", "definitions" ->
                    part.members().values().forEach(each -> spare.add(() -> node(each, anchors)));
                case "default" -> sketch.defaultTo(part.value());
                default -> values.add(entry.getKey(), part, sketch);
            }
        }
        new ObjectKeywords(keywords, below, compilation).addTo(sketch);
        new ArrayKeywords(keywords, below).addTo(sketch, schema.resource().dialect);
        return values.forSource(sketch.node());
    }

    private List<Node> nodes(Part list, Map<String, Part> anchors) {
        List<Node> nodes = new ArrayList<>();
        for (Part item : list.someItems()) {
            nodes.add(node(item, anchors));
        }
        return nodes;
    }

    private Node branch(@Nullable Part schema, Map<String, Part> anchors) {
        return schema == null ? Node.ANYTHING : node(schema, anchors);
    }

    private Part dynamicTarget(Part reference, Map<String, Part> anchors) {
        Part target = registry.target(reference);
        String name = Address.decode(Address.of(reference.text()).fragment());
        return target.resource().dynamicAnchors.containsKey(name) ? anchors.getOrDefault(name, target) : target;
    }
}
