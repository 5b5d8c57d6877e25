package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Trait;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Finds the lines such as {@code lang=exclude}, by which a handler without a form accepts a parameter it doesn't take. */
final class ExcludedNames {
    private ExcludedNames() {}

    static Set<String> in(List<Schema> schemas, Predicate<PathPattern> isParameter, Settings settings) {
        return LineCollector.linesOf(schemas, settings).stream()
                .filter(line -> line.path().size() == 1
                        && !line.path().segments().get(0).wildcard()
                        && !isParameter.test(line.path()))
                .map(line -> ParsedLine.of(line, settings))
                .filter(line -> line.rules().size() == 1 && line.rules().get(0).has(Trait.ALWAYS_EXCLUDES))
                .map(ParsedLine::name)
                .collect(Collectors.toSet());
    }

    /** The schema without its lines for these names. */
    static Schema removedFrom(Schema schema, Set<String> names) {
        Predicate<PathPattern> kept = path ->
                path.size() != 1 || !names.contains(path.segments().get(0).name());
        return Routes.renamed(SchemaDefinition.of(schema), path -> path, kept, false);
    }
}
