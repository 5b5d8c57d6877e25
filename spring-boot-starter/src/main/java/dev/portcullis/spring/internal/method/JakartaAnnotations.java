package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.type.JavaProperty;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The annotations on one property or parameter and inside its type, as Bean Validation sees them. They are known by
 * name, since jakarta.validation is optional.
 */
record JakartaAnnotations(List<Annotation> all) {
    private static final Pattern GETTER = Pattern.compile("^(?:get|is|has)(?=\\p{Lu})");

    static final JakartaAnnotations NONE = new JakartaAnnotations(List.of());

    static JakartaAnnotations ofParameter(List<Method> declarations, int index) {
        return new JakartaAnnotations(declarations.stream()
                .map(declaration -> declaration.getParameters()[index])
                .flatMap(parameter -> on(parameter, parameter.getAnnotatedType()))
                .toList());
    }

    static JakartaAnnotations ofReturnValue(List<Method> declarations) {
        return new JakartaAnnotations(declarations.stream()
                .flatMap(method -> on(method, method.getAnnotatedReturnType()))
                .toList());
    }

    /** Those on a method itself, which may be about its parameters. */
    static JakartaAnnotations onMethod(List<Method> declarations) {
        return new JakartaAnnotations(declarations.stream()
                .flatMap(method -> Stream.of(method.getDeclaredAnnotations()))
                .toList());
    }

    /** Those of a class by property, under the name in lower case, and the class's own under the empty name. */
    static Map<String, JakartaAnnotations> ofClass(Class<?> type) {
        Map<String, JakartaAnnotations> byName = new LinkedHashMap<>();
        for (Class<?> declaring : JavaProperty.lineage(type)) {
            add(byName, "", Stream.of(declaring.getDeclaredAnnotations()));
            for (Field field : declaring.getDeclaredFields()) {
                if (!Modifier.isStatic(field.getModifiers())) {
                    add(byName, field.getName(), on(field, field.getAnnotatedType()));
                }
            }
            for (Method method : AnnotationSearch.methodsOf(declaring)) {
                String name = GETTER.matcher(method.getName()).replaceFirst("");
                if (method.getParameterCount() == 0 && !name.equals(method.getName())) {
                    add(byName, name, on(method, method.getAnnotatedReturnType()));
                }
            }
        }
        return byName;
    }

    private static void add(Map<String, JakartaAnnotations> byName, String name, Stream<Annotation> more) {
        String key = name.toLowerCase(Locale.ROOT);
        byName.put(
                key,
                new JakartaAnnotations(Stream.concat(byName.getOrDefault(key, NONE).all.stream(), more)
                        .toList()));
    }

    private static Stream<Annotation> on(AnnotatedElement element, AnnotatedType type) {
        return Stream.concat(Stream.of(element.getDeclaredAnnotations()), inside(type));
    }

    private static Stream<Annotation> inside(AnnotatedType type) {
        List<AnnotatedType> parts = new ArrayList<>();
        if (type instanceof AnnotatedParameterizedType generic) {
            parts.addAll(List.of(generic.getAnnotatedActualTypeArguments()));
        } else if (type instanceof AnnotatedArrayType array) {
            parts.add(array.getAnnotatedGenericComponentType());
        } else if (type instanceof AnnotatedWildcardType wildcard) {
            parts.addAll(List.of(wildcard.getAnnotatedUpperBounds()));
        }
        return parts.stream().flatMap(part -> on(part, part));
    }

    /** Whether there is neither a constraint nor a {@code @Valid}. */
    boolean isEmpty() {
        return !cascades() && constraint() == null;
    }

    /** Whether there is a {@code @Valid}. */
    boolean cascades() {
        return has("jakarta.validation.Valid");
    }

    /** Whether Jackson never fills the property from a body. */
    boolean isIgnoredByJackson() {
        return has("com.fasterxml.jackson.annotation.JsonIgnore")
                || has("com.fasterxml.jackson.annotation.JsonBackReference");
    }

    private boolean has(String name) {
        return all.stream().anyMatch(each -> each.annotationType().getName().equals(name));
    }

    /** The first constraint, as in {@code @NotBlank}, or null if there is none. */
    @Nullable
    String constraint() {
        for (Annotation annotation : all) {
            Class<?> type = annotation.annotationType();
            // A repeated constraint arrives in an annotation that lists them.
            Class<?> single = Stream.of(type.getDeclaredMethods())
                    .filter(attribute -> attribute.getName().equals("value"))
                    .<Class<?>>map(attribute -> attribute.getReturnType().getComponentType())
                    .filter(item -> item != null && item.isAnnotation())
                    .findFirst()
                    .orElse(type);
            if (new JakartaAnnotations(List.of(single.getDeclaredAnnotations())).has("jakarta.validation.Constraint")) {
                return "@" + single.getSimpleName();
            }
        }
        return null;
    }
}
