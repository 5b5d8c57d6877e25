package dev.portcullis.internal.data;

import static dev.portcullis.internal.data.Supertypes.call;
import static dev.portcullis.internal.data.Supertypes.method;
import static java.lang.invoke.MethodType.methodType;
import static java.util.Objects.requireNonNull;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads Hibernate's proxies, collections and lazy attributes without loading any of them. */
public final class LazyLoading {
    private static final String PROXY = "org.hibernate.proxy.HibernateProxy";
    private static final String COLLECTION = "org.hibernate.collection.spi.PersistentCollection";
    private static final String ENHANCED = "org.hibernate.engine.spi.PersistentAttributeInterceptable";

    /** What to ask an object of a class: three methods for a proxy, one for a collection, and none for any other. */
    private static final ClassValue<List<Method>> QUESTIONS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            Class<?> proxy = Supertypes.named(PROXY, type);
            if (proxy != null) {
                Method initializer = method(proxy, "getHibernateLazyInitializer");
                Class<?> state = initializer.getReturnType();
                return List.of(initializer, method(state, "isUninitialized"), method(state, "getImplementation"));
            }
            Class<?> collection = Supertypes.named(COLLECTION, type);
            return collection == null ? List.of() : List.of(method(collection, "wasInitialized"));
        }
    };

    private LazyLoading() {}

    /** Whether a value is one of Hibernate's own collections or maps, loaded or not. */
    public static boolean isPersistentCollection(@Nullable Object value) {
        return value != null && QUESTIONS.get(value.getClass()).size() == 1;
    }

    /** Whether Hibernate takes one of its own collections for changed. */
    public static boolean isDirty(Object collection) {
        return Boolean.TRUE.equals(ask(collection, "isDirty"));
    }

    public static void clearDirty(Object collection) {
        ask(collection, "clearDirty");
    }

    private static @Nullable Object ask(Object collection, String name) {
        return call(method(requireNonNull(Supertypes.named(COLLECTION, collection.getClass())), name), collection);
    }

    /** The entity behind a loaded proxy, {@link Unloaded} for what is not loaded, and any other value as it is. */
    public static Object resolve(Object value) {
        List<Method> questions = QUESTIONS.get(value.getClass());
        if (questions.isEmpty()) {
            return value;
        }
        Object answer = call(questions.get(0), value);
        if (questions.size() == 1) {
            return Boolean.TRUE.equals(answer) ? value : new Unloaded(value);
        }
        return Boolean.TRUE.equals(call(questions.get(1), answer))
                ? new Unloaded(value)
                : requireNonNull(call(questions.get(2), answer));
    }

    /**
     * A getter that is not called while its field is not loaded. It may do more than return the field, such as copy a
     * list, and in a class that Hibernate has enhanced it loads the attribute.
     */
    static MethodHandle guarded(MethodHandle getter, Field field, Class<?> owner) {
        Class<?> enhanced = Supertypes.named(ENHANCED, owner);
        Class<?> type = field.getType();
        boolean mayBeLazy = Collection.class.isAssignableFrom(type)
                || Map.class.isAssignableFrom(type)
                || (Kind.ofClass(type) == Kind.MAP && !Modifier.isFinal(type.getModifiers()));
        if ((enhanced == null && !mayBeLazy) || !field.trySetAccessible()) {
            return getter;
        }
        try {
            Method isLoaded = enhanced == null
                    ? null
                    : Class.forName("org.hibernate.Hibernate", false, enhanced.getClassLoader())
                            .getMethod("isPropertyInitialized", Object.class, String.class);
            MethodHandle read = MethodHandles.lookup()
                    .findStatic(
                            LazyLoading.class,
                            "read",
                            methodType(Object.class, MethodHandle.class, Field.class, Method.class, Object.class));
            return MethodHandles.insertArguments(
                    read, 0, getter.asType(methodType(Object.class, Object.class)), field, isLoaded);
        } catch (ReflectiveOperationException missing) {
            throw new IllegalStateException("Portcullis does not know this version of Hibernate.", missing);
        }
    }

    static @Nullable Object read(MethodHandle getter, Field field, @Nullable Method isLoaded, Object owner)
            throws Throwable {
        Object held = field.get(owner);
        if (held != null && resolve(held) instanceof Unloaded) {
            return held;
        }
        return isLoaded != null && Boolean.FALSE.equals(call(isLoaded, null, owner, field.getName()))
                ? new Unloaded(null)
                : (Object) getter.invokeExact(owner);
    }
}
