package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import java.util.List;
import java.util.function.UnaryOperator;

/** Lets a schema that was written for one object describe each item of a stream, which is checked as a list. */
final class Items {

    private static final PathPattern EACH = PathPattern.ROOT.plus(PathPattern.Segment.ANY);

    private Items() {}

    /** {@code parameters} are the names by which a rule reaches the method's other arguments. */
    static Schema each(Schema schema, List<String> parameters) {
        SchemaDefinition written = SchemaDefinition.of(schema);
        UnaryOperator<PathPattern> rename = path ->
                path.size() > 0 && parameters.contains(path.segments().get(0).name()) ? path : inItem(path);
        return Routes.renamed(written, rename, path -> true, false).map(Items::eachIfObject);
    }

    private static PathPattern inItem(PathPattern path) {
        boolean ofList = path.size() == 0
                || path.segments().get(0).wildcard()
                || path.segments().get(0).name().matches("\\d+");
        return ofList ? path : EACH.plus(path);
    }

    /** A structured schema has no paths to rename. */
    private static Node eachIfObject(Node tree) {
        return describesObject(tree) ? Node.of(Clause.Each.item(tree)) : tree;
    }

    private static boolean describesObject(Node tree) {
        return tree.clauses().stream()
                .anyMatch(clause -> clause instanceof Clause.Fields fields
                        ? !fields.byPath()
                        : clause instanceof Ref ref && describesObject(ref.target()));
    }
}
