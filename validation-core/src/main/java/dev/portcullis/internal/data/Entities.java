package dev.portcullis.internal.data;

import java.lang.annotation.Annotation;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Knows JPA's entities and embeddables by the names of their annotations. */
public final class Entities {
    private static final ClassValue<Boolean> ENTITIES =
            markedWith(Set.of("jakarta.persistence.Entity", "jakarta.persistence.MappedSuperclass"));
    private static final ClassValue<Boolean> EMBEDDABLES = markedWith(Set.of("jakarta.persistence.Embeddable"));

    private Entities() {}

    /** Whether a class is an entity or mapped superclass, or extends one. An embeddable may extend the latter too. */
    public static boolean isEntityClass(Class<?> type) {
        return ENTITIES.get(type) && !EMBEDDABLES.get(type);
    }

    /** Whether a value is an entity, or the changed copy of one that the rules work on. */
    public static boolean isEntity(@Nullable Object value) {
        Object origin = Draft.origin(value);
        return origin != null && isEntityClass(origin.getClass());
    }

    /** Whether a class is an entity or an embeddable. */
    public static boolean isPersistent(Class<?> type) {
        return ENTITIES.get(type) || EMBEDDABLES.get(type);
    }

    private static ClassValue<Boolean> markedWith(Set<String> names) {
        return new ClassValue<>() {
            @Override
            protected Boolean computeValue(Class<?> type) {
                for (Annotation mark : type.getDeclaredAnnotations()) {
                    if (names.contains(mark.annotationType().getName())) {
                        return true;
                    }
                }
                return type.getSuperclass() != null && get(type.getSuperclass());
            }
        };
    }
}
