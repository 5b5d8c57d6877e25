package dev.portcullis.spring.internal.method;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Place;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.syntax.RuleReader;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.spring.internal.method.PagingRoutes.Paged;
import dev.portcullis.spring.internal.method.PagingRoutes.Route;
import dev.portcullis.spring.internal.method.PagingRoutes.Target;
import dev.portcullis.spring.internal.paging.PagingPart;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Sorts a handler's lines of rules into those for paging parameters and those that stay where they are written. */
final class PagingLines {
    private final PagingRoutes routes;
    private final Settings settings;

    /** By their paths inside the target. */
    private final Map<Target, List<Declaration>> moved = new LinkedHashMap<>();

    private final List<Declaration> stayingOnMethod = new ArrayList<>();
    private final Set<String> excluded = new HashSet<>();

    PagingLines(PagingRoutes routes, Settings settings) {
        this.routes = routes;
        this.settings = settings;
    }

    void addOfMethod(Declaration line) {
        List<Call> rules = rulesOf(line);
        List<Route> found = routes.fromMethod(line.path(), rules);
        if (leavesMethod(line)) {
            found.forEach(route -> add(route, line));
            return;
        }

        stayingOnMethod.add(line);
        if (found.isEmpty()) {
            return;
        }
        String name = PagingRoutes.first(line.path());
        Input rival = routes.rival(name);
        if (rival == null) {
            excluded.add(name);
        } else if (rival.source() == Source.QUERY || rival.source() == Source.FORM) {
            // The rival and the resolver read one parameter, each in its own way, so both need the list.
            rules.stream()
                    .filter(rule -> rule.has(Trait.SORTS))
                    .map(rule -> Call.of(rule.definition(), rule.arguments().toArray(String[]::new)))
                    .forEach(rule -> found.stream()
                            .filter(route -> route.target().sentName().equals(name))
                            .forEach(route ->
                                    linesOf(route.target()).add(new Declaration(PathPattern.ROOT, rule.text()))));
        }
    }

    /** A line such as {@code page=exclude} only makes a name known, and must not take the value from the resolver. */
    boolean leavesMethod(Declaration line) {
        return !routes.fromMethod(line.path(), rulesOf(line)).isEmpty()
                && routes.rival(PagingRoutes.first(line.path())) == null
                && !Doubts.unheard(() -> ExcludedNames.alwaysExcludes(line.path(), line.rules(), settings));
    }

    void addOfParameter(Paged owner, Declaration line) {
        routesOf(owner, line).forEach(route -> add(route, line));
    }

    List<Route> routesOf(Paged owner, Declaration line) {
        return routes.fromParameter(owner, line.path(), rulesOf(line));
    }

    /** A sort is a list of properties, so what is written as if it were one text goes to each of them. */
    private void add(Route route, Declaration line) {
        List<Declaration> lines = linesOf(route.target());
        boolean whole =
                route.target().part() == PagingPart.SORT && route.inside().size() == 0;
        if (!whole
                || !(line.rules() instanceof CharSequence)
                || rulesOf(line).stream().noneMatch(this::isForText)) {
            lines.add(new Declaration(route.inside(), line.rules()));
            return;
        }

        Map<Boolean, List<String>> byKind = rulesOf(line).stream()
                .collect(Collectors.partitioningBy(
                        this::isForText, Collectors.mapping(Call::text, Collectors.toList())));
        byKind.forEach((forText, rules) ->
                lines.add(new Declaration(forText ? PathPattern.ROOT.plus(Segment.ANY) : PathPattern.ROOT, rules)));
    }

    private boolean isForText(Call rule) {
        if (rule.has(Trait.TEXT)
                || rule.definition().isCustom()
                || !rule.arguments().isEmpty()) {
            return rule.has(Trait.TEXT);
        }

        try {
            Node alone = Doubts.unheard(() -> Compilation.of(settings).node(Place.alone(""), List.of(rule)));
            return alone.rewrites().stream().anyMatch(rewrite -> rewrite.role() == Rewrite.Role.TEXT_TRANSFORM);
        } catch (SchemaException needsItsPlace) {
            return false;
        }
    }

    private List<Declaration> linesOf(Target target) {
        return moved.computeIfAbsent(target, unused -> new ArrayList<>());
    }

    private List<Call> rulesOf(Declaration line) {
        return Doubts.unheard(() -> RuleReader.read(line.rules(), settings, line.written()));
    }

    Map<Target, List<Declaration>> moved() {
        return moved;
    }

    /** Whether a line on the method that is not about paging starts with a name. */
    boolean stays(String name) {
        return stayingOnMethod.stream()
                .anyMatch(line -> line.path().size() > 0
                        && PagingRoutes.first(line.path()).equals(name));
    }

    /** Whether a rule on this name is about something else than paging. */
    boolean isTaken(String name) {
        return excluded.contains(name) || routes.rival(name) != null;
    }
}
