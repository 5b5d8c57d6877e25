package dev.portcullis.internal.export;

import dev.portcullis.internal.compose.TreeCopy;
import dev.portcullis.internal.data.Spaces;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.tree.TextCleanup;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Keeps the export of a schema with a {@link TextCleanup} from refusing text that the cleanup would mend. */
final class Cleanups {
    private static final Fragment BLANK = Fragment.of("type", "string").and(Fragment.of("pattern", Spaces.BLANK));

    private Cleanups() {}

    /** The tree with the cleanup as a transform of each value, which is how {@link Changes} learns of it. */
    static Node asTransforms(Node tree) {
        TextCleanup cleanup = TextCleanup.anywhereIn(tree);
        if (!cleanup.changesText()) {
            return tree;
        }
        Rewrite transform = cleanup.rewrite(null);
        return TreeCopy.of(
                tree,
                (node, copy) -> node.notes().cleanup().verbatim()
                        ? node
                        : node.withRewrites(
                                        Stream.concat(Stream.of(transform), node.rewrites().stream())
                                                .toList(),
                                        node.outputs())
                                .withClauses(node.clauses().stream()
                                        .map(clause -> clause instanceof Clause.Keys ? clause : copy.clause(clause))
                                        .toList()));
    }

    /** A schema that may take null, and blank text as well. Of the keywords for text, only a pattern can be left in it. */
    static Fragment withBlank(Fragment schema) {
        boolean takesText = schema.types().contains("string") && !schema.has("pattern");
        return takesText || Objects.equals(Nulls.pass(schema), false)
                ? schema
                : Fragment.of("anyOf", List.of(schema.without(Fragment.RULES), BLANK))
                        .and(schema.keeping(Fragment.RULES::equals));
    }
}
