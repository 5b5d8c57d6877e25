package dev.portcullis.spring.internal.method;

import dev.portcullis.internal.type.Groups;
import dev.portcullis.spring.Validate;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.validation.annotation.Validated;

/** Finds the groups that a method's annotations choose for one of its parameters. */
final class ChosenGroups {
    private ChosenGroups() {}

    /** Spring's {@code @Validated} counts too, so that one choice can serve constraints and rules alike. */
    static Groups of(ValidatedMethod method, int index) {
        List<Class<?>> own = in(method.onParameters().get(index));
        List<Class<?>> ours = own.isEmpty() ? in(method.onMethod()) : own;
        return new Groups(Stream.concat(ours.stream(), ofValidated(method, index).stream())
                .distinct()
                .toList());
    }

    static List<Class<?>> in(List<Validate> annotations) {
        return annotations.stream()
                .<Class<?>>flatMap(annotation -> Stream.of(annotation.groups()))
                .toList();
    }

    /** The nearest annotation decides: the parameter's, then the method's, then the class's. */
    private static List<Class<?>> ofValidated(ValidatedMethod method, int index) {
        return Stream.concat(
                        method.declarations().stream()
                                .map(declaration -> declaration.getParameters()[index]),
                        Stream.of(method.method(), method.owner()))
                .map(place -> AnnotatedElementUtils.findMergedAnnotation(place, Validated.class))
                .filter(Objects::nonNull)
                .findFirst()
                .map(annotation -> List.of(annotation.value()))
                .orElse(List.of());
    }
}
