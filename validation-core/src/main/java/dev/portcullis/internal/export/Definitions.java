package dev.portcullis.internal.export;

import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;

/** The {@code $defs} of one export, by the visit that each describes. */
final class Definitions {
    private final Map<Exporter.Visit, String> names = new LinkedHashMap<>();
    private final Map<Node, String> hints = new IdentityHashMap<>();

    Definitions(Node tree) {
        tree.nodes().flatMap(node -> node.clauses().stream()).forEach(clause -> {
            if (clause instanceof Ref reference && !reference.name().isEmpty()) {
                hints.putIfAbsent(reference.target(), reference.name().replaceAll("[^A-Za-z0-9._-]", "_"));
            }
        });
    }

    Fragment reference(Exporter.Visit visit) {
        return Fragment.of(
                "$ref",
                "#/$defs/" + names.computeIfAbsent(visit, key -> unused(hints.getOrDefault(key.node(), "part"))));
    }

    private String unused(String hint) {
        String name = hint;
        for (int i = 2; names.containsValue(name); i++) {
            name = hint + i;
        }
        return name;
    }

    Map<String, Fragment> schemas(Function<Exporter.Visit, Fragment> describe) {
        Map<String, Fragment> schemas = new LinkedHashMap<>();
        names.forEach((visit, name) -> schemas.put(name, describe.apply(visit)));
        return schemas;
    }
}
