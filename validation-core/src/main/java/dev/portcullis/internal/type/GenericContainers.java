package dev.portcullis.internal.type;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Supertypes;
import dev.portcullis.internal.data.Wrapper;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Finds where a generic type that is no list, map or wrapper keeps the values of its type arguments. */
public final class GenericContainers {
    /** To look into these is to make a bean, though some are Iterable. */
    private static final List<String> FACTORIES =
            List.of("org.springframework.beans.factory.ObjectFactory", "jakarta.inject.Provider");

    /** These give their values later, or only once, so a check can't have them. */
    private static final List<String> SOURCES = List.of(
            "java.lang.ThreadLocal",
            "java.lang.ref.Reference",
            "java.nio.file.DirectoryStream",
            "java.util.Enumeration",
            "java.util.Iterator",
            "java.util.Spliterator",
            "java.util.concurrent.CompletionStage",
            "java.util.concurrent.Flow$Publisher",
            "java.util.concurrent.Future",
            "java.util.stream.BaseStream",
            "kotlin.Lazy",
            "kotlin.sequences.Sequence",
            "kotlinx.coroutines.Deferred",
            "kotlinx.coroutines.flow.Flow",
            "org.reactivestreams.Publisher");

    /** Stands in for the type arguments, to see where they turn up. */
    private interface Argument {}

    private GenericContainers() {}

    /** The properties of a framework's or the JDK's type that hold such values: a page's content, an entry's key and value. */
    public static Map<String, DeclaredType> parts(DeclaredType type) {
        Class<?> raw = type.raw();
        Map<String, DeclaredType> parts = new LinkedHashMap<>();
        if (Map.Entry.class.isAssignableFrom(raw)) {
            parts.put("key", type.argument(Map.Entry.class, 0));
            parts.put("value", type.argument(Map.Entry.class, 1));
        } else if (!type.arguments().isEmpty() && Kind.ofClass(raw) == Kind.MAP && !isA(raw, FACTORIES)) {
            try {
                Map<String, JavaProperty> marked = JavaProperty.of(marked(raw));
                JavaProperty.of(type).forEach((name, property) -> {
                    if (isPart(raw, marked.getOrDefault(name, property))) {
                        parts.put(name, property.type());
                    }
                });
            } catch (LinkageError | TypeNotPresentException | IllegalStateException unreadable) {
                // A framework's class may name a dependency that the application lacks, or be in a closed module.
                return Map.of();
            }
        }
        return parts;
    }

    /** A getter without a field may do anything, unless it lists the items of an Iterable. */
    private static boolean isPart(Class<?> owner, JavaProperty property) {
        boolean listsItems = Iterable.class.isAssignableFrom(owner)
                && Collection.class.isAssignableFrom(property.type().raw());
        return (property.stored() ? property.exposed() : listsItems) && holdsArgument(property.type());
    }

    private static boolean holdsArgument(DeclaredType type) {
        Class<?> raw = type.raw();
        boolean container =
                Kind.ofClass(raw) == Kind.LIST || Map.class.isAssignableFrom(raw) || Wrapper.of(raw) != null;
        return raw == Argument.class
                || (container && type.arguments().stream().anyMatch(GenericContainers::holdsArgument));
    }

    /** Whether a framework's type without {@link #parts} is as good as an Iterable. */
    static boolean isSequence(DeclaredType type) {
        Class<?> raw = type.raw();
        return Iterable.class.isAssignableFrom(raw)
                && !type.arguments().isEmpty()
                && Kind.ofClass(raw) == Kind.MAP
                && !isA(raw, FACTORIES);
    }

    /** The types of the values that a source gives, such as a Future or Supplier; empty for any other type. */
    public static List<DeclaredType> supplied(DeclaredType type) {
        Class<?> raw = type.raw();
        if (isA(raw, SOURCES) || isA(raw, FACTORIES)) {
            return type.arguments();
        }
        List<Method> unimplemented = !raw.isInterface() || type.arguments().isEmpty()
                ? List.of()
                : Arrays.stream(raw.getMethods())
                        .filter(method -> Modifier.isAbstract(method.getModifiers()))
                        .toList();
        if (unimplemented.size() != 1 || unimplemented.get(0).getParameterCount() > 0 || isApplications(raw)) {
            return List.of();
        }
        Method only = unimplemented.get(0);
        return List.of(type.member(only.getDeclaringClass(), only.getAnnotatedReturnType(), only.getAnnotations()));
    }

    /** An object of the application's own interface is checked by the fields of its class. */
    private static boolean isApplications(Class<?> raw) {
        return JavaLayouts.isData(raw) && !raw.isAnnotationPresent(FunctionalInterface.class);
    }

    private static DeclaredType marked(Class<?> raw) {
        List<DeclaredType> arguments =
                Collections.nCopies(raw.getTypeParameters().length, DeclaredType.of(Argument.class));
        return new DeclaredType(raw, arguments, TypeAnnotations.NONE);
    }

    private static boolean isA(Class<?> raw, List<String> names) {
        return names.stream().anyMatch(name -> Supertypes.named(name, raw) != null);
    }
}
