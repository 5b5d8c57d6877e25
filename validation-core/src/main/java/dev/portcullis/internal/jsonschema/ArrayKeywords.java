package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The keywords on the items of an array. */
record ArrayKeywords(Map<String, Part> keywords, Function<Part, Node> below) {
    void addTo(Sketch sketch, Dialect dialect) {
        Part items = keywords.get("items");
        boolean tuple = items != null && items.value() instanceof List;
        if (items != null && tuple && !dialect.draft07()) {
            throw items.mistake(
                    "In 2020-12, items is one schema and not a list.",
                    "Use prefixItems, or set $schema to http://json-schema.org/draft-07/schema#.");
        }
        Part first = tuple ? items : keywords.get("prefixItems");
        Part rest = tuple ? keywords.get("additionalItems") : items;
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
            sketch.add(new Clause.Contains(below.apply(contains), least, most));
        }
        Part unevaluated = keywords.get("unevaluatedItems");
        if (unevaluated != null) {
            sketch.add(new Clause.Unevaluated(below.apply(unevaluated), true));
        }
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
