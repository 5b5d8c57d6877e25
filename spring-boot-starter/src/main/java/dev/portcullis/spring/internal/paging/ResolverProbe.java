package dev.portcullis.spring.internal.paging;

import java.util.EnumMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds a resolver's {@link PagingFormat} by giving it sample parameters and seeing which part of its answer follows.
 * Spring Data's resolvers have no public getters for their settings, and an application may write its own.
 */
public final class ResolverProbe {
    private final PagingResolver resolver;
    private final Set<String> read = new LinkedHashSet<>();

    private ResolverProbe(PagingResolver resolver) {
        this.resolver = resolver;
    }

    /** Null if the resolver asks for no request parameter by name. */
    public static @Nullable PagingFormat formatOf(PagingResolver resolver) {
        return new ResolverProbe(resolver).format();
    }

    private @Nullable PagingFormat format() {
        Object fallback = answer(Map.of());
        List<String> asked = List.copyOf(read);
        if (asked.isEmpty()) {
            return null;
        }

        Map<PagingPart, String> names = new EnumMap<>(PagingPart.class);
        int firstPage = 0;
        // Where the fallback is unpaged, a page and a size count only together.
        for (String size : asked) {
            for (String page : asked) {
                if (page.equals(size) || !setsSize(size, page)) {
                    continue;
                }
                names.put(PagingPart.SIZE, size);
                Integer second = pageFor(Map.of(size, "2", page, "2"));
                if (second != null && Objects.equals(pageFor(Map.of(size, "2", page, "3")), second + 1)) {
                    names.put(PagingPart.PAGE, page);
                    firstPage = 2 - second;
                }
            }
        }

        List<String> others =
                asked.stream().filter(name -> !names.containsValue(name)).toList();
        String sort = others.stream()
                .filter(name -> sortsBy(name, "a").contains("a"))
                .findFirst()
                // A resolver may know which properties there are, and refuse the sample.
                .or(() -> others.stream()
                        .filter(name -> others.size() == 1 && !movesPage(name))
                        .findFirst())
                .orElse(null);
        if (sort != null) {
            names.put(PagingPart.SORT, sort);
        }
        boolean commas = sort != null && sortsBy(sort, "a,b").contains("b");
        return new PagingFormat(names, Set.copyOf(read), firstPage, commas, fallback);
    }

    private boolean setsSize(String size, String other) {
        return Stream.of(1, 2)
                .allMatch(sample -> sample.equals(
                        PagingValues.number(answer(Map.of(size, sample.toString(), other, "2")), PagingPart.SIZE, 0)));
    }

    /** Tells an offset from a sort. */
    private boolean movesPage(String name) {
        Integer moved = pageFor(Map.of(name, "100000"));
        return moved != null && !moved.equals(pageFor(Map.of()));
    }

    private @Nullable Integer pageFor(Map<String, String> parameters) {
        return PagingValues.number(answer(parameters), PagingPart.PAGE, 0);
    }

    private List<String> sortsBy(String name, String text) {
        return PagingValues.properties(answer(Map.of(name, text)));
    }

    /** Null if the resolver refuses the sample, or needs more of a request than its parameters. */
    private @Nullable Object answer(Map<String, String> parameters) {
        try {
            return resolver.resolve(name -> {
                read.add(name);
                String text = parameters.get(name);
                return text == null ? null : List.of(text);
            });
        } catch (RuntimeException refused) {
            return null;
        }
    }
}
