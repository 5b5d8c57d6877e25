package dev.portcullis.internal.export;

import dev.portcullis.internal.compose.Filling;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import java.util.List;
import java.util.Map;

/**
 * A description follows no changes, yet must not ask for a value that a default supplies. The keyword {@code default}
 * does not tell, since JSON Schema's own supplies nothing to the checks, so such values are marked until the end.
 */
final class Supplied {
    private static final String MARK = "x-supplied";

    private Supplied() {}

    static boolean byDefault(Node node) {
        return node.rewrites().stream()
                .anyMatch(rewrite -> supplies(rewrite) && rewrite.when().isAlways());
    }

    static boolean supplies(Rewrite rewrite) {
        return rewrite.isDefault() && !Filling.readsNullAsAbsent(rewrite);
    }

    static Fragment marked(Node node, Fragment schema) {
        return byDefault(node) ? schema.with(MARK, true) : schema;
    }

    /** The schema without its marks, and without requiring what had one. */
    static Fragment notRequired(Fragment schema) {
        return schema.everywhere(Supplied::notRequiredHere).everywhere(part -> part.without(MARK));
    }

    private static Fragment notRequiredHere(Fragment schema) {
        Map<String, Fragment> properties = schema.schemasByName("properties");
        List<String> required = schema.list("required").stream()
                .map(String::valueOf)
                .filter(name -> !properties.getOrDefault(name, Fragment.TRUE).has(MARK))
                .toList();
        return required.isEmpty() ? schema.without("required") : schema.with("required", required);
    }
}
