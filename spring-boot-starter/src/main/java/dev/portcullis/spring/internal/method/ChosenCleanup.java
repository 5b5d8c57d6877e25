package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.TextCleanup;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotations;

/** Finds what a method's annotations ask to have done to the text of one input. */
final class ChosenCleanup {
    private ChosenCleanup() {}

    /** A schema that says only that, or none. */
    static Optional<Schema> of(ValidatedMethod method, Input input) {
        TextCleanup cleanup = of(method.onParameters().get(input.index()));
        // What the framework supplies, such as a principal, is not the client's text.
        if (!(method.handler() && input.source() == Source.ARGUMENT)) {
            cleanup = cleanup.and(of(method.onMethod())).and(method.strictTypes() ? ofTypes(method) : TextCleanup.NONE);
        }
        return Optional.of(cleanup)
                .filter(TextCleanup::changesText)
                .map(chosen -> SchemaDefinition.of(compilation -> Node.ANYTHING).cleaning(none -> chosen));
    }

    private static TextCleanup of(List<Validate> annotations) {
        return TextCleanup.of(
                annotations.stream().anyMatch(Validate::trimText),
                annotations.stream().anyMatch(Validate::blankAsNull));
    }

    private static TextCleanup ofTypes(ValidatedMethod method) {
        List<AnnotatedElement> nearestFirst = new ArrayList<>(method.declarations());
        for (Class<?> type = method.owner(); type != null; type = type.getSuperclass()) {
            nearestFirst.add(type);
        }
        method.declarations().forEach(declaration -> nearestFirst.add(declaration.getDeclaringClass()));
        return nearestFirst.stream()
                .map(element -> MergedAnnotations.from(element).get(ValidateTypes.class))
                .filter(MergedAnnotation::isPresent)
                .findFirst()
                .map(types -> TextCleanup.of(types.getBoolean("trimText"), types.getBoolean("blankAsNull")))
                .orElse(TextCleanup.NONE);
    }
}
