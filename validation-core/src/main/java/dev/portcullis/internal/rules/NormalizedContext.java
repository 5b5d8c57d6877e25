package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.spi.Context;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * The data as an application's own steps see it. A field's own rules judge its text as it was sent, so the conversions
 * of {@code integer}, {@code numeric} and {@code boolean} are made here, when another field is read.
 */
record NormalizedContext(Scope scope, ContextPaths paths) implements Context {

    @Override
    public @Nullable Object field(String path) {
        return read(paths.field(path));
    }

    @Override
    public @Nullable Object sibling(String path) {
        return read(paths.sibling(path, scope.depth()));
    }

    @Override
    public @Nullable Object child(String path) {
        return read(paths.child(path));
    }

    private @Nullable Object read(ContextPaths.Resolved field) {
        Object variable = field.pathVariable() == null ? null : scope.readForApplication(field.pathVariable());
        if (variable != null) {
            return variable;
        }
        Object value = scope.readForApplication(field.reference());
        return value == null ? null : field.conversion().apply(value);
    }

    @Override
    public String path() {
        return scope.path();
    }

    @Override
    public Clock clock() {
        return scope.clock();
    }

    @Override
    public void reject(String path, String message) {
        scope.reject(paths.inside(PathPattern.parse(path)).toString(), message);
    }
}
