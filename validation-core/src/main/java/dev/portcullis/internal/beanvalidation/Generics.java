package dev.portcullis.internal.beanvalidation;

import java.lang.invoke.MethodType;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** Answers questions about type arguments in reflection's own terms, in which a variable stays a variable. */
final class Generics {
    private Generics() {}

    static Class<?> erasure(Type type) {
        if (type instanceof ParameterizedType generic) {
            return (Class<?>) generic.getRawType();
        }
        if (type instanceof GenericArrayType array) {
            return erasure(array.getGenericComponentType()).arrayType();
        }
        if (type instanceof TypeVariable<?> variable) {
            return erasure(variable.getBounds()[0]);
        }
        return type instanceof WildcardType wildcard ? erasure(wildcard.getUpperBounds()[0]) : (Class<?>) type;
    }

    static Class<?> boxed(Class<?> type) {
        return MethodType.methodType(type).wrap().returnType();
    }

    /** What a type gives for one type parameter of its supertype {@code base}, such as String for a List of them. */
    static Type argument(Type type, Class<?> base, int index) {
        Class<?> raw = erasure(type);
        Type found = raw == base
                ? base.getTypeParameters()[index]
                : Stream.concat(Stream.ofNullable(raw.getGenericSuperclass()), Stream.of(raw.getGenericInterfaces()))
                        .filter(parent -> base.isAssignableFrom(erasure(parent)))
                        .findFirst()
                        .map(parent -> argument(parent, base, index))
                        .orElse(Object.class);
        int own = List.<Type>of(raw.getTypeParameters()).indexOf(found);
        return own >= 0 && type instanceof ParameterizedType generic ? generic.getActualTypeArguments()[own] : found;
    }

    /** Of some candidates, those whose class no other's extends. */
    static <T> List<T> mostSpecific(List<T> candidates, Function<T, Class<?>> classOf) {
        return candidates.stream()
                .filter(one -> candidates.stream()
                        .map(classOf)
                        .noneMatch(other -> other != classOf.apply(one)
                                && classOf.apply(one).isAssignableFrom(other)))
                .toList();
    }
}
