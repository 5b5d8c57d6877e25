package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.spring.internal.method.PagingRoutes.Paged;
import dev.portcullis.spring.internal.method.PagingRoutes.Route;
import dev.portcullis.spring.internal.method.PagingRoutes.Target;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * Rewrites a handler's schemas so that the rules, labels and messages for paging stand in one schema on the method,
 * under the names of their inputs.
 *
 * @param onParameters what the annotations on each Pageable and Sort say
 * @param added the input for each of their request parameters
 */
record PagingSchemas(
        PagingRoutes routes,
        PagingLines lines,
        Map<Paged, Annotated> onParameters,
        Map<Target, Input> added,
        Settings settings) {

    Annotated onMethod(Annotated written) {
        List<Declaration> declarations = new ArrayList<>();
        lines.moved()
                .forEach((target, moved) -> moved.forEach(line ->
                        declarations.add(new Declaration(pathOf(new Route(target, line.path())), line.rules()))));
        Map<String, String> labels = new LinkedHashMap<>();
        Map<String, String> messages = new LinkedHashMap<>();
        addTexts(written, this::textsFromMethod, labels, messages);
        for (Paged owner : onParameters.keySet()) {
            Annotated own = Objects.requireNonNull(onParameters.get(owner));
            addTexts(own, path -> textsFromParameter(owner, path), labels, messages);
            own.messages()
                    .forEach((key, text) -> PagingRoutes.targetsOf(owner)
                            .filter(target -> !key.contains(".") && added.containsKey(target))
                            .forEach(target -> messages.putIfAbsent(
                                    pathOf(new Route(target, PathPattern.ROOT)) + "." + key, text)));
        }

        List<Schema> schemas = new ArrayList<>();
        written.schemas()
                .forEach(schema -> schemas.add(MovedRules.without(
                        schema,
                        lines::leavesMethod,
                        path -> !textsFromMethod(path).isEmpty() && !lines.isTaken(PagingRoutes.first(path)))));
        Schema moved = SchemaDefinition.of(declarations).labels(labels).messages(messages);
        boolean rejects = written.schemas().stream()
                .anyMatch(schema -> MovedRules.rejectsBeside(schema, lines::leavesMethod, settings));
        schemas.add(rejects ? moved.unknownFields(UnknownFields.REJECT) : moved);
        return written.withSchemas(schemas);
    }

    Annotated onParameter(Paged owner, Annotated written) {
        return written.withSchemas(written.schemas().stream()
                .map(schema -> MovedRules.without(
                        schema,
                        line -> !lines.routesOf(owner, line).isEmpty(),
                        path -> !textsFromParameter(owner, path).isEmpty()))
                .toList());
    }

    private List<Route> textsFromMethod(PathPattern path) {
        return routes.fromMethod(path, List.of()).stream()
                .filter(route -> added.containsKey(route.target()))
                .toList();
    }

    private List<Route> textsFromParameter(Paged owner, PathPattern path) {
        return routes.fromParameter(owner, path, List.of()).stream()
                .filter(route -> added.containsKey(route.target()))
                .toList();
    }

    private void addTexts(
            Annotated from,
            Function<PathPattern, List<Route>> routesOf,
            Map<String, String> labels,
            Map<String, String> messages) {
        from.labels()
                .forEach((path, label) -> routesOf.apply(PathPattern.parse(path))
                        .forEach(route -> labels.put(pathOf(route).toString(), label)));
        from.messages().forEach((key, text) -> {
            int dot = key.lastIndexOf('.');
            if (dot >= 0) {
                routesOf.apply(PathPattern.parse(key.substring(0, dot)))
                        .forEach(route -> messages.put(pathOf(route) + key.substring(dot), text));
            }
        });
    }

    private PathPattern pathOf(Route route) {
        String name = Objects.requireNonNull(added.get(route.target())).name();
        return PathPattern.ROOT.plus(Segment.named(name)).plus(route.inside());
    }
}
