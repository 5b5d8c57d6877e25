package dev.portcullis.spring.internal.web;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.objenesis.SpringObjenesis;
import org.springframework.util.ReflectionUtils;
import tools.jackson.databind.ObjectMapper;

/**
 * Copies the application's converters, readers and decoders, to give each copy another mapper. A copy is of the same
 * class and has the same settings, so whatever the application has overridden still runs.
 *
 * <p>Spring lets nobody choose the mapper for one read, and keeps it in a private final field. So this class, and no
 * other, sets that field by reflection.
 */
public final class ConverterCopies {
    private static final SpringObjenesis OBJENESIS = new SpringObjenesis();

    private record Key(Object original, ObjectMapper mapper) {}

    private final Map<Key, Object> copies = new ConcurrentHashMap<>();

    /** The copy of a converter or reader for a mapper. {@code maker} makes it the first time. */
    public <T> T of(T original, ObjectMapper mapper, Class<T> type, UnaryOperator<T> maker) {
        return type.cast(copies.computeIfAbsent(new Key(original, mapper), key -> maker.apply(original)));
    }

    /** A copy of one of Spring's Jackson converters or decoders that reads every type with this mapper. */
    public static <T> T withMapper(T original, ObjectMapper mapper) {
        T copy = with(original, "defaultMapper", mapper);
        ReflectionUtils.setField(field(copy.getClass(), "mapperRegistrations"), copy, null);
        return copy;
    }

    /** A shallow copy, with another value in one of the fields that Spring declares. */
    @SuppressWarnings("unchecked") // A proxy's target has the type that the proxy stands for.
    public static <T> T with(T original, String name, Object value) {
        T source = (T) Objects.requireNonNullElse(AopProxyUtils.getSingletonTarget(original), original);
        T copy = (T) OBJENESIS.newInstance(source.getClass());
        ReflectionUtils.doWithFields(
                source.getClass(),
                field -> {
                    ReflectionUtils.makeAccessible(field);
                    field.set(copy, field.get(source));
                },
                field -> !Modifier.isStatic(field.getModifiers()));
        ReflectionUtils.setField(field(copy.getClass(), name), copy, value);
        return copy;
    }

    /** A field of Spring's. A subclass may have one of the same name, so the topmost counts. */
    public static Field field(Class<?> type, String name) {
        List<Field> found = new ArrayList<>();
        ReflectionUtils.doWithFields(type, found::add, field -> field.getName().equals(name));
        if (found.isEmpty()) {
            throw new IllegalStateException(
                    "Portcullis does not work with this version of Spring, whose " + type.getSimpleName() + " has no '"
                            + name + "'. Use a later Portcullis, or Spring Boot 4.0 to 4.2.");
        }
        Field field = found.get(found.size() - 1);
        ReflectionUtils.makeAccessible(field);
        return field;
    }

    /** Stops start-up if a version of Spring lacks a field that {@link #withMapper} sets. */
    public static void requireCopyable(Object converter) {
        Stream.of("defaultMapper", "mapperRegistrations").forEach(name -> field(converter.getClass(), name));
    }
}
