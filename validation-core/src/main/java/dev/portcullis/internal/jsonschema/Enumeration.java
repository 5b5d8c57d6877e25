package dev.portcullis.internal.jsonschema;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Constants;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.tree.Judge;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The judge of {@code enum} and {@code const}. Text and small whole numbers are looked up without allocating. */
final class Enumeration implements Judge.ByList {
    private final List<?> listed;
    private final Set<String> texts = new HashSet<>();
    private final Constants others;
    private final Set<Kind> kinds = EnumSet.noneOf(Kind.class);
    private final long[] wholes;

    Enumeration(List<@Nullable Object> values, Limits limits) {
        this.listed = values;
        for (Object value : values) {
            kinds.add(Kind.of(value));
            if (value instanceof String text) {
                texts.add(text);
            }
        }
        this.others = new Constants(
                values.stream().filter(value -> !(value instanceof String)).toList(), limits);
        this.wholes = values.stream()
                .filter(Number.class::isInstance)
                .map(number -> Numbers.narrowest(requireNonNull(limits.numbers().read(number))))
                .filter(Numbers::isSmall)
                .mapToLong(Number::longValue)
                .sorted()
                .toArray();
    }

    @Override
    public List<?> listed() {
        return listed;
    }

    @Override
    public boolean test(@Nullable Object value) {
        if (value instanceof String text) {
            return texts.contains(text);
        }
        if (value instanceof Number number && Numbers.isSmall(number)) {
            return Arrays.binarySearch(wholes, number.longValue()) >= 0;
        }
        Kind kind = Kind.of(value);
        if (kind == Kind.TEXT || kind == Kind.DATE) {
            return texts.contains(Containers.name(value));
        }
        return kinds.contains(kind) && others.contains(value);
    }
}
