package dev.portcullis.internal.data;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.AccessibleObject;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the getters of a class for its {@link Shape}. */
final class Getters {
    final Map<String, MethodHandle> byName = new LinkedHashMap<>();

    /** The names of the public properties, in the order of declaration. */
    final List<String> listed;

    Getters(Class<?> type) {
        if (type.getClassLoader() == null && Map.Entry.class.isAssignableFrom(type)) {
            // The JDK's own entries can be read only through their interface.
            add("key", Supertypes.method(Map.Entry.class, "getKey"));
            add("value", Supertypes.method(Map.Entry.class, "getValue"));
            listed = List.copyOf(byName.keySet());
            return;
        }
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
            listed = List.copyOf(byName.keySet());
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
        boolean persistent = Entities.isPersistent(type);
        if (!persistent) {
            methods.forEach(this::add);
        }
        listed = List.copyOf(byName.keySet());
        // A rule may name a private field, but such a field is no part of the object's data.
        hidden.forEach(field -> add(field.getName(), field));
        if (persistent) {
            // Nor is what an entity computes, since that may load its associations.
            methods.forEach(this::add);
            for (Field field : fields(type)) {
                byName.computeIfPresent(field.getName(), (name, getter) -> LazyLoading.guarded(getter, field, type));
            }
        }
    }

    private void add(String name, AccessibleObject member) {
        member.trySetAccessible();
        try {
            MethodHandle getter = member instanceof Method method
                    ? MethodHandles.lookup().unreflect(method)
                    : MethodHandles.lookup().unreflectGetter((Field) member);
            byName.putIfAbsent(name, getter);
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
