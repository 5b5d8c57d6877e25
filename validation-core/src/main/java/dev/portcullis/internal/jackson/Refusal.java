package dev.portcullis.internal.jackson;

import dev.portcullis.ViolationException;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.type.ObjectLayout;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JacksonException;

/**
 * A constructor's or setter's refusal of its values. The exception's text may quote them, so it is not kept.
 *
 * @param path the object, or the property whose setter refused
 * @param thrown the application's own violations; null for any other exception
 * @param base where the paths of those violations start
 */
public record Refusal(Path path, @Nullable ViolationException thrown, Path base) {
    static Refusal of(Path path, Throwable failure) {
        return new Refusal(path, violationsIn(failure), path);
    }

    /** A setter's violations may name the properties of its object. Any others are about the value that it was given. */
    static Refusal ofSetter(Path object, ObjectLayout layout, Path property, Throwable failure) {
        ViolationException thrown = violationsIn(failure);
        boolean nameProperties = thrown != null
                && thrown.violations().stream()
                        .map(violation -> Path.parse(violation.path()).segments())
                        .allMatch(path -> !path.isEmpty()
                                && hasProperty(layout, path.get(0).toString()));
        return new Refusal(property, thrown, nameProperties ? object : property);
    }

    private static boolean hasProperty(ObjectLayout layout, String name) {
        return layout.named(name) != null
                || layout.properties().stream().anyMatch(each -> each.javaPath().equals(List.of(name)));
    }

    /** The same with other paths. */
    public Refusal moved(UnaryOperator<Path> move) {
        return new Refusal(move.apply(path), thrown, move.apply(base));
    }

    private static @Nullable ViolationException violationsIn(Throwable failure) {
        Throwable cause = failure;
        while (cause instanceof JacksonException) {
            cause = cause.getCause();
        }
        return cause instanceof ViolationException own ? own : null;
    }
}
