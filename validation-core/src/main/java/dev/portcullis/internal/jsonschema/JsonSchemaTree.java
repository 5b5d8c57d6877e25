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
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Builds the tree of a JSON Schema. A schema is built once for each {@link Context} that it can be reached in,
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
    private final Deque<Spare> spare = new ArrayDeque<>();

    private final Cycles cycles = new Cycles();
    private final Oddities oddities = new Oddities();
    private final Registry registry;
    private final Inheritance inheritance;
    private final Discriminators discriminators;
    private final ValueKeywords values;
    private final Compilation compilation;

    private record Key(String location, Context context) {}

    private record Spare(Part schema, Context context) {}

    private JsonSchemaTree(Reading reading, Compilation compilation) {
        this.registry = new Registry(reading, compilation.limits().numbers(), oddities);
        this.inheritance = new Inheritance(registry);
        this.discriminators = new Discriminators(registry, inheritance);
        this.values = new ValueKeywords(compilation, reading.formats(), reading.extraFormats(), oddities);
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
        Node root = node(registry.start(schema), Context.START);
        List<Spare> tolerated = new ArrayList<>();
        for (Spare unused = spare.poll(); unused != null; unused = spare.poll()) {
            if (unused.schema().dialect().has(Dialect.Trait.TOLERANT)) {
                tolerated.add(unused);
            } else {
                node(unused.schema(), unused.context());
            }
        }
        cycles.verify();
        spare.addAll(tolerated);
        while (!spare.isEmpty() && built.size() < MOST_SCHEMAS) {
            doubtMistakes(spare.pop());
        }
        oddities.report();
        return root;
    }

    /** The tree is complete by now, so whatever this builds is thrown away. */
    private void doubtMistakes(Spare unused) {
        try {
            node(unused.schema(), unused.context());
        } catch (SchemaException mistake) {
            oddities.addUnused(unused.schema(), mistake);
            open.keySet().forEach(unfinished -> built.put(unfinished, Node.ANYTHING));
            open.clear();
        }
    }

    private Node node(Part schema, Context outer) {
        if (schema.value() instanceof Boolean passes) {
            return passes ? Node.ANYTHING : NOTHING;
        }
        Context context = outer.entering(schema.resource());
        if (schema.dialect().has(Dialect.Trait.OPENAPI)) {
            context = context.with(inheritance.readOnlyProperties(schema), discriminators.tagProperties(schema))
                    .deciding(discriminators.decidedBy(schema));
        }
        Key key = new Key(schema.location(), context);
        Node known = built.get(key);
        if (known != null) {
            return known;
        }
        List<Ref> waiting = open.get(key);
        if (waiting != null) {
            Ref recursion = new Ref(schema.name().isEmpty() ? "root" : schema.name());
            waiting.add(recursion);
            Node.Builder node = Node.builder().add(recursion);
            Part fallback = schema.keyword("default");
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
        Node node = assemble(schema, context);
        waiting.forEach(reference -> reference.link(node));
        open.remove(key);
        built.put(key, node);
        cycles.add(node, schema);
        return node;
    }

    private Node assemble(Part schema, Context context) {
        Map<String, Part> keywords = EffectiveKeywords.of(schema, oddities);
        Sketch sketch = new Sketch();
        Annotations.addTo(sketch, schema, oddities);
        allowNull(keywords, sketch);
        Discriminator discriminator = discriminators.of(schema);
        if (discriminator != null && discriminator.choice() != null) {
            keywords.remove(discriminator.choice().keyword());
        }
        for (Map.Entry<String, Part> entry : keywords.entrySet()) {
            Part part = entry.getValue();
            switch (entry.getKey()) {
                case "$ref" -> sketch.include(node(registry.target(part), context));
                case "$dynamicRef" -> sketch.include(node(dynamicTarget(part, context), context));
                case "allOf" -> nodes(part.items(), context).forEach(sketch::include);
                case "anyOf" -> sketch.add(new Clause.Choice(Clause.Mode.ANY_OF, alternatives(part, context)));
                case "oneOf" -> sketch.add(new Clause.Choice(Clause.Mode.ONE_OF, alternatives(part, context)));
                case "not" ->
                    sketch.add(new Clause.Choice(Clause.Mode.NONE_OF, List.of(node(part, context.testing()))));
                case "if" ->
                    sketch.add(new Clause.When(
                            node(part, context.testing()),
                            branch(keywords.get("then"), context),
                            branch(keywords.get("else"), context)));
                case "then", "else" -> spare.add(new Spare(part, context));
                case "$defs", "definitions" -> addDefinitions(part, context);
                case "default" -> sketch.defaultTo(part.value());
                default -> values.add(entry.getKey(), keywords, sketch);
            }
        }
        Function<Part, Node> below = part -> node(part, context.inside());
        new ObjectKeywords(keywords, below, part -> node(part, context), context, values).addTo(sketch);
        new ArrayKeywords(keywords, below).addTo(sketch, schema.dialect());
        if (discriminator != null && !context.decided().contains(schema.location())) {
            Context chosen = context.deciding(discriminator.decides());
            discriminator.addTo(
                    sketch,
                    part -> node(part, chosen),
                    ObjectKeywords.required(compilation.textual()),
                    compilation.limits());
        }
        return values.forSource(sketch.node());
    }

    /**
     * Besides its {@code type}, the {@code nullable} of OpenAPI 3.0 holds over the schemas that this one is composed of,
     * since that is the only way to make a {@code $ref} nullable.
     */
    private void allowNull(Map<String, Part> keywords, Sketch sketch) {
        Part nullable = keywords.get("nullable");
        if (nullable == null || nullable.value() == null || !nullable.flag()) {
            return;
        }
        Part listed = keywords.get("enum");
        if (listed != null && listed.items().stream().allMatch(item -> item.value() != null)) {
            oddities.add(nullable, "The enum does not list null, so null is still refused.", "Add null to the enum.");
        } else if (Stream.of("allOf", "anyOf", "oneOf").anyMatch(keywords::containsKey)) {
            sketch.allowNull();
        }
    }

    private void addDefinitions(Part definitions, Context context) {
        if (definitions.value() instanceof Map) {
            definitions.members().values().forEach(each -> spare.add(new Spare(each, context.inside())));
        } else {
            oddities.add(definitions, "The definitions are not an object.", "Write them between { and }.");
        }
    }

    private List<Node> nodes(List<Part> schemas, Context context) {
        List<Node> nodes = new ArrayList<>();
        for (Part schema : schemas) {
            nodes.add(node(schema, context));
        }
        return nodes;
    }

    /**
     * A branch that only requires read-only properties is not the one for a request. If they were excused as elsewhere,
     * it would pass everything.
     */
    private List<Node> alternatives(Part choice, Context context) {
        List<Part> branches = choice.someItems();
        if (branches.stream().allMatch(branch -> onlyRequiresReadOnly(branch, context))) {
            return nodes(branches, context);
        }
        List<Node> nodes = new ArrayList<>();
        for (Part branch : branches) {
            nodes.add(node(branch, onlyRequiresReadOnly(branch, context) ? context.testing() : context));
        }
        return nodes;
    }

    private static boolean onlyRequiresReadOnly(Part branch, Context context) {
        return branch.keywordValue("required") instanceof List<?> names
                && branch.keyword("properties") == null
                && names.stream()
                        .allMatch(name -> name instanceof String text
                                && context.readOnly().contains(text));
    }

    private Node branch(@Nullable Part schema, Context context) {
        return schema == null ? Node.ANYTHING : node(schema, context);
    }

    private Part dynamicTarget(Part reference, Context context) {
        Part target = registry.target(reference);
        String name = Address.decode(Address.of(reference.text()).fragment());
        Resource outermost = context.anchors().get(name);
        return outermost != null && target.resource().dynamicAnchors.all().containsKey(name)
                ? Objects.requireNonNull(outermost.dynamicAnchors.find(name, reference))
                : target;
    }
}
