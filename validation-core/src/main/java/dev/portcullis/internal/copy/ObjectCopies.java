package dev.portcullis.internal.copy;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.data.Wrapper;
import dev.portcullis.internal.type.TypeComplaints;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.AbstractMap.SimpleEntry;
import java.util.AbstractMap.SimpleImmutableEntry;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Makes changed copies of records, beans and collections by reflection, each of its original's kind. */
final class ObjectCopies {

    private ObjectCopies() {}

    @SuppressWarnings("unchecked") // The comparator is given the same kind of items as before.
    static Object collection(List<@Nullable Object> items, @Nullable Object original, Class<?> declared) {
        Class<?> type = original != null && original.getClass().isArray() ? original.getClass() : declared;
        if (type.isArray()) {
            Object array = Array.newInstance(type.getComponentType(), items.size());
            for (int i = 0; i < items.size(); i++) {
                Array.set(array, i, items.get(i));
            }
            return array;
        }
        Collection<@Nullable Object> copy;
        if (original instanceof SortedSet<?> sorted) {
            copy = new TreeSet<>((Comparator<Object>) sorted.comparator());
        } else if (original instanceof EnumSet<?> constants) {
            copy = (Collection<@Nullable Object>) (Collection<?>) constants.clone();
            copy.clear();
        } else {
            boolean set = original instanceof Set || Set.class.isAssignableFrom(type);
            copy = (Collection<@Nullable Object>) container(
                    type,
                    original,
                    set
                            ? List.of(new LinkedHashSet<>(), new TreeSet<>())
                            : List.of(new ArrayList<>(), new ArrayDeque<>()));
        }
        for (int i = 0; i < items.size(); i++) {
            store(i, items.get(i), copy::add);
        }
        return copy;
    }

    @SuppressWarnings("unchecked") // The comparator is given the same keys as before.
    static Object map(Map<@Nullable Object, @Nullable Object> members, Map<?, ?> original, Class<?> declared) {
        Map<@Nullable Object, @Nullable Object> copy;
        if (original instanceof SortedMap<?, ?> sorted) {
            copy = new TreeMap<>((Comparator<Object>) sorted.comparator());
        } else if (original instanceof EnumMap<?, ?> byConstant) {
            copy = (Map<@Nullable Object, @Nullable Object>) (Map<?, ?>) byConstant.clone();
            copy.clear();
        } else {
            copy = (Map<@Nullable Object, @Nullable Object>)
                    container(declared, original, List.of(new LinkedHashMap<>(), new TreeMap<>()));
        }
        members.forEach((key, member) -> store(Containers.name(key), member, value -> copy.put(key, value)));
        return copy;
    }

    /** A container that takes no null, such as a TreeSet, says so only by throwing. Then the value is required. */
    private static void store(Object segment, @Nullable Object value, Consumer<@Nullable Object> container) {
        try {
            container.accept(value);
        } catch (NullPointerException refused) {
            throw value == null ? UnreadableValue.value(TypeComplaints.REQUIRED).under(segment) : refused;
        }
    }

    /** The first of the usual containers that is of the declared type, or else a new one of the original's class. */
    private static Object container(Class<?> declared, @Nullable Object original, List<Object> usual) {
        Class<?> own =
                declared.isInstance(original) ? Objects.requireNonNull(original).getClass() : declared;
        return usual.stream().filter(declared::isInstance).findFirst().orElseGet(() -> {
            try {
                return create(own.getDeclaredConstructor());
            } catch (ReflectiveOperationException none) {
                throw uncopyable(own, none);
            }
        });
    }

    /** A copy with other values in some fields. Throws {@link UnreadableValue} if a record's constructor refuses them. */
    static Object object(Object original, Map<String, @Nullable Object> changes) {
        Class<?> type = original.getClass();
        if (original instanceof Map.Entry<?, ?> entry && type.getClassLoader() == null) {
            Object key = changes.getOrDefault("key", entry.getKey());
            Object value = changes.getOrDefault("value", entry.getValue());
            return original instanceof SimpleImmutableEntry
                    ? new SimpleImmutableEntry<>(key, value)
                    : new SimpleEntry<>(key, value);
        }
        try {
            return type.isRecord() ? record(original, changes) : bean(original, changes);
        } catch (InvocationTargetException refused) {
            throw UnreadableValue.value(TypeComplaints.REFUSED);
        } catch (ReflectiveOperationException | IllegalArgumentException closed) {
            throw uncopyable(type, closed);
        }
    }

    private static Object record(Object original, Map<String, @Nullable Object> changes)
            throws ReflectiveOperationException {
        RecordComponent[] components = original.getClass().getRecordComponents();
        Class<?>[] types = new Class<?>[components.length];
        @Nullable Object[] values = new Object[components.length];
        for (int i = 0; i < components.length; i++) {
            String name = components[i].getName();
            Field field = original.getClass().getDeclaredField(name);
            field.trySetAccessible();
            types[i] = field.getType();
            values[i] = changes.containsKey(name) ? changes.get(name) : field.get(original);
        }
        return create(original.getClass().getDeclaredConstructor(types), values);
    }

    /** Any constructor will do, since every field is then overwritten. */
    private static Object bean(Object original, Map<String, @Nullable Object> changes)
            throws ReflectiveOperationException {
        Map<Field, @Nullable Object> values = new LinkedHashMap<>();
        for (Class<?> type = original.getClass(); type.getClassLoader() != null; type = type.getSuperclass()) {
            for (Field field : type.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    field.trySetAccessible();
                    values.put(field, field.get(original));
                }
            }
        }
        Object copy = blank(original.getClass(), values);
        for (Map.Entry<Field, @Nullable Object> value : values.entrySet()) {
            Field field = value.getKey();
            field.set(
                    copy,
                    changes.containsKey(field.getName())
                            ? held(field, changes.get(field.getName()))
                            : value.getValue());
        }
        return copy;
    }

    /** The field of this name that is nearest to a class, made accessible. */
    static Field field(Class<?> type, String name) {
        for (Class<?> owner = type; owner != null; owner = owner.getSuperclass()) {
            for (Field field : owner.getDeclaredFields()) {
                if (field.getName().equals(name)) {
                    field.trySetAccessible();
                    return field;
                }
            }
        }
        throw uncopyable(type, new NoSuchFieldException(name));
    }

    /** A getter may wrap its field in an Optional, take it out of a wrapper, or show a set as a list. */
    static @Nullable Object held(Field field, @Nullable Object value) {
        Object held = value instanceof Optional<?> optional && field.getType() != Optional.class
                ? optional.orElse(null)
                : value;
        Wrapper wrapper = Wrapper.of(field.getType());
        if (wrapper != null && !wrapper.isEnvelope() && !field.getType().isInstance(held)) {
            return WrapperCopies.holding(held, wrapper, field.getType(), null);
        }
        if (held instanceof Collection<?> items && !field.getType().isInstance(held)) {
            return collection(new ArrayList<>(items), null, field.getType());
        }
        return held == null ? Values.zero(field.getType()) : held;
    }

    private static Object blank(Class<?> type, Map<Field, @Nullable Object> values)
            throws ReflectiveOperationException {
        Constructor<?>[] constructors = type.getDeclaredConstructors();
        Arrays.sort(constructors, Comparator.comparingInt(Constructor::getParameterCount));
        ReflectiveOperationException failure = new InstantiationException();
        for (Constructor<?> constructor : constructors) {
            try {
                return create(constructor, argumentsFor(constructor, values));
            } catch (ReflectiveOperationException refused) {
                failure = refused;
            }
        }
        throw failure;
    }

    /** The original's own values are those that a constructor is most likely to accept. */
    private static @Nullable Object[] argumentsFor(Constructor<?> constructor, Map<Field, @Nullable Object> values) {
        List<Field> unused = new ArrayList<>(values.keySet());
        return Arrays.stream(constructor.getParameters())
                .map(parameter -> {
                    Field field = unused.stream()
                            .filter(each -> parameter.getType().isAssignableFrom(each.getType()))
                            .min(Comparator.comparing(each -> !each.getName().equals(parameter.getName())))
                            .orElse(null);
                    unused.remove(field);
                    return field == null ? Values.zero(parameter.getType()) : values.get(field);
                })
                .toArray();
    }

    private static Object create(Constructor<?> constructor, @Nullable Object... arguments)
            throws ReflectiveOperationException {
        constructor.trySetAccessible();
        return constructor.newInstance(arguments);
    }

    static IllegalStateException uncopyable(Class<?> type, Exception cause) {
        return new IllegalStateException(
                "A rule changed a value inside a " + type.getName() + ", which Portcullis cannot copy."
                        + " Give it a constructor without parameters, and open its package.",
                cause);
    }
}
