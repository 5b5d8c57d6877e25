package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.internal.data.Sorts;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.jackson.JsonNames;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Syntax;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spring.internal.form.FormShape;
import dev.portcullis.spring.internal.paging.PagingFormat;
import dev.portcullis.spring.internal.paging.PagingPart;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.TypeDescriptor;
import tools.jackson.databind.ObjectMapper;

/** Tells which request parameters of a handler's Pageables and Sorts a path is about, if any. */
final class PagingRoutes {
    private final ValidatedMethod method;
    private final List<Paged> paged;
    private final List<Input> others;
    private final @Nullable Input main;
    private final WebStack stack;

    /** A parameter of the method that is a Pageable or a Sort. */
    record Paged(Input input, PagingFormat format) {
        boolean isSort() {
            return input.type().raw().getName().equals(Sorts.SORT);
        }
    }

    /** One of its request parameters. */
    record Target(Paged owner, PagingPart part) {
        String sentName() {
            return owner.format().nameOf(part);
        }

        boolean isCalled(String name) {
            return name.equals(part.usualName()) || name.equals(sentName());
        }
    }

    /** {@code inside} is empty, or leads to the properties of a sort. */
    record Route(Target target, PathPattern inside) {}

    /** @param others the inputs that are no Pageable or Sort */
    PagingRoutes(ValidatedMethod method, List<Paged> paged, List<Input> others, WebStack stack) {
        this.method = method;
        this.paged = paged;
        this.others = others;
        this.main = new Routes(method, others).main();
        this.stack = stack;
    }

    List<Target> targets() {
        return paged.stream().flatMap(PagingRoutes::targetsOf).toList();
    }

    static Stream<Target> targetsOf(Paged owner) {
        return owner.format().names().keySet().stream().map(part -> new Target(owner, part));
    }

    /** Where a path on the method leads, whether or not a {@linkplain #rival rival} has its first name. */
    List<Route> fromMethod(PathPattern path, List<Call> rules) {
        if (path.size() == 0) {
            return List.of();
        }

        Set<Route> routes = new LinkedHashSet<>();
        for (Paged each : paged) {
            if (each.input().name().equals(first(path))) {
                routes.addAll(fromParameter(each, rest(path), rules));
                if (routes.isEmpty() && (path.size() > 1 || areForObject(rules))) {
                    return List.of();
                }
            }
        }
        paged.forEach(each -> routes.addAll(byName(each, path)));
        return List.copyOf(routes);
    }

    /** Where a path inside a Pageable or Sort leads. Nowhere if it is about the Java object, as {@code pageSize} is. */
    List<Route> fromParameter(Paged owner, PathPattern path, List<Call> rules) {
        boolean toSort = owner.isSort() || (path.size() == 0 && sorts(rules));
        PathPattern named =
                toSort ? PathPattern.ROOT.plus(Segment.named("sort")).plus(path) : path;
        return byName(owner, named).stream()
                // Only the sort is an object of its own, for a custom rule to take or a path to lead into.
                .filter(route -> route.target().part() != PagingPart.SORT
                        || (route.inside().size() == 0
                                ? !areForObject(rules)
                                : route.inside().size() == 1))
                .toList();
    }

    private static List<Route> byName(Paged owner, PathPattern path) {
        if (path.size() == 0) {
            return List.of();
        }

        PathPattern inside = rest(path);
        boolean toItems =
                inside.size() > 0 && (inside.segments().get(0).wildcard() || Containers.index(first(inside)) >= 0);
        return targetsOf(owner)
                .filter(target -> target.isCalled(first(path)))
                .filter(target -> inside.size() == 0 || (toItems && target.part() == PagingPart.SORT))
                .map(target -> new Route(target, inside))
                .toList();
    }

    private static boolean sorts(List<Call> rules) {
        return rules.stream()
                .anyMatch(
                        rule -> rule.has(Trait.SORTS) || rule.groups().stream().anyMatch(PagingRoutes::sorts));
    }

    /** The application's own rule on a Pageable or Sort gets that object. */
    private static boolean areForObject(List<Call> rules) {
        return rules.stream().anyMatch(rule -> rule.definition().isCustom())
                && rules.stream()
                        .allMatch(rule -> rule.definition().isCustom()
                                || rule.has(Trait.PRESENCE)
                                || rule.has(Trait.NULLABLE)
                                || rule.has(Trait.OPTIONAL)
                                || rule.has(Trait.MODIFIER)
                                || rule.definition().syntax() == Syntax.REST);
    }

    /** The parameter that has a name, or else the form or body that has a field of it. A rule on the name is theirs. */
    @Nullable
    Input rival(String name) {
        // As for any parameter, its own name comes before a field's.
        if (paged.stream().anyMatch(each -> each.input().name().equals(name))) {
            return null;
        }

        Stream<Input> parameters = others.stream()
                .filter(input -> name.equals(input.name()) || name.equals(Inputs.javaName(method, input.index())));
        Stream<Input> forms = others.stream()
                .filter(input ->
                        input.role() == Input.Role.FORM && FormShape.has(new TypeDescriptor(input.emitted()), name));
        return Stream.concat(parameters, forms)
                .findFirst()
                .orElseGet(() -> main != null && main.role() != Input.Role.FORM && mayHave(main, name) ? main : null);
    }

    /** A map or a tree may have any field, and a body's field has a Java name and a JSON name. */
    private boolean mayHave(Input body, String name) {
        TypedPosition position = JavaTypes.position(body.type());
        if (position.layout() instanceof Layout.Dictionary
                || position.layout() instanceof Layout.Anything
                || position.layout().anyObject(object -> object.named(name) != null)) {
            return true;
        }

        ObjectMapper mapper =
                body.role() == Input.Role.BODY ? stack.jsonMapper(body.type().raw()) : null;
        return mapper != null
                && position.layout()
                        .objects()
                        .flatMap(object -> object.properties().stream())
                        .map(property -> JsonNames.of(mapper, body.type(), new Path(List.of(property.name()))))
                        .anyMatch(json -> json.segments().equals(List.of(name)));
    }

    static String first(PathPattern path) {
        return path.segments().get(0).name();
    }

    private static PathPattern rest(PathPattern path) {
        return new PathPattern(path.segments().subList(1, path.size()));
    }
}
