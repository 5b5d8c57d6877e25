package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The keywords on the items of an array. */
record ArrayKeywords(Map<String, Part> keywords, Function<Part, Node> below) {
    void addTo(Sketch sketch, Dialect dialect) {
        Part first = keywords.get("prefixItems");
        Part rest = keywords.get("items");
        List<Node> positions = first == null
                ? List.of()
                : first.items().stream().map(this::position).toList();
        if (!positions.isEmpty()) {
            sketch.add(new Clause.Positions(positions));
        }
        if (rest != null) {
            sketch.add(new Clause.Each(below.apply(rest), true, false, positions.size()));
        }
        Part contains = keywords.get("contains");
        int least = count("minContains", 1);
        int most = count("maxContains", Integer.MAX_VALUE);
        if (contains != null) {
            Clause check = new Clause.Contains(below.apply(contains), least, most);
            sketch.add(dialect.has(Dialect.Trait.CONTAINS_EVALUATES_NOTHING) ? evaluatingNothing(check) : check);
        }
        Part unevaluated = keywords.get("unevaluatedItems");
        if (unevaluated != null) {
            sketch.add(new Clause.Unevaluated(below.apply(unevaluated), true));
        }
    }

    /** The same check, reached only by a value that fails it. What a negated schema looks at does not count. */
    private static Clause evaluatingNothing(Clause check) {
        Node node = Node.of(check);
        return new Clause.When(Node.of(new Clause.Choice(Clause.Mode.NONE_OF, List.of(node))), node, Node.ANYTHING);
    }

    /** A default does not make a list longer, as that could leave a gap in it. */
    private Node position(Part schema) {
        Node node = below.apply(schema);
        return node.outputs().isEmpty() ? node : node.withRewrites(node.rewrites(), List.of());
    }

    private int count(String keyword, int otherwise) {
        Part part = keywords.get(keyword);
        return part == null ? otherwise : part.count();
    }
}
