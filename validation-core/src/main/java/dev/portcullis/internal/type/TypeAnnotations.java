package dev.portcullis.internal.type;

import dev.portcullis.Rules;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What the annotations at one place say: whether null is allowed there, and which rules hold. */
public record TypeAnnotations(boolean nullable, List<RuleLine> rules) {

    public static final TypeAnnotations NONE = new TypeAnnotations(false, List.of());
    public static final TypeAnnotations NULLABLE = new TypeAnnotations(true, List.of());

    public static TypeAnnotations of(Annotation... annotations) {
        Set<RuleLine> rules = new LinkedHashSet<>();
        collect(annotations, rules, new HashSet<>());
        // Every library has a Nullable of its own, so the name decides.
        boolean nullable = Arrays.stream(annotations)
                .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Nullable"));
        return new TypeAnnotations(nullable, List.copyOf(rules));
    }

    /** The rules on a class and on all that it extends or implements, the supertypes' first. */
    public static TypeAnnotations ofClass(Class<?> type) {
        TypeAnnotations annotations = NONE;
        for (Class<?> ancestor : JavaProperty.lineage(type)) {
            annotations = annotations.and(of(ancestor.getDeclaredAnnotations()));
        }
        return new TypeAnnotations(false, annotations.rules);
    }

    private static void collect(Annotation[] annotations, Set<RuleLine> rules, Set<Class<?>> seen) {
        for (Annotation annotation : annotations) {
            if (annotation instanceof Rules declared) {
                for (String text : declared.value()) {
                    rules.add(new RuleLine(text, groupsOf(declared)));
                }
            } else if (annotation instanceof Rules.List several) {
                collect(several.value(), rules, seen);
            } else if (seen.add(annotation.annotationType())) {
                collect(annotation.annotationType().getDeclaredAnnotations(), rules, seen);
            }
        }
    }

    /** The annotation that kotlin-reflect makes for a type argument throws for an attribute that was left out. */
    private static List<Class<?>> groupsOf(Rules rules) {
        try {
            return List.of(rules.groups());
        } catch (Error error) {
            if (error.getClass().getSimpleName().equals("KotlinReflectionInternalError")) {
                return List.of();
            }
            throw error;
        }
    }

    /** The compiler copies one annotation to a component's field, accessor and parameter, so a repeat counts once. */
    TypeAnnotations and(TypeAnnotations other) {
        return new TypeAnnotations(
                nullable || other.nullable,
                Stream.concat(rules.stream(), other.rules.stream()).distinct().toList());
    }

    TypeAnnotations withoutRulesOf(TypeAnnotations other) {
        return new TypeAnnotations(
                nullable,
                rules.stream().filter(rule -> !other.rules.contains(rule)).toList());
    }
}
