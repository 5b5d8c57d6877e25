package dev.portcullis.internal.compile;

import dev.portcullis.internal.annotations.TypeNaming;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.jackson.JavaTypes;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.type.TypedPosition;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** The Java types that a schema itself gives its fields, as one from {@code Schema.type} does. */
@FunctionalInterface
public interface FieldTypes {
    FieldTypes NONE = path -> List.of();

    /** One type, or one for each subtype that has the field. Empty if the schema gives it none. */
    List<TypedPosition> at(PathPattern path);

    static FieldTypes of(Type type) {
        return path -> new TypeNaming(JavaTypes.position(JavaTypes.declared(type)), false, Map.of())
                .typesAt(new Naming.Target(path, false));
    }

    default boolean isNone() {
        return equals(NONE);
    }

    default FieldTypes without(Predicate<PathPattern> removed) {
        return isNone() ? NONE : path -> removed.test(path) ? List.of() : at(path);
    }

    default FieldTypes orElse(FieldTypes other) {
        if (isNone()) {
            return other;
        }
        return path -> {
            List<TypedPosition> own = at(path);
            return own.isEmpty() ? other.at(path) : own;
        };
    }
}
