package dev.portcullis.spring.internal.paging;

import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One request's Pageable or Sort. The resolver makes it from the request's parameters, with whatever the rules' defaults
 * and transforms have put in their place. Not thread-safe.
 */
public final class PagedRequest {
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

    /** The values of a part's parameter, or null if it has none. */
    public @Nullable List<String> texts(PagingPart part) {
        return texts(format.nameOf(part));
    }

    private @Nullable List<String> texts(String name) {
        List<String> texts = replaced.containsKey(name) ? replaced.get(name) : sent.apply(name);
        return texts == null || texts.isEmpty() ? null : texts;
    }

    public void replace(PagingPart part, List<String> texts) {
        stale |= !texts.equals(replaced.put(format.nameOf(part), texts));
    }

    /** Gives the sort these properties in place of those that the resolver reads. */
    public void sortBy(List<?> properties) {
        sortProperties = properties;
    }

    /** The properties that the request sorts by, which are none where the resolver takes the application's default. */
    public List<String> requestedProperties() {
        List<String> properties = PagingValues.properties(resolved());
        List<String> texts = texts(PagingPart.SORT);
        if (texts == null || properties.isEmpty()) {
            return List.of();
        }

        // Text without a property, such as `sort=desc`, leads to the default too.
        boolean named = texts.stream().anyMatch(text -> text != null && text.contains(properties.get(0)));
        return named || !PagingValues.sortAlike(resolved, format.fallback()) ? properties : List.of();
    }

    /** Whether the resolver has failed on a part's parameter. The value is then made without it. */
    public boolean isRefused(PagingPart part) {
        resolved();
        return refused.contains(part);
    }

    /** The argument for the method. */
    public @Nullable Object value() {
        return sortProperties == null ? resolved() : PagingValues.withProperties(resolved(), sortProperties);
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
        } catch (IllegalArgumentException | IllegalStateException failure) {
            for (Set<PagingPart> suspects : List.of(
                    Set.of(PagingPart.SORT),
                    Set.of(PagingPart.SIZE),
                    Set.of(PagingPart.PAGE),
                    Set.of(PagingPart.SORT, PagingPart.SIZE))) {
                try {
                    Object value = resolveWithout(suspects);
                    refused.addAll(suspects);
                    return value;
                } catch (IllegalArgumentException | IllegalStateException again) {
                    // Another parameter is to blame, or none.
                }
            }
            throw failure;
        }
    }

    private @Nullable Object resolveWithout(Set<PagingPart> parts) {
        List<String> leftOut = parts.stream()
                .filter(format.names()::containsKey)
                .map(format::nameOf)
                .toList();
        Function<String, @Nullable List<String>> parameters = name -> leftOut.contains(name) ? null : texts(name);
        Object value = resolver.resolve(parameters);

        // With an unpaged fallback, a size without a page would be checked and then ignored.
        String page = format.names().get(PagingPart.PAGE);
        String size = format.names().get(PagingPart.SIZE);
        boolean checkedSize = size != null && replaced.containsKey(size) && parameters.apply(size) != null;
        if (checkedSize && PagingValues.number(value, PagingPart.SIZE, 0) == null) {
            List<String> first = List.of(String.valueOf(format.firstPage()));
            return resolver.resolve(name -> name.equals(page) ? first : parameters.apply(name));
        }
        return value;
    }
}
