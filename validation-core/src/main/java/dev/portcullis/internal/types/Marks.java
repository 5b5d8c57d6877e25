package dev.portcullis.internal.types;

import dev.portcullis.Rules;
import java.lang.annotation.Annotation;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** What the annotations at one place say: whether null is allowed there, and which rules hold. */
record Marks(boolean nullable, List<String> rules) {

    static final Marks NONE = new Marks(false, List.of());
    static final Marks NULLABLE = new Marks(true, List.of());

    static Marks of(Annotation... annotations) {
        Set<String> rules = new LinkedHashSet<>();
        collect(annotations, rules, new HashSet<>());
        // Every library has a Nullable of its own, so the name decides.
        boolean nullable = Arrays.stream(annotations)
                .anyMatch(mark -> mark.annotationType().getSimpleName().equals("Nullable"));
        return new Marks(nullable, List.copyOf(rules));
    }

    /** The rules on a class and on all that it extends or implements, the supertypes' first. */
    static Marks ofClass(Class<?> type) {
        Marks marks = NONE;
        for (Class<?> ancestor : JavaProperty.lineage(type)) {
            marks = marks.and(of(ancestor.getDeclaredAnnotations()));
        }
        return new Marks(false, marks.rules);
    }

    private static void collect(Annotation[] annotations, Set<String> rules, Set<Class<?>> seen) {
        for (Annotation annotation : annotations) {
            if (annotation instanceof Rules declared) {
                rules.addAll(List.of(declared.value()));
            } else if (seen.add(annotation.annotationType())) {
                collect(annotation.annotationType().getDeclaredAnnotations(), rules, seen);
            }
        }
    }

    /** The compiler copies one annotation to a component's field, accessor and parameter, so a repeat counts once. */
    Marks and(Marks other) {
        return new Marks(
                nullable || other.nullable,
                Stream.concat(rules.stream(), other.rules.stream()).distinct().toList());
    }

    Marks withoutRulesOf(Marks other) {
        return new Marks(
                nullable,
                rules.stream().filter(rule -> !other.rules.contains(rule)).toList());
    }
}
