package dev.portcullis.internal.beanvalidation;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Supertypes;
import java.lang.annotation.Annotation;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads the attributes of annotations, and makes annotations with other attributes. */
final class Annotations {
    private Annotations() {}

    /** By name, in alphabetical order. */
    static Map<String, Object> attributes(Annotation annotation) {
        Map<String, Object> attributes = new TreeMap<>();
        for (Method attribute : annotation.annotationType().getDeclaredMethods()) {
            if (Modifier.isAbstract(attribute.getModifiers())) {
                attribute.trySetAccessible();
                attributes.put(attribute.getName(), requireNonNull(Supertypes.call(attribute, annotation)));
            }
        }
        return Collections.unmodifiableMap(attributes);
    }

    /** The constraints among some annotations, with those that the compiler has put into a list for being repeated. */
    static List<Annotation> constraints(Annotation[] annotations) {
        List<Annotation> found = new ArrayList<>(0);
        for (Annotation annotation : annotations) {
            Class<?> type = annotation.annotationType();
            if (isConstraint(type)) {
                found.add(annotation);
            } else if (isListOfConstraints(type)) {
                found.addAll(List.of(
                        (Annotation[]) requireNonNull(attributes(annotation).get("value"))));
            }
        }
        return found;
    }

    private static boolean isConstraint(Class<?> type) {
        return type.isAnnotationPresent(jakarta.validation.Constraint.class);
    }

    private static boolean isListOfConstraints(Class<?> type) {
        return Stream.of(type.getDeclaredMethods())
                .anyMatch(attribute -> attribute.getName().equals("value")
                        && attribute.getReturnType().isArray()
                        && isConstraint(attribute.getReturnType().getComponentType()));
    }

    /** An annotation of the same type with other attributes, as a composed constraint gives to its parts. */
    static Annotation with(Annotation original, Map<String, Object> attributes) {
        Class<? extends Annotation> type = original.annotationType();
        InvocationHandler handler = (proxy, method, arguments) -> switch (method.getName()) {
            case "annotationType" -> type;
            case "equals" ->
                type.isInstance(arguments[0])
                        && Arrays.deepEquals(
                                attributes.values().toArray(),
                                attributes((Annotation) arguments[0]).values().toArray());
            case "hashCode" -> hash(attributes);
            case "toString" -> "@" + type.getName();
            default -> attributes.get(method.getName());
        };
        return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
    }

    /** As {@link Annotation#hashCode} prescribes. An array around the value adds 31 to the hash of any kind of array. */
    private static int hash(Map<String, Object> attributes) {
        return attributes.entrySet().stream()
                .mapToInt(each ->
                        (127 * each.getKey().hashCode()) ^ (Arrays.deepHashCode(new Object[] {each.getValue()}) - 31))
                .sum();
    }
}
