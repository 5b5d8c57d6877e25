package dev.portcullis.internal.beanvalidation;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.tree.Extractor;
import jakarta.validation.metadata.ValidateUnwrappedValue;
import jakarta.validation.valueextraction.ValueExtractor;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.ServiceLoader;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The containers whose values constraints can reach: the JDK's, and those that have a registered ValueExtractor. */
final class KnownContainers {
    private static final List<Container> STANDARD = List.of(
            generic(List.class, 0, StandardExtractor.LIST),
            generic(Iterable.class, 0, StandardExtractor.ITERABLE),
            generic(Map.class, 0, StandardExtractor.MAP_KEYS),
            generic(Map.class, 1, StandardExtractor.MAP_VALUES),
            generic(Optional.class, 0, StandardExtractor.OPTIONAL),
            new Container(OptionalInt.class, -1, Integer.class, true, StandardExtractor.OPTIONAL),
            new Container(OptionalLong.class, -1, Long.class, true, StandardExtractor.OPTIONAL),
            new Container(OptionalDouble.class, -1, Double.class, true, StandardExtractor.OPTIONAL));

    private final List<Container> all = new ArrayList<>(STANDARD);

    KnownContainers(@Nullable ClassLoader loader) {
        for (ValueExtractor<?> extractor : ServiceLoader.load(ValueExtractor.class, loader)) {
            Container own = ApplicationExtractor.describe(extractor);
            all.removeIf(other -> other.type() == own.type() && other.parameter() == own.parameter());
            all.add(own);
        }
    }

    private static Container generic(Class<?> type, int parameter, Extractor extractor) {
        return new Container(type, parameter, Object.class, false, extractor);
    }

    private List<Container> of(Class<?> type, Predicate<Container> test) {
        if (type.isArray()) {
            return Stream.of(new Container(type, -1, Object.class, false, StandardExtractor.ARRAY))
                    .filter(test)
                    .toList();
        }
        return Generics.mostSpecific(
                all.stream()
                        .filter(each -> each.type().isAssignableFrom(type))
                        .filter(test)
                        .toList(),
                Container::type);
    }

    /** The way to the values of one type argument, as in {@code List<@NotNull String>}. */
    Container forArgument(Class<?> type, int index) {
        Type variable = type.getTypeParameters()[index];
        return single(
                of(
                        type,
                        each -> each.parameter() >= 0
                                && Generics.argument(type, each.type(), each.parameter())
                                        .equals(variable)),
                type);
    }

    /** The way to the content that a constraint on a container is meant for, or null if it is meant for the container. */
    @Nullable
    Container unwrapping(Class<?> type, ValidateUnwrappedValue asked) {
        List<Container> ways = asked == ValidateUnwrappedValue.SKIP ? List.of() : of(type, any -> true);
        if (asked == ValidateUnwrappedValue.UNWRAP) {
            return single(ways, type);
        }
        ways = ways.stream().filter(Container::unwrapsByDefault).toList();
        return ways.isEmpty() ? null : single(ways, type);
    }

    /** The way that {@code @Valid} takes when it is written on a container rather than inside its type, or null. */
    @Nullable
    Container implied(Class<?> type) {
        if (type.isArray() && type.getComponentType().isPrimitive()) {
            return null;
        }
        List<Container> ways = of(
                type,
                each -> each.type().isArray()
                        || (each.type() == Map.class
                                ? each.parameter() == 1
                                : List.of(List.class, Iterable.class, Optional.class)
                                        .contains(each.type()))
                        || (each.extractor() instanceof ApplicationExtractor && each.unwrapsByDefault()));
        return ways.isEmpty() ? null : ways.get(0);
    }

    private static Container single(List<Container> ways, Class<?> type) {
        if (ways.size() != 1) {
            throw new SchemaException(
                    "",
                    (ways.isEmpty() ? "No" : "More than one") + " ValueExtractor takes the values out of a "
                            + type.getSimpleName() + ".",
                    "Register one in META-INF/services/" + ValueExtractor.class.getName() + ".");
        }
        return ways.get(0);
    }
}
