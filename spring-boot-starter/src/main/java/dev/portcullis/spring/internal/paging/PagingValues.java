package dev.portcullis.spring.internal.paging;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.Sort;

/** Reads and changes the parts of a value that is a Pageable, a Sort or null. */
public final class PagingValues {
    private PagingValues() {}

    /** The page as a client counts it, or the size. Null unless the value is paged. */
    public static @Nullable Integer number(@Nullable Object value, PagingPart part, int firstPage) {
        if (!(value instanceof Pageable pageable) || pageable.isUnpaged()) {
            return null;
        }
        return part == PagingPart.SIZE ? pageable.getPageSize() : pageable.getPageNumber() + firstPage;
    }

    public static List<String> properties(@Nullable Object value) {
        return sortOf(value).map(Sort.Order::getProperty).toList();
    }

    static boolean sortAlike(@Nullable Object one, @Nullable Object other) {
        return sortOf(one).equals(sortOf(other));
    }

    private static Sort sortOf(@Nullable Object value) {
        return value instanceof Pageable pageable
                ? pageable.getSort()
                : value instanceof Sort sort ? sort : Sort.unsorted();
    }

    /** The value with another page or size. One that is unpaged gets pages only from a size. */
    public static @Nullable Object withNumber(@Nullable Object value, PagingPart part, int number, int firstPage) {
        if (!(value instanceof Pageable pageable) || (pageable.isUnpaged() && part == PagingPart.PAGE)) {
            return value;
        }
        return part == PagingPart.PAGE
                ? pageable.withPage(number - firstPage)
                : PageRequest.of(pageable.isPaged() ? pageable.getPageNumber() : 0, number, pageable.getSort());
    }

    /** The value sorted by what transforms have made of its properties. Each keeps its direction. */
    public static @Nullable Object withProperties(@Nullable Object value, List<?> properties) {
        if (value == null || properties.equals(properties(value))) {
            return value;
        }

        List<Sort.Order> before = sortOf(value).toList();
        Map<String, Sort.Order> byName = new HashMap<>();
        before.forEach(order -> byName.putIfAbsent(order.getProperty(), order));
        List<Sort.Order> after = new ArrayList<>();
        for (int i = 0; i < properties.size(); i++) {
            if (properties.get(i) instanceof String name && !name.isBlank()) {
                Sort.Order order = before.size() == properties.size()
                        ? before.get(i)
                        : byName.getOrDefault(name, Sort.Order.by(name));
                after.add(order.withProperty(name));
            }
        }

        Sort sort = Sort.by(after);
        if (!(value instanceof Pageable pageable)) {
            return sort;
        }
        return pageable.isPaged()
                ? PageRequest.of(pageable.getPageNumber(), pageable.getPageSize(), sort)
                : Pageable.unpaged(sort);
    }
}
