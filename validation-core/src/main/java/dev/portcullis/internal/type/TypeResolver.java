package dev.portcullis.internal.type;

import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns reflection's types into {@link DeclaredType}s, given what the type variables in scope stand for. */
record TypeResolver(Map<TypeVariable<?>, DeclaredType> bindings) {

    /** Ends a type that grows as it recurs, such as a {@code Nest<T>} that holds a {@code Nest<List<T>>}. */
    private static final int DEEPEST_ARGUMENT = 12;

    DeclaredType resolve(Type type, @Nullable AnnotatedType annotated) {
        TypeAnnotations annotations =
                annotated == null ? TypeAnnotations.NONE : TypeAnnotations.of(annotated.getAnnotations());
        return unmarked(type, annotated).with(annotations);
    }

    private DeclaredType unmarked(Type type, @Nullable AnnotatedType annotated) {
        if (type instanceof Class<?> raw) {
            return raw.isArray()
                    ? array(raw.getComponentType(), annotated)
                    : new DeclaredType(raw, List.of(), TypeAnnotations.NONE);
        }
        if (type instanceof GenericArrayType array) {
            return array(array.getGenericComponentType(), annotated);
        }
        if (type instanceof ParameterizedType generic) {
            return parameterized(generic, annotated);
        }
        if (type instanceof TypeVariable<?> variable) {
            DeclaredType bound = bindings.get(variable);
            return bound != null ? bound : upperBound(variable);
        }
        if (type instanceof WildcardType wildcard && wildcard.getUpperBounds()[0] != Object.class) {
            return resolve(
                    wildcard.getUpperBounds()[0],
                    annotated instanceof AnnotatedWildcardType marked ? marked.getAnnotatedUpperBounds()[0] : null);
        }
        return DeclaredType.UNKNOWN;
    }

    private DeclaredType array(Type component, @Nullable AnnotatedType annotated) {
        DeclaredType item = resolve(
                component,
                annotated instanceof AnnotatedArrayType marked ? marked.getAnnotatedGenericComponentType() : null);
        return new DeclaredType(item.raw().arrayType(), List.of(item), TypeAnnotations.NONE);
    }

    private DeclaredType parameterized(ParameterizedType type, @Nullable AnnotatedType annotated) {
        Type[] given = type.getActualTypeArguments();
        List<DeclaredType> arguments = new ArrayList<>();
        for (int i = 0; i < given.length; i++) {
            DeclaredType argument = resolve(
                    given[i],
                    annotated instanceof AnnotatedParameterizedType marked
                            ? marked.getAnnotatedActualTypeArguments()[i]
                            : null);
            arguments.add(depth(argument) > DEEPEST_ARGUMENT ? DeclaredType.UNKNOWN : argument);
        }
        return new DeclaredType((Class<?>) type.getRawType(), arguments, TypeAnnotations.NONE);
    }

    private DeclaredType upperBound(TypeVariable<?> variable) {
        // A bound may name its own variable, as in T extends Comparable<T>.
        Map<TypeVariable<?>, DeclaredType> inner = new HashMap<>(bindings);
        inner.put(variable, DeclaredType.UNKNOWN);
        return new TypeResolver(inner)
                .resolve(variable.getBounds()[0], variable.getAnnotatedBounds()[0])
                .with(TypeAnnotations.of(variable.getAnnotations()));
    }

    private static int depth(DeclaredType type) {
        return 1 + type.arguments().stream().mapToInt(TypeResolver::depth).max().orElse(0);
    }
}
