package dev.portcullis.internal.data;

import static java.util.Objects.requireNonNull;

import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** The classes that hold one value and stand for it: rules and paths are about the content, as if it were not wrapped. */
public enum Wrapper {
    OPTIONAL("java.util.Optional", ""),
    OPTIONAL_INT("java.util.OptionalInt", ""),
    OPTIONAL_LONG("java.util.OptionalLong", ""),
    OPTIONAL_DOUBLE("java.util.OptionalDouble", ""),
    ATOMIC_REFERENCE("java.util.concurrent.atomic.AtomicReference", ""),
    JSON_NULLABLE("org.openapitools.jackson.nullable.JsonNullable", "value", "get", "isPresent"),
    MESSAGE("org.springframework.messaging.Message", "payload", "getPayload"),
    HTTP_ENTITY("org.springframework.http.HttpEntity", "body", "getBody");

    private static final Wrapper[] ALL = values();

    // These hold only objects of the JDK, since one of ours would keep this library's loader alive.
    private static final ClassValue<Integer> ORDINALS = new ClassValue<>() {
        @Override
        protected Integer computeValue(Class<?> type) {
            int ordinal = ALL.length - 1;
            while (ordinal >= 0 && Supertypes.named(ALL[ordinal].className, type) == null) {
                ordinal--;
            }
            return ordinal;
        }
    };
    private static final ClassValue<List<Method>> ACCESSORS = new ClassValue<>() {
        @Override
        protected List<Method> computeValue(Class<?> type) {
            Wrapper wrapper = requireNonNull(of(type));
            return Arrays.stream(wrapper.accessors)
                    .map(name -> Supertypes.method(wrapper.classAbove(type), name))
                    .toList();
        }
    };

    private final String className;
    private final String property;

    /** For a library's class: the method that gives the content, and perhaps one that says whether there is any. */
    @SuppressWarnings("ImmutableEnumChecker") // It is never changed or handed out.
    private final String[] accessors;

    Wrapper(String className, String property, String... accessors) {
        this.className = className;
        this.property = property;
        this.accessors = accessors;
    }

    /** Null for a class that is no wrapper. */
    public static @Nullable Wrapper of(Class<?> type) {
        int ordinal = ORDINALS.get(type);
        return ordinal < 0 ? null : ALL[ordinal];
    }

    /** Whether the application has this wrapper's library. */
    public boolean isAvailable() {
        return isSeenBy(Wrapper.class.getClassLoader())
                || isSeenBy(Thread.currentThread().getContextClassLoader());
    }

    private boolean isSeenBy(@Nullable ClassLoader loader) {
        try {
            Class.forName(className, false, loader);
            return true;
        } catch (ClassNotFoundException | LinkageError missing) {
            return false;
        }
    }

    public String className() {
        return className;
    }

    /** This wrapper's own class, given a class that is or extends it. */
    public Class<?> classAbove(Class<?> type) {
        return requireNonNull(Supertypes.named(className, type));
    }

    /** What the class calls its content; empty if it has no such property. */
    public String property() {
        return property;
    }

    /** Whether it carries headers beside its content. Any other wrapper is there to say that the content may be missing. */
    public boolean isEnvelope() {
        return this == MESSAGE || this == HTTP_ENTITY;
    }

    /** The content, which may itself be wrapped, or ABSENT. Only a JsonNullable tells null from absent. */
    public @Nullable Object content(Object wrapper) {
        return switch (this) {
            case OPTIONAL -> orAbsent(((Optional<?>) wrapper).orElse(null));
            case OPTIONAL_INT -> wrapper instanceof OptionalInt it && it.isPresent() ? it.getAsInt() : Values.ABSENT;
            case OPTIONAL_LONG -> wrapper instanceof OptionalLong it && it.isPresent() ? it.getAsLong() : Values.ABSENT;
            case OPTIONAL_DOUBLE ->
                wrapper instanceof OptionalDouble it && it.isPresent() ? it.getAsDouble() : Values.ABSENT;
            case ATOMIC_REFERENCE -> orAbsent(((AtomicReference<?>) wrapper).get());
            case JSON_NULLABLE -> Boolean.TRUE.equals(ask(wrapper, 1)) ? ask(wrapper, 0) : Values.ABSENT;
            case MESSAGE, HTTP_ENTITY -> orAbsent(ask(wrapper, 0));
        };
    }

    private static @Nullable Object ask(Object wrapper, int accessor) {
        return Supertypes.call(ACCESSORS.get(wrapper.getClass()).get(accessor), wrapper);
    }

    private static Object orAbsent(@Nullable Object content) {
        return content == null ? Values.ABSENT : content;
    }
}
