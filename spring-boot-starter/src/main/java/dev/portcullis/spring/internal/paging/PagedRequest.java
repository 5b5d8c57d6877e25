package dev.portcullis.spring.internal.paging;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One request's Pageable or Sort. The resolver makes it from the request's parameters, with whatever the rules' defaults
 * and transforms have put in their place. Not thread-safe.
 */
public final class PagedRequest {
    private static final Pattern BETWEEN_PROPERTIES = Pattern.compile("[^\\p{L}\\d_.]+");

    private final PagingFormat format;
    private final PagingResolver resolver;
    private final Function<String, @Nullable List<String>> sent;

    /** An empty list stands for a parameter that is taken out. */
    private final Map<String, List<String>> replaced = new HashMap<>();

    private final Set<PagingPart> refused = EnumSet.noneOf(PagingPart.class);
    private @Nullable List<?> sortProperties;
    private @Nullable Object resolved;
    private boolean stale = true;

    public PagedRequest(PagingFormat format, PagingResolver resolver, Function<String, @Nullable List<String>> sent) {
        this.format = format;
        this.resolver = resolver;
        this.sent = sent;
    }

    /** The first of a part's parameters that the request has, or else its main one. */
    public String nameOf(PagingPart part) {
        List<String> names = format.namesOf(part);
        for (String name : names) {
            if (sent.apply(name) != null) {
                return name;
            }
        }
        return names.get(0);
    }

    /** The values of a part's parameter, or null if it has none. */
    public @Nullable List<String> texts(PagingPart part) {
        return texts(nameOf(part));
    }

    private @Nullable List<String> texts(String name) {
        List<String> texts = replaced.containsKey(name) ? replaced.get(name) : sent.apply(name);
        return texts == null || texts.isEmpty() ? null : texts;
    }

    /** Sets a part's parameter, and takes out its others. */
    public void replace(PagingPart part, List<String> texts) {
        String chosen = nameOf(part);
        for (String name : format.namesOf(part)) {
            List<String> its = name.equals(chosen) ? texts : List.of();
            stale |= !its.equals(replaced.put(name, its));
        }
    }

    /** The page or size that the method gets, or null. An unpaged result is as large as a page can be. */
    public @Nullable Integer number(PagingPart part) {
        return numberIn(resolved(), part);
    }

    /** Whether a page or size is the one that a request without parameters gets. */
    public boolean isDefault(PagingPart part) {
        Integer usual = numberIn(format.fallback(), part);
        return Objects.equals(
                number(part), usual == null && part == PagingPart.PAGE ? (Integer) format.firstPage() : usual);
    }

    private @Nullable Integer numberIn(@Nullable Object value, PagingPart part) {
        Integer number = PagingValues.number(value, part, format.firstPage());
        return number == null && value != null && part == PagingPart.SIZE ? (Integer) Integer.MAX_VALUE : number;
    }

    /** Gives the sort these properties in place of those that the resolver reads. */
    public void sortBy(List<?> properties) {
        sortProperties = properties;
    }

    /**
     * The properties that the request sorts by, whichever parameter gave them. They are none where the resolver takes the
     * application's default, and leave out what it adds to any sort.
     */
    public List<String> requestedProperties() {
        List<String> properties = new ArrayList<>(PagingValues.properties(resolved()));
        // Text without a property, such as `sort=desc`, leads to the default too.
        if (properties.isEmpty()
                || (!isSent(properties.get(0)) && PagingValues.sortAlike(resolved, format.fallback()))) {
            return List.of();
        }

        addedPlaces(properties).descendingSet().forEach(place -> properties.remove(place.intValue()));
        return properties;
    }

    /** Where the resolver has added a property. One that is there only once may be the client's. */
    private NavigableSet<Integer> addedPlaces(List<String> properties) {
        NavigableSet<Integer> places = new TreeSet<>();
        for (String added : format.alwaysSorted()) {
            int last = properties.lastIndexOf(added);
            if (last >= 0 && (last > properties.indexOf(added) || !isSent(added))) {
                places.add(last);
            }
        }
        return places;
    }

    private boolean isSent(String property) {
        return Objects.requireNonNullElse(texts(PagingPart.SORT), List.<String>of()).stream()
                .filter(Objects::nonNull)
                .flatMap(BETWEEN_PROPERTIES::splitAsStream)
                .anyMatch(property::equals);
    }

    /** Whether the resolver has failed on a part's parameter. The value is then made without it. */
    public boolean isRefused(PagingPart part) {
        resolved();
        return refused.contains(part);
    }

    /** The argument for the method. */
    public @Nullable Object value() {
        if (sortProperties == null) {
            return resolved();
        }

        List<String> before = PagingValues.properties(resolved());
        List<Object> after = new ArrayList<>(sortProperties);
        addedPlaces(before).forEach(place -> after.add(Math.min(place, after.size()), before.get(place)));
        return PagingValues.withProperties(resolved, after);
    }

    private @Nullable Object resolved() {
        if (stale) {
            refused.clear();
            resolved = resolveLeavingOutRefused();
            stale = false;
        }
        return resolved;
    }

    /** Spring Data throws for some texts, such as a sort with a stray {@code %}, which would end in a server error. */
    private @Nullable Object resolveLeavingOutRefused() {
        try {
            return resolveWithout(Set.of());
        } catch (IllegalArgumentException | IllegalStateException | ArithmeticException failure) {
            for (Set<PagingPart> suspects : List.of(
                    Set.of(PagingPart.SORT),
                    Set.of(PagingPart.SIZE),
                    Set.of(PagingPart.PAGE),
                    Set.of(PagingPart.SORT, PagingPart.SIZE))) {
                try {
                    Object value = resolveWithout(suspects);
                    refused.addAll(suspects);
                    return value;
                } catch (IllegalArgumentException | IllegalStateException | ArithmeticException again) {
                    // Another parameter is to blame, or none.
                }
            }
            throw failure;
        }
    }

    private @Nullable Object resolveWithout(Set<PagingPart> parts) {
        List<String> leftOut = parts.stream()
                .filter(format.names()::containsKey)
                .flatMap(part -> format.namesOf(part).stream())
                .toList();
        Function<String, @Nullable List<String>> parameters = name -> leftOut.contains(name) ? null : texts(name);
        Object value = resolver.resolve(parameters);

        // With an unpaged fallback, a size without a page would be checked and then ignored.
        String size = format.names().containsKey(PagingPart.SIZE) ? nameOf(PagingPart.SIZE) : null;
        boolean checkedSize = size != null && replaced.containsKey(size) && parameters.apply(size) != null;
        if (checkedSize && PagingValues.number(value, PagingPart.SIZE, 0) == null) {
            String page = nameOf(PagingPart.PAGE);
            List<String> first = List.of(String.valueOf(format.firstPage()));
            return resolver.resolve(name -> name.equals(page) ? first : parameters.apply(name));
        }
        return value;
    }
}
