package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.spring.internal.method.PagedParameter.Part;
import dev.portcullis.spring.internal.method.PagedParameter.Route;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;

/**
 * Rewrites a handler's schemas so that the rules, labels and messages for paging stand in one schema on the method,
 * under the names of their inputs.
 *
 * @param added the input for each part
 * @param objects the Pageables and Sorts that have an input for their Java object
 */
record PagingSchemas(
        PagingRoutes routes,
        PagingLines lines,
        Map<Part, Input> added,
        Set<PagedParameter> objects,
        Settings settings) {

    Annotated onMethod(Annotated written) {
        List<Declaration> declarations = new ArrayList<>(lines.leftOn(null));
        lines.moved()
                .forEach((part, moved) -> moved.forEach(line ->
                        declarations.add(new Declaration(pathOf(new Route(part, line.path())), line.rules()))));
        Map<String, String> labels = new LinkedHashMap<>();
        Map<String, String> messages = new LinkedHashMap<>();
        addTexts(written, routes::candidates, labels, messages);
        for (PagedParameter parameter : routes.paged()) {
            Annotated own = lines.writtenOn(parameter);
            addTexts(own, parameter::routesInside, labels, messages);
            own.messages()
                    .forEach((key, text) -> added.keySet().stream()
                            .filter(part -> !key.contains(".") && part.owner().equals(parameter))
                            .forEach(part ->
                                    messages.putIfAbsent(pathOf(new Route(part, PathPattern.ROOT)) + "." + key, text)));
        }

        Predicate<Declaration> changed = line -> lines.isChanged(null, line);
        List<Schema> schemas = new ArrayList<>();
        written.schemas().forEach(schema -> schemas.add(MovedRules.without(schema, changed, this::leavesMethod)));
        Schema moved = SchemaDefinition.of(declarations).labels(labels).messages(messages);
        boolean rejects =
                written.schemas().stream().anyMatch(schema -> MovedRules.rejectsBeside(schema, changed, settings));
        schemas.add(rejects ? moved.unknownFields(UnknownFields.REJECT) : moved);
        return written.withSchemas(schemas);
    }

    Annotated onParameter(PagedParameter parameter, Annotated written) {
        List<Schema> schemas = new ArrayList<>();
        written.schemas()
                .forEach(schema -> schemas.add(MovedRules.without(
                        schema,
                        line -> lines.isChanged(parameter, line),
                        path -> lines.isSkipped(parameter, path)
                                || (!parameter.isObjectAt(path)
                                        && !withInputs(parameter.routesInside(path))
                                                .isEmpty()))));
        if (!lines.leftOn(parameter).isEmpty()) {
            schemas.add(SchemaDefinition.of(lines.leftOn(parameter)));
        }
        return written.withSchemas(schemas);
    }

    /** Whether a label or message on the method is for paging alone. */
    private boolean leavesMethod(PathPattern path) {
        String name = ParsedLine.firstOf(path);
        return !withInputs(routes.candidates(path)).isEmpty()
                && !lines.isTaken(name)
                && objects.stream()
                        .noneMatch(
                                each -> each.input().name().equals(name) && each.isObjectAt(ParsedLine.restOf(path)));
    }

    private List<Route> withInputs(List<Route> found) {
        return found.stream().filter(route -> added.containsKey(route.part())).toList();
    }

    private void addTexts(
            Annotated from,
            Function<PathPattern, List<Route>> routesOf,
            Map<String, String> labels,
            Map<String, String> messages) {
        from.labels()
                .forEach((path, label) -> withInputs(routesOf.apply(PathPattern.parse(path)))
                        .forEach(route -> labels.put(pathOf(route).toString(), label)));
        from.messages().forEach((key, text) -> {
            int dot = key.lastIndexOf('.');
            if (dot >= 0) {
                withInputs(routesOf.apply(PathPattern.parse(key.substring(0, dot))))
                        .forEach(route -> messages.put(pathOf(route) + key.substring(dot), text));
            }
        });
    }

    private PathPattern pathOf(Route route) {
        String name = Objects.requireNonNull(added.get(route.part())).name();
        return PathPattern.ROOT.plus(Segment.named(name)).plus(route.inside());
    }
}
