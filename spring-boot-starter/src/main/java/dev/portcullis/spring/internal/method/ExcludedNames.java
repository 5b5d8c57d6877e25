package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.syntax.RuleReader;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Finds the lines such as {@code lang=exclude}, by which a handler without a form accepts a parameter it doesn't take. */
final class ExcludedNames implements Naming {

    private final Set<String> names = new HashSet<>();
    private final Predicate<PathPattern> isParameter;
    private final Settings settings;

    private ExcludedNames(Predicate<PathPattern> isParameter, Settings settings) {
        this.isParameter = isParameter;
        this.settings = settings;
    }

    static Set<String> in(List<Schema> schemas, Predicate<PathPattern> isParameter, Settings settings) {
        ExcludedNames search = new ExcludedNames(isParameter, settings);
        schemas.forEach(schema ->
                SchemaDefinition.of(schema).tree(Compilation.of(settings).named(search)));
        return search.names;
    }

    /** The schema without its lines for these names. */
    static Schema removedFrom(Schema schema, Set<String> names) {
        Predicate<PathPattern> kept = path ->
                path.size() != 1 || !names.contains(path.segments().get(0).name());
        return Routes.renamed(SchemaDefinition.of(schema), path -> path, kept, false);
    }

    @Override
    public boolean passesOver(PathPattern written, Object rules) {
        if (written.size() == 1
                && !written.segments().get(0).wildcard()
                && !isParameter.test(written)
                && alwaysExcludes(written, rules, settings)) {
            names.add(written.segments().get(0).name());
        }
        return true;
    }

    @Override
    public boolean onlyCollects() {
        return true;
    }

    @Override
    public boolean knows(PathPattern written) {
        return true;
    }

    static boolean alwaysExcludes(PathPattern path, Object rules, Settings settings) {
        List<Call> calls = RuleReader.read(rules, settings, path.toString());
        return calls.size() == 1
                && calls.get(0).has(Trait.SENT_ONLY)
                && calls.get(0).arguments().isEmpty()
                && SchemaDefinition.of(List.of(new Declaration(PathPattern.ROOT, rules)))
                        .tree(Compilation.of(settings))
                        .excluded()
                        .isAlways();
    }
}
