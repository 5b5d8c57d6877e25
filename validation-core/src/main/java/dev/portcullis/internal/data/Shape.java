package dev.portcullis.internal.data;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The readable properties of a record or bean class: components, public getters and public fields. */
public final class Shape {
    private static final MethodType READER = MethodType.methodType(Object.class, Object.class);
    private static final Rejected UNREADABLE =
            new Rejected(Complaint.of("present").as("unreadable"), Values.ABSENT);
    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            return new Shape(type);
        }
    };

    private final Map<String, MethodHandle> getters = new LinkedHashMap<>();
    private final Map<String, MethodHandle> readers = new HashMap<>();
    private final List<String> listed;

    private Shape(Class<?> type) {
        Map<String, Method> methods = new TreeMap<>();
        for (Method method : type.getMethods()) {
            String name = propertyName(method);
            if (name != null) {
                methods.merge(name, method, (one, other) -> one.isBridge() ? other : one);
            }
        }
        if (type.isRecord()) {
            for (RecordComponent component : type.getRecordComponents()) {
                add(component.getName(), component.getAccessor());
            }
            listed = List.copyOf(getters.keySet());
            // A rule may name a value that a record computes, but its data is its components.
            methods.forEach(this::add);
            return;
        }
        List<Field> hidden = new ArrayList<>();
        for (Field field : fields(type)) {
            Method getter = removeIgnoringCase(methods, field.getName());
            if (getter != null) {
                add(field.getName(), getter);
            } else if (Modifier.isPublic(field.getModifiers())) {
                add(field.getName(), field);
            } else {
                hidden.add(field);
            }
        }
        methods.forEach(this::add);
        listed = List.copyOf(getters.keySet());
        // A rule may name a private field, but such a field is no part of the object's data.
        hidden.forEach(field -> add(field.getName(), field));
    }

    public static Shape of(Class<?> type) {
        return SHAPES.get(type);
    }

    /** The names of the public properties, in the order of declaration. */
    public List<String> names() {
        return listed;
    }

    /** A handle with the property's own type, or null if the class has no such property. */
    public @Nullable MethodHandle getter(String name) {
        return getters.get(name);
    }

    /** The unwrapped property. One that is null is ABSENT, and one whose getter throws is {@link Rejected}. */
    @Nullable
    Object read(Object target, String name) {
        MethodHandle reader = readers.get(name);
        if (reader == null) {
            return Values.ABSENT;
        }
        try {
            Object value = (Object) reader.invokeExact(target);
            return value == null ? Values.ABSENT : Values.unwrap(value);
        } catch (Error error) {
            throw error;
        } catch (Throwable failed) {
            // A computed getter often throws on exactly the incomplete object that is being validated.
            return UNREADABLE;
        }
    }

    Map<String, @Nullable Object> readAll(Object target) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        for (String name : listed) {
            Object value = read(target, name);
            if (value != Values.ABSENT && !(value instanceof Rejected)) {
                members.put(name, value);
            }
        }
        return members;
    }

    private void add(String name, AccessibleObject member) {
        member.trySetAccessible();
        try {
            MethodHandle getter = member instanceof Method method
                    ? MethodHandles.lookup().unreflect(method)
                    : MethodHandles.lookup().unreflectGetter((Field) member);
            getters.putIfAbsent(name, getter);
            readers.putIfAbsent(name, getter.asType(READER));
        } catch (IllegalAccessException closed) {
            if (member instanceof Method method) {
                throw new IllegalStateException(
                        "Portcullis cannot read " + method + ". Open its package to the module dev.portcullis.",
                        closed);
            }
        }
    }

    private static @Nullable Method removeIgnoringCase(Map<String, Method> methods, String field) {
        Method exact = methods.remove(field);
        if (exact != null) {
            return exact;
        }
        // getURL() and getXCoordinate() belong to the fields url and xCoordinate, and Kotlin's isOpen() to isOpen.
        for (Map.Entry<String, Method> method : methods.entrySet()) {
            if (method.getKey().equalsIgnoreCase(field)
                    || method.getValue().getName().equals(field)) {
                return methods.remove(method.getKey());
            }
        }
        return null;
    }

    private static List<Field> fields(Class<?> type) {
        List<Field> fields = new ArrayList<>();
        for (Class<?> owner = type; owner != null && Kind.ofClass(owner) == Kind.MAP; owner = owner.getSuperclass()) {
            fields.addAll(
                    0,
                    Arrays.stream(owner.getDeclaredFields())
                            .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                            .toList());
        }
        return fields;
    }

    private static @Nullable String propertyName(Method method) {
        Class<?> returned = method.getReturnType();
        if (Modifier.isStatic(method.getModifiers())
                || method.getParameterCount() > 0
                || returned == void.class
                || Kind.ofClass(method.getDeclaringClass()) != Kind.MAP) {
            return null;
        }
        String name = method.getName();
        boolean flag = returned == boolean.class || returned == Boolean.class;
        int start = name.startsWith("get") ? 3 : flag && name.startsWith("is") ? 2 : name.length();
        if (start == name.length() || Character.isLowerCase(name.charAt(start))) {
            return null;
        }
        return Character.toLowerCase(name.charAt(start)) + name.substring(start + 1);
    }
}
