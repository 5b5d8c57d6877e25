package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.spring.internal.method.PagedParameter.Part;
import dev.portcullis.spring.internal.method.PagedParameter.Route;
import dev.portcullis.spring.internal.paging.PagingPart;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells which rules are for the page, size or sort of a Pageable or Sort. A path on the method keeps whatever meaning it
 * has without paging, so its first name is, in this order:
 *
 * <ol>
 *   <li>a parameter that is checked anyway, be it a Pageable or not;
 *   <li>a field of a form or body. A map has any field, and for a rule such as {@code prohibited} so has a body;
 *   <li>any other Pageable or Sort;
 *   <li>a page, size or sort.
 * </ol>
 *
 * A Pageable or Sort object keeps its custom rules, and a line that only asks for its presence. Its other rules go to its
 * parts. {@code exclude} never does, since it only makes a name known. {@link SharedFields} takes over for a field that
 * has a part's name.
 *
 * @param checked those of {@code paged} that are inputs even without rules on paging
 */
record PagingRoutes(List<PagedParameter> paged, List<PagedParameter> checked, FieldOwners fields) {

    /** Rules for a part, by their path inside it. */
    record Move(Part part, ParsedLine line) {}

    /** What becomes of a line. {@code staying} has the rules that are left at its path. */
    record Split(ParsedLine staying, List<Move> moves) {
        static Split none(ParsedLine line) {
            return new Split(line, List.of());
        }

        boolean changes(ParsedLine line) {
            return staying.rules().size() < line.rules().size();
        }
    }

    /** The input other than a Pageable or Sort that has a name, or null. */
    @Nullable
    Input ownerOf(String name) {
        PagedParameter parameter = named(name);
        if (parameter != null && checked.contains(parameter)) {
            return null;
        }

        Input declaring = fields.declaring(name);
        // Beside a map, `pageable.size` could not be written otherwise. `page` and `sort` are likely keys, though.
        boolean onlyParameter = parameter != null && !isUsual(name);
        return declaring == null && fields.mainIsOpen() && !onlyParameter ? fields.main() : declaring;
    }

    /** The same for a line on the method. */
    @Nullable
    Input ownerOf(ParsedLine line) {
        String name = line.name();
        Input owner = ownerOf(name);
        Input main = fields.main();
        PagedParameter parameter = named(name);
        if (owner != null
                || main == null
                || (parameter != null && checked.contains(parameter))
                || !(line.has(Trait.SENT_ONLY) || line.has(Trait.RENAMES))) {
            return owner;
        }

        // What a form lacks is only a request parameter, which is the part itself if the resolver reads that name.
        boolean isPart = FieldOwners.reads(main, name, name)
                && !line.has(Trait.RENAMES)
                && byName(line.path()).stream()
                        .anyMatch(route -> route.part().sentNames().contains(name));
        return isPart ? null : main;
    }

    /** The Pageable or Sort that a line on the method starts at, or null. */
    @Nullable
    PagedParameter parameterOf(ParsedLine line) {
        PagedParameter parameter = ownerOf(line) == null ? named(line.name()) : null;
        if (parameter == null || checked.contains(parameter)) {
            return parameter;
        }

        boolean forPart = line.path().size() == 1
                && !line.has(PagingRoutes::isCustom)
                && !line.has(Trait.SORTS)
                && !byName(line.path()).isEmpty();
        return forPart ? null : parameter;
    }

    private @Nullable PagedParameter named(String name) {
        return paged.stream()
                .filter(each -> each.input().name().equals(name))
                .findFirst()
                .orElse(null);
    }

    boolean isUsual(String name) {
        return paged.stream().anyMatch(each -> each.usualNames().contains(name));
    }

    Split ofMethod(ParsedLine line) {
        if (line.name().isEmpty() || ownerOf(line) != null) {
            return Split.none(line);
        }

        PagedParameter parameter = parameterOf(line);
        if (parameter == null) {
            return move(line, rule -> rule.has(Trait.ALWAYS_EXCLUDES), byName(line.path()));
        }
        Split split = ofParameter(parameter, line.at(ParsedLine.restOf(line.path())), line.path());
        return new Split(split.staying().at(line.path()), split.moves());
    }

    Split ofParameter(PagedParameter parameter, ParsedLine line) {
        return ofParameter(parameter, line, PathPattern.ROOT);
    }

    /** {@code onMethod} is the path as the method has it, where {@code page} may name a Pageable and a page at once. */
    private Split ofParameter(PagedParameter parameter, ParsedLine line, PathPattern onMethod) {
        boolean object = parameter.isObjectAt(line.path());
        if (object && !line.has(rule -> !fitsObject(rule))) {
            return Split.none(line);
        }

        Predicate<Call> stays = rule -> rule.has(Trait.ALWAYS_EXCLUDES) || (object && isCustom(rule));
        List<Route> routes = Stream.concat(parameter.routesInside(line.path()).stream(), byName(onMethod).stream())
                .distinct()
                .toList();
        if (parameter.isSort() || line.path().size() > 0 || !line.has(Trait.SORTS)) {
            return move(line, stays, routes);
        }

        // On a Pageable, `sortable` takes its line to the sort, apart from a bound, which may be meant for the page.
        Split sort = move(line, stays.or(rule -> rule.has(Trait.READS_TYPE)), parameter.sortRoutes(PathPattern.ROOT));
        Split rest = move(sort.staying(), stays, routes);
        return new Split(
                rest.staying(),
                Stream.concat(rest.moves().stream(), sort.moves().stream()).toList());
    }

    private static Split move(ParsedLine line, Predicate<Call> stays, List<Route> routes) {
        if (routes.isEmpty()) {
            return Split.none(line);
        }

        ParsedLine leaving = line.only(stays.negate());
        boolean idle = line.has(rule -> rule.has(Trait.ALWAYS_EXCLUDES))
                && !leaving.has(rule -> !ParsedLine.checksNothing(rule));
        List<Move> moves = new ArrayList<>();
        if (!idle && !leaving.isEmpty()) {
            routes.forEach(route -> moves.add(new Move(route.part(), leaving.at(route.inside()))));
        }
        return new Split(line.only(stays), moves);
    }

    /** The parts that a path on the method could be about, whoever else has its name. */
    List<Route> candidates(PathPattern path) {
        PagedParameter parameter = named(ParsedLine.firstOf(path));
        Stream<Route> inside =
                parameter == null ? Stream.empty() : parameter.routesInside(ParsedLine.restOf(path)).stream();
        return Stream.concat(inside, byName(path).stream()).distinct().toList();
    }

    private List<Route> byName(PathPattern path) {
        return paged.stream().flatMap(each -> each.routes(path).stream()).toList();
    }

    /** An object is always there, so to forbid it, or to ask for it together with a part, must mean what was sent. */
    private boolean fitsObject(Call rule) {
        return rule.definition().isCustom()
                || ParsedLine.checksNothing(rule)
                || !rule.groups().isEmpty()
                || (rule.has(Trait.PRESENCE)
                        && !rule.has(Trait.FORBIDS)
                        && ParsedLine.mentionedBy(rule).noneMatch(this::isUsual));
    }

    static boolean isCustom(Call rule) {
        return ParsedLine.withNested(rule).anyMatch(each -> each.definition().isCustom());
    }

    /** Whether a path on a Sort names what only a Pageable has, as a schema for both kinds of parameter does. */
    static boolean isBeyond(PagedParameter parameter, PathPattern path) {
        return parameter.isSort()
                && Stream.of(PagingPart.PAGE, PagingPart.SIZE)
                        .anyMatch(kind -> kind.usualName().equals(ParsedLine.firstOf(path)));
    }
}
