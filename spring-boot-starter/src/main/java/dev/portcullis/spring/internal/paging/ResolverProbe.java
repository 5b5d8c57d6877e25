package dev.portcullis.spring.internal.paging;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a resolver's {@link PagingFormat} by giving it sample parameters and seeing which part of its answer follows.
 * Spring Data's resolvers have no public getters for their settings, and an application may write its own. It guesses
 * nothing: a part that no sample moves is unknown.
 */
public final class ResolverProbe {
    private static final int MOST_ROUNDS = 5;

    private final PagingResolver resolver;
    private final Set<String> read = new LinkedHashSet<>();
    private final @Nullable Object fallback;
    private boolean answered;

    private ResolverProbe(PagingResolver resolver) {
        this.resolver = resolver;
        this.fallback = answer(Map.of());

        // A resolver may ask for one parameter only once it has another.
        Map<String, String> all = new HashMap<>();
        for (int round = 0; round < MOST_ROUNDS && all.size() < read.size(); round++) {
            read.forEach(name -> all.put(name, "2"));
            answer(all);
        }
    }

    /** The request parameters that a resolver asks for by name. */
    public static Set<String> namesAskedBy(PagingResolver resolver) {
        return Set.copyOf(new ResolverProbe(resolver).read);
    }

    /** Null if the resolver never answers. {@code configured} has the names for the parts that are not found. */
    public static @Nullable PagingFormat formatOf(PagingResolver resolver, PagingFormat configured) {
        return new ResolverProbe(resolver).format(configured);
    }

    private @Nullable PagingFormat format(PagingFormat configured) {
        List<String> asked = List.copyOf(read);
        boolean pageable = configured.names().containsKey(PagingPart.SIZE);

        // Where the fallback is unpaged, a part counts only together with those before it.
        List<String> sizes = asked.stream()
                .filter(name -> pageable && asked.stream().anyMatch(other -> setsSize(name, other)))
                .toList();
        Map<String, String> sized = withFirst(Map.of(), sizes, "2");
        List<String> pages =
                asked.stream().filter(name -> pageable && setsPage(name, sized)).toList();
        Map<String, String> paged = withFirst(sized, pages, "2");
        List<String> sorts = asked.stream()
                .filter(name -> sortsBy(with(paged, name, "a")).contains("a"))
                .toList();

        Integer second = pages.isEmpty() ? null : pageFor(paged);
        boolean commas = sortsBy(withFirst(paged, sorts, "a,b")).contains("b");
        List<String> added = new ArrayList<>(sorts.isEmpty() ? List.of() : sortsBy(withFirst(paged, sorts, "a")));
        added.remove("a");

        Map<PagingPart, List<String>> found =
                Map.of(PagingPart.PAGE, pages, PagingPart.SIZE, sizes, PagingPart.SORT, sorts);
        Map<PagingPart, List<String>> names = new EnumMap<>(configured.names());
        Set<PagingPart> unknown = EnumSet.noneOf(PagingPart.class);
        for (PagingPart part : configured.names().keySet()) {
            List<String> its = Objects.requireNonNull(found.get(part));
            if (its.isEmpty()) {
                unknown.add(part);
                read.addAll(configured.namesOf(part));
            } else {
                names.put(part, its);
            }
        }
        int firstPage = second == null ? configured.firstPage() : 2 - second;
        return answered
                ? new PagingFormat(names, unknown, Set.copyOf(read), firstPage, commas, List.copyOf(added), fallback)
                : null;
    }

    private boolean setsSize(String name, String other) {
        return Stream.of(1, 2)
                .allMatch(sample -> sample.equals(PagingValues.number(
                        answer(with(Map.of(other, "2"), name, sample.toString())), PagingPart.SIZE, 0)));
    }

    private boolean setsPage(String name, Map<String, String> others) {
        Integer second = pageFor(with(others, name, "2"));
        return second != null && Objects.equals(pageFor(with(others, name, "3")), second + 1);
    }

    private static Map<String, String> withFirst(Map<String, String> parameters, List<String> names, String text) {
        return names.isEmpty() ? parameters : with(parameters, names.get(0), text);
    }

    private static Map<String, String> with(Map<String, String> parameters, String name, String text) {
        Map<String, String> more = new HashMap<>(parameters);
        more.put(name, text);
        return more;
    }

    private @Nullable Integer pageFor(Map<String, String> parameters) {
        return PagingValues.number(answer(parameters), PagingPart.PAGE, 0);
    }

    private List<String> sortsBy(Map<String, String> parameters) {
        return PagingValues.properties(answer(parameters));
    }

    /** Null if the resolver refuses the sample, or needs more of a request than its parameters. */
    private @Nullable Object answer(Map<String, String> parameters) {
        try {
            Object value = resolver.resolve(name -> {
                read.add(name);
                String text = parameters.get(name);
                return text == null ? null : List.of(text);
            });
            answered |= value != null;
            return value;
        } catch (RuntimeException refused) {
            return null;
        }
    }
}
