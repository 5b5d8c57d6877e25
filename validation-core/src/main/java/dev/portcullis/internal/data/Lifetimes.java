package dev.portcullis.internal.data;

import org.jspecify.annotations.Nullable;

/** Tells which class may refer to which without keeping a class loader from being collected. */
public final class Lifetimes {
    private Lifetimes() {}

    /** Whether a class stays loaded at least as long as this library, so that any cache of ours may hold it. */
    public static boolean isLasting(Class<?> type) {
        return outlives(type, Lifetimes.class);
    }

    /** Whether a class stays loaded at least as long as another does. */
    static boolean outlives(Class<?> type, Class<?> other) {
        ClassLoader loader = type.getClassLoader();
        return loader == null
                || isAtOrAbove(loader, other.getClassLoader())
                || isAtOrAbove(loader, ClassLoader.getSystemClassLoader());
    }

    @SuppressWarnings("ReferenceEquality") // A loader is its identity.
    private static boolean isAtOrAbove(ClassLoader loader, @Nullable ClassLoader start) {
        for (ClassLoader each = start; each != null; each = each.getParent()) {
            if (each == loader) {
                return true;
            }
        }
        return false;
    }
}
