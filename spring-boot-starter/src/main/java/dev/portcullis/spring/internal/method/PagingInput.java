package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Values;
import dev.portcullis.spring.internal.paging.PagingFormat;
import dev.portcullis.spring.internal.paging.PagingPart;
import dev.portcullis.spring.internal.paging.PagingValues;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link Input} of the role PAGING stands for: one request parameter of a Pageable or Sort.
 *
 * @param ruled whether it has rules. Without any, other rules may read it, but the resolver gets it as it was sent
 * @param aliases the names by which other rules read it
 */
public record PagingInput(PagingPart part, PagingFormat format, boolean ruled, List<String> aliases) {

    /** What the client calls it. The input has another name only where something else of the method has this one. */
    public String sentName() {
        return format.namesOf(part).get(0);
    }

    /** A path that starts with the input's name, as the client spells it. */
    public Path asSent(Path path) {
        return renamed(path, sentName());
    }

    public static Path renamed(Path path, String first) {
        List<Object> segments = path.segments();
        return new Path(List.of(first)).plus(new Path(segments.subList(1, segments.size())));
    }

    /** What rules see of a Pageable or Sort. */
    public Object read(@Nullable Object argument) {
        if (part != PagingPart.SORT) {
            return Objects.requireNonNullElse(PagingValues.number(argument, part, format.firstPage()), Values.ABSENT);
        }

        List<String> properties = PagingValues.properties(argument);
        return properties.isEmpty() ? Values.ABSENT : properties;
    }

    /** A Java call's argument, with what the rules have made of this part. */
    @Nullable
    Object write(@Nullable Object argument, @Nullable Object normalized) {
        if (normalized instanceof Number number && part != PagingPart.SORT && !number.equals(read(argument))) {
            return PagingValues.withNumber(argument, part, number.intValue(), format.firstPage());
        }
        return normalized instanceof List<?> properties ? PagingValues.withProperties(argument, properties) : argument;
    }
}
