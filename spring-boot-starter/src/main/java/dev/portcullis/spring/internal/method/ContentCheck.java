package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.beanvalidation.BeanValidator;
import dev.portcullis.internal.beanvalidation.ConstraintCheck;
import dev.portcullis.internal.type.DeclaredType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Compiles the check of the objects in a value, as a binder has one body or form checked. */
final class ContentCheck {
    /** Ends a class of list whose items are of that same class. */
    static final int ANY_DEPTH = 12;

    private ContentCheck() {}

    /** It looks through at most {@code depth} lists, sets, arrays, maps and Optionals. */
    static ConstraintCheck of(BeanValidator validator, DeclaredType value, int depth, List<Class<?>> groups) {
        List<Class<?>> containers = new ArrayList<>();
        DeclaredType type = value;
        while (containers.size() < depth && (isContainer(type.raw()) || type.raw() == Optional.class)) {
            containers.add(type.raw());
            type = type.raw() == Optional.class
                    ? type.content()
                    : Map.class.isAssignableFrom(type.raw()) ? type.argument(Map.class, 1) : type.item();
        }
        // A value of unknown class may turn out to be a container.
        return containers.isEmpty() && !(depth == ANY_DEPTH && type.raw() == Object.class)
                ? validator.ofObjects(type.raw(), groups)
                : validator.ofItems(containers, type.raw(), groups);
    }

    static boolean isContainer(Class<?> type) {
        return type.isArray() || Iterable.class.isAssignableFrom(type) || Map.class.isAssignableFrom(type);
    }
}
