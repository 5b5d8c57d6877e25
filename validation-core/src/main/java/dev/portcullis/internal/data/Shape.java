package dev.portcullis.internal.data;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The readable properties of a record or bean class: components, public getters and public fields. */
public final class Shape {
    private static final MethodType READER = MethodType.methodType(Object.class, Object.class);
    private static final Rejected UNREADABLE =
            new Rejected(Complaint.of("present").as("unreadable"), Values.ABSENT);

    // These hold only objects of the JDK. One of ours, stored on a class that outlives this library, would keep the
    // library's loader alive.
    private static final ClassValue<Map.Entry<List<String>, Map<String, MethodHandle>>> NAMES_AND_GETTERS =
            new ClassValue<>() {
                @Override
                protected Map.Entry<List<String>, Map<String, MethodHandle>> computeValue(Class<?> type) {
                    Getters found = new Getters(type);
                    return Map.entry(found.listed, found.byName);
                }
            };
    private static final ClassValue<Map<String, MethodHandle>> READERS = new ClassValue<>() {
        @Override
        protected Map<String, MethodHandle> computeValue(Class<?> type) {
            Map<String, MethodHandle> readers =
                    new HashMap<>(NAMES_AND_GETTERS.get(type).getValue());
            readers.replaceAll((name, getter) -> getter.asType(READER));
            return readers;
        }
    };

    private final Class<?> type;

    private Shape(Class<?> type) {
        this.type = type;
    }

    public static Shape of(Class<?> type) {
        return new Shape(type);
    }

    /** The names of the public properties, in the order of declaration. */
    public List<String> names() {
        return NAMES_AND_GETTERS.get(type).getKey();
    }

    /** A handle with the property's own type, or null if the class has no such property. */
    public @Nullable MethodHandle getter(String name) {
        return NAMES_AND_GETTERS.get(type).getValue().get(name);
    }

    /** The getter as a handle from Object to Object. The class itself keeps it alive. */
    public @Nullable MethodHandle reader(String name) {
        return READERS.get(type).get(name);
    }

    /** The unwrapped property. One that is null is ABSENT, and one whose getter throws is {@link Rejected}. */
    @Nullable
    Object read(Object target, String name) {
        return read(target, name, true);
    }

    /** The property as its getter gives it, still in any wrapper or proxy; null if there is none to read. */
    public @Nullable Object readWrapped(Object target, String name) {
        Object value = read(target, name, false);
        return value == Values.ABSENT || value instanceof Rejected ? null : value;
    }

    private @Nullable Object read(Object target, String name, boolean unwrap) {
        MethodHandle reader = reader(name);
        if (reader == null) {
            return Values.ABSENT;
        }
        try {
            Object value = (Object) reader.invokeExact(target);
            return value == null ? Values.ABSENT : unwrap ? Values.unwrap(value) : value;
        } catch (Error error) {
            throw error;
        } catch (Throwable failed) {
            // A computed getter often throws on exactly the incomplete object that is being validated.
            return UNREADABLE;
        }
    }

    Map<String, @Nullable Object> readAll(Object target) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (String name : names()) {
            Object value = read(target, name);
            if (value != Values.ABSENT && !(value instanceof Rejected)) {
                members.put(name, value);
            }
        }
        return members;
    }
}
