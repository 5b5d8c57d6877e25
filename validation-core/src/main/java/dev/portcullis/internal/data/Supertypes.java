package dev.portcullis.internal.data;

import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.UndeclaredThrowableException;
import org.jspecify.annotations.Nullable;

/** Finds the types of other libraries by name, and calls their methods, so that the core needs none of those libraries. */
public final class Supertypes {
    private Supertypes() {}

    /** The type of this name that a class is, extends or implements; null if there is none. */
    public static @Nullable Class<?> named(String name, @Nullable Class<?> type) {
        if (type == null || type.getName().equals(name)) {
            return type;
        }
        for (Class<?> implemented : type.getInterfaces()) {
            Class<?> found = named(name, implemented);
            if (found != null) {
                return found;
            }
        }
        return named(name, type.getSuperclass());
    }

    /** A public method of a library's type. */
    public static Method method(Class<?> owner, String name, Class<?>... parameters) {
        try {
            return owner.getMethod(name, parameters);
        } catch (NoSuchMethodException missing) {
            throw new IllegalStateException("Portcullis does not know this version of " + owner.getName(), missing);
        }
    }

    /** Calls a method, and lets out what it throws. */
    public static @Nullable Object call(Method method, @Nullable Object target, @Nullable Object... arguments) {
        try {
            return method.invoke(target, arguments);
        } catch (InvocationTargetException thrown) {
            if (thrown.getCause() instanceof Error error) {
                throw error;
            }
            throw thrown.getCause() instanceof RuntimeException unchecked
                    ? unchecked
                    : new UndeclaredThrowableException(thrown.getCause());
        } catch (IllegalAccessException closed) {
            throw new IllegalStateException("Portcullis cannot call " + method, closed);
        }
    }
}
