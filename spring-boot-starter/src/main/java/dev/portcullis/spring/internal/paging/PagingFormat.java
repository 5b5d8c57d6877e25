package dev.portcullis.spring.internal.paging;

import java.util.EnumMap;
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
 * @param names the request parameter for each part
 * @param read all request parameters that the resolver reads
 * @param firstPage the number by which a client asks for the first page
 * @param splitsAtCommas whether commas separate the properties and the direction of a sort
 * @param fallback the argument for a request without parameters; null if that is not known
 */
public record PagingFormat(
        Map<PagingPart, String> names,
        Set<String> read,
        int firstPage,
        boolean splitsAtCommas,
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
        return new PagingFormat(names, Set.copyOf(names.values()), oneIndexed ? 1 : 0, true, null);
    }

    public String nameOf(PagingPart part) {
        return Objects.requireNonNull(names.get(part));
    }
}
