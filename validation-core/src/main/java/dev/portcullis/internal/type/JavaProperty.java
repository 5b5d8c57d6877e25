package dev.portcullis.internal.type;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Shape;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A property of a record or bean, with all that its field, getter, setter and constructor parameter declare.
 *
 * @param stored whether a field holds it; otherwise a getter computes it
 * @param exposed whether code outside the class can read it
 */
public record JavaProperty(String name, DeclaredType type, boolean stored, boolean exposed) {

    /** The properties in the order of declaration, a superclass's first, under the names that the evaluator reads. */
    public static Map<String, JavaProperty> of(DeclaredType owner) {
        Map<String, JavaProperty> properties = new LinkedHashMap<>();
        List<Class<?>> lineage = lineage(owner.raw());
        List<String> listed = Shape.of(owner.raw()).names();
        for (Class<?> declaring : lineage) {
            for (Field field : declaring.getDeclaredFields()) {
                if (isData(field)) {
                    String name = field.getName();
                    DeclaredType type = owner.member(declaring, field.getAnnotatedType(), field.getAnnotations());
                    boolean exposed = listed.contains(name) || !Modifier.isPrivate(field.getModifiers());
                    properties.put(name, new JavaProperty(name, type, true, exposed));
                }
            }
        }
        for (int i = lineage.size() - 1; i >= 0; i--) {
            Method[] methods = lineage.get(i).getDeclaredMethods();
            Arrays.sort(methods, Comparator.comparing(Method::getParameterCount).thenComparing(Method::getName));
            for (Method method : methods) {
                if (!method.isSynthetic() && !Modifier.isStatic(method.getModifiers())) {
                    addAccessor(properties, owner, method);
                }
            }
        }
        for (Class<?> declaring : lineage) {
            for (Constructor<?> constructor : declaring.getDeclaredConstructors()) {
                addParameters(properties, owner, constructor);
            }
        }
        properties.replaceAll(
                (name, property) -> property.typed(KotlinDeclarations.property(property.type, owner.raw(), name)));
        return properties;
    }

    /** A class with all that it extends or implements outside the JDK, the supertypes first. */
    public static List<Class<?>> lineage(Class<?> type) {
        Set<Class<?>> lineage = new LinkedHashSet<>();
        if (type.getClassLoader() != null) {
            Stream.concat(Stream.ofNullable(type.getSuperclass()), Arrays.stream(type.getInterfaces()))
                    .forEach(parent -> lineage.addAll(lineage(parent)));
            lineage.add(type);
        }
        return List.copyOf(lineage);
    }

    private static boolean isData(Field field) {
        return !Modifier.isStatic(field.getModifiers())
                && !field.isSynthetic()
                && !field.getName().contains("$")
                && (!Modifier.isTransient(field.getModifiers())
                        || !TypeAnnotations.of(field.getAnnotations()).rules().isEmpty());
    }

    private static void addAccessor(Map<String, JavaProperty> properties, DeclaredType owner, Method method) {
        if (method.getParameterCount() == 1 && method.getName().startsWith("set")) {
            JavaProperty known = find(properties, method.getName().substring(3));
            DeclaredType type = owner.parameter(method.getParameters()[0]);
            if (known != null && known.type.raw() == type.raw()) {
                TypeAnnotations onSetter = new TypeAnnotations(
                        false, TypeAnnotations.of(method.getAnnotations()).rules());
                properties.put(known.name, known.typed(known.type.merge(type).with(onSetter)));
            }
        } else if (method.getParameterCount() == 0 && method.getReturnType() != void.class) {
            addGetter(properties, owner, method);
        }
    }

    private static void addGetter(Map<String, JavaProperty> properties, DeclaredType owner, Method method) {
        DeclaredType type =
                owner.member(method.getDeclaringClass(), method.getAnnotatedReturnType(), method.getAnnotations());
        String stem = method.getName().replaceFirst("^(get|is)(?=\\p{Lu})", "");
        JavaProperty known = properties.getOrDefault(method.getName(), find(properties, stem));
        if (known != null) {
            // The evaluator reads a getter rather than its field, so the getter's type is the value's.
            boolean read = !known.type.raw().equals(type.raw())
                    && known.stored
                    && !stem.equals(method.getName())
                    && Modifier.isPublic(method.getModifiers())
                    && !type.raw().isAssignableFrom(known.type.raw());
            properties.put(known.name, known.typed(read ? type.merge(known.type) : known.type.merge(type)));
            return;
        }
        String name = Character.toLowerCase(stem.charAt(0)) + stem.substring(1);
        boolean wanted = !owner.raw().isRecord() || JavaLayouts.hasWrittenRules(type);
        if (wanted && Shape.of(owner.raw()).getter(name) != null) {
            properties.put(name, new JavaProperty(name, type, false, true));
        } else if (!type.annotations().rules().isEmpty() && !Modifier.isAbstract(method.getModifiers())) {
            throw new SchemaException(
                    owner.raw().getSimpleName() + "." + method.getName() + "()",
                    "This method has rules, but it is not a getter.",
                    "Make it public, and start its name with \"get\" or \"is\".");
        }
    }

    private static void addParameters(
            Map<String, JavaProperty> properties, DeclaredType owner, Constructor<?> constructor) {
        // The annotations of a constructor with hidden parameters don't line up with them.
        if (constructor.isSynthetic()
                || constructor.getAnnotatedParameterTypes().length != constructor.getParameterCount()) {
            return;
        }
        Parameter[] parameters = constructor.getParameters();
        for (int i = 0; i < parameters.length; i++) {
            JavaProperty known = properties.get(KotlinDeclarations.parameterName(constructor, i));
            DeclaredType type = owner.parameter(parameters[i]);
            if (known != null && known.type.raw() == type.raw()) {
                properties.put(known.name, known.typed(known.type.merge(type)));
            }
        }
    }

    private static @Nullable JavaProperty find(Map<String, JavaProperty> properties, String stem) {
        return properties.values().stream()
                .filter(property -> property.name.equalsIgnoreCase(stem))
                .findFirst()
                .orElse(null);
    }

    private JavaProperty typed(DeclaredType other) {
        return new JavaProperty(name, other, stored, exposed);
    }
}
