package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.PathPattern.Segment;
import dev.portcullis.spring.internal.paging.PagingFormat;
import dev.portcullis.spring.internal.paging.PagingPart;
import dev.portcullis.spring.internal.paging.PagingResolver;
import dev.portcullis.spring.internal.paging.ResolverProbe;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** A method's parameter that is a Pageable or a Sort. Its resolver is not called until a rule needs the answer. */
final class PagedParameter {
    private static final String SORT = PagingPart.SORT.usualName();

    private final Input input;
    private final List<PagingPart> parts;
    private final boolean fromRequest;
    private final PagingFormat configured;
    private final Supplier<Set<String>> asked;
    private final Supplier<Optional<PagingFormat>> probed;

    /** Its page, size or sort. */
    record Part(PagedParameter owner, PagingPart kind) {
        List<String> sentNames() {
            return owner.format().namesOf(kind);
        }
    }

    /** {@code inside} is empty, or leads to the properties of a sort. */
    record Route(Part part, PathPattern inside) {}

    /** {@code stack} is null for a method that is no handler. */
    PagedParameter(Input input, @Nullable WebStack stack, UnaryOperator<String> placeholders) {
        this.input = input;
        this.parts = PagingPart.of(input.parameter().getParameterType());
        this.fromRequest = stack != null && (input.source() == Source.ARGUMENT || input.role() == Input.Role.FORM);
        this.configured = PagingFormat.ofProperties(input.parameter(), placeholders);

        PagingResolver resolver = stack != null && fromRequest ? stack.pagingResolver(input.parameter()) : null;
        this.asked = SingletonSupplier.<Set<String>>of(
                () -> resolver == null ? Set.of() : ResolverProbe.namesAskedBy(resolver))::obtain;
        this.probed = SingletonSupplier.<Optional<PagingFormat>>of(() -> resolver == null
                ? Optional.of(configured)
                : Optional.ofNullable(ResolverProbe.formatOf(resolver, configured)))::obtain;
    }

    Input input() {
        return input;
    }

    boolean isSort() {
        return parts.size() == 1;
    }

    PagingFormat format() {
        return probed.get().orElse(configured);
    }

    /** There are none if it is only a Java object, as a service's argument or a request's attribute is. */
    List<Part> parts() {
        return fromRequest && probed.get().isPresent()
                ? parts.stream().map(kind -> new Part(this, kind)).toList()
                : List.of();
    }

    /** The names of its parts in Spring Data's defaults and in Boot's properties. */
    Set<String> usualNames() {
        Set<String> names = new HashSet<>(configured.read());
        parts.forEach(kind -> names.add(kind.usualName()));
        return names;
    }

    /** The parameters that the resolver asks for. They cost fewer calls of it than the whole format. */
    Set<String> askedNames() {
        return asked.get();
    }

    /** Where a path such as {@code size} or {@code sort.*} leads. A part goes by its usual name and by those that are sent. */
    List<Route> routes(PathPattern path) {
        String name = ParsedLine.firstOf(path);
        if (name.isEmpty() || !(usualNames().contains(name) || askedNames().contains(name))) {
            return List.of();
        }

        PathPattern inside = ParsedLine.restOf(path);
        boolean toItems = inside.size() == 1
                && (inside.segments().get(0).wildcard() || Containers.index(ParsedLine.firstOf(inside)) >= 0);
        return parts().stream()
                .filter(part ->
                        name.equals(part.kind().usualName()) || part.sentNames().contains(name))
                .filter(part -> inside.size() == 0 || (toItems && part.kind() == PagingPart.SORT))
                .map(part -> new Route(part, inside))
                .toList();
    }

    /** The same for a path that is written on the parameter, where a Sort need not say {@code sort}. */
    List<Route> routesInside(PathPattern path) {
        List<Route> named = routes(path);
        return named.isEmpty() && isSort() ? sortRoutes(path) : named;
    }

    List<Route> sortRoutes(PathPattern inside) {
        return routes(PathPattern.ROOT.plus(Segment.named(SORT)).plus(inside));
    }

    /** Whether a path inside the parameter names a Pageable or Sort object. */
    boolean isObjectAt(PathPattern path) {
        return path.size() == 0
                || (!isSort() && path.size() == 1 && ParsedLine.firstOf(path).equals(SORT));
    }
}
