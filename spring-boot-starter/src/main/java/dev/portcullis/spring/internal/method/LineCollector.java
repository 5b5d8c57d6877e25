package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.Declaration;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Lists a schema's rule strings with their paths in place of compiling them. Its structured parts have none.
 *
 * @param known the paths that exist though the schema has no rules for them
 * @param required the paths of the lines that {@link Schema#requireAll} covers
 */
record LineCollector(List<Declaration> lines, Predicate<PathPattern> known, Set<PathPattern> required)
        implements Naming {

    LineCollector(List<Declaration> lines, Predicate<PathPattern> known) {
        this(lines, known, new HashSet<>());
    }

    static List<Declaration> linesOf(List<Schema> schemas, Settings settings) {
        LineCollector collector = new LineCollector(new ArrayList<>(), path -> true);
        for (Schema schema : schemas) {
            try {
                Doubts.unheard(() -> SchemaDefinition.of(schema)
                        .tree(Compilation.of(settings).named(collector)));
            } catch (SchemaException needsItsTypes) {
                // If this is a mistake, compiling the schema for the method reports it.
            }
        }
        return collector.lines();
    }

    @Override
    public boolean passesOver(PathPattern written, Object rules) {
        lines.add(new Declaration(written, rules));
        return true;
    }

    @Override
    public boolean onlyCollects() {
        return true;
    }

    @Override
    public void collectRequired(PathPattern written) {
        required.add(written);
    }

    @Override
    public boolean knows(PathPattern written) {
        return known.test(written);
    }
}
