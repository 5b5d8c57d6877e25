package dev.portcullis.spring.internal.paging;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.core.MethodParameter;

/**
 * How a client asks for one Pageable or Sort.
 *
 * @param names the request parameters that set each part, in the order in which the resolver asks for them
 * @param unknown the parts for which none was found, and which have the names in Boot's properties
 * @param read all request parameters that the resolver may read
 * @param firstPage the number by which a client asks for the first page
 * @param splitsAtCommas whether commas separate the properties and the direction of a sort
 * @param alwaysSorted the properties that the resolver adds to any sort, as to break ties
 * @param fallback the argument for a request without parameters; null if that is not known
 */
public record PagingFormat(
        Map<PagingPart, List<String>> names,
        Set<PagingPart> unknown,
        Set<String> read,
        int firstPage,
        boolean splitsAtCommas,
        List<String> alwaysSorted,
        @Nullable Object fallback) {

    /** The names in Boot's properties, for where there is no resolver to ask, as in a test without a server. */
    public static PagingFormat ofProperties(MethodParameter parameter, UnaryOperator<String> placeholders) {
        UnaryOperator<String> setting = key -> placeholders.apply("${spring.data.web." + key + "}");
        Qualifier qualifier = parameter.getParameterAnnotation(Qualifier.class);
        String qualified = qualifier == null ? "" : qualifier.value();
        String start = setting.apply("pageable.prefix:")
                + (qualified.isEmpty() ? "" : qualified + setting.apply("pageable.qualifier-delimiter:_"));

        Map<PagingPart, String> names = new EnumMap<>(PagingPart.class);
        names.put(PagingPart.PAGE, start + setting.apply("pageable.page-parameter:page"));
        names.put(PagingPart.SIZE, start + setting.apply("pageable.size-parameter:size"));
        names.put(
                PagingPart.SORT,
                (qualified.isEmpty() ? "" : qualified + "_") + setting.apply("sort.sort-parameter:sort"));
        names.keySet().retainAll(PagingPart.of(parameter.getParameterType()));
        boolean oneIndexed = Boolean.parseBoolean(setting.apply("pageable.one-indexed-parameters:false"));
        Map<PagingPart, List<String>> lists = new EnumMap<>(PagingPart.class);
        names.forEach((part, name) -> lists.put(part, List.of(name)));
        return new PagingFormat(lists, Set.of(), Set.copyOf(names.values()), oneIndexed ? 1 : 0, true, List.of(), null);
    }

    public List<String> namesOf(PagingPart part) {
        return Objects.requireNonNull(names.get(part));
    }
}
