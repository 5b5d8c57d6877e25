package dev.portcullis.internal.data;

import java.lang.reflect.Method;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Reads Spring Data's {@code Pageable}, {@code Sort} and {@code Sort.Order}, on which the core does not depend. */
public final class Sorts {
    public static final String PAGEABLE = "org.springframework.data.domain.Pageable";
    public static final String SORT = "org.springframework.data.domain.Sort";
    public static final String ORDER = SORT + "$Order";

    /** For a Pageable its {@code getSort}, and for an Order its {@code getProperty}. */
    private static final ClassValue<Optional<Method>> GETTERS = new ClassValue<>() {
        @Override
        protected Optional<Method> computeValue(Class<?> type) {
            return Optional.ofNullable(Supertypes.named(PAGEABLE, type))
                    .map(pageable -> Supertypes.method(pageable, "getSort"))
                    .or(() -> Optional.ofNullable(Supertypes.named(ORDER, type))
                            .map(order -> Supertypes.method(order, "getProperty")));
        }
    };

    /**
     * Declares a list in which each item is one property's whole name, as a resolver has read it from a request. Reports
     * at start-up show a type's simple name, so it has the one that the application knows.
     */
    public interface Sort extends List<String> {}

    private Sorts() {}

    /** Whether a class is one of the three. */
    public static boolean includes(Class<?> type) {
        return GETTERS.get(type).isPresent() || Supertypes.named(SORT, type) != null;
    }

    /** The properties that one of the three sorts by, or null for any other value. */
    public static @Nullable List<String> propertiesOf(@Nullable Object value) {
        if (value == null || !includes(value.getClass())) {
            return null;
        }

        Method getter = GETTERS.get(value.getClass()).orElse(null);
        if (getter == null) {
            return Containers.items(value).stream()
                    .flatMap(order -> Objects.requireNonNull(propertiesOf(order)).stream())
                    .toList();
        }
        Object part = Supertypes.call(getter, value);
        return part instanceof String property ? List.of(property) : propertiesOf(part);
    }
}
