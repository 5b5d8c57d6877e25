package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.spi.Context;
import java.time.Clock;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The data as an application's own steps see it. A field's own rules judge its text as it was sent, so the conversions
 * of {@code integer}, {@code numeric} and {@code boolean} are made here, when another field is read.
 */
record NormalizedContext(Context data, Site site) implements Context {

    @Override
    public @Nullable Object field(String path) {
        return converted(data.field(path), PathPattern.ROOT, path);
    }

    @Override
    public @Nullable Object sibling(String path) {
        List<PathPattern.Segment> own = site.path().segments();
        return own.isEmpty()
                ? data.sibling(path)
                : converted(data.sibling(path), new PathPattern(own.subList(0, own.size() - 1)), path);
    }

    @Override
    public @Nullable Object child(String path) {
        return converted(data.child(path), site.path(), path);
    }

    private @Nullable Object converted(@Nullable Object value, PathPattern start, String path) {
        Site type = site.ruleAt(start.plus(PathPattern.parse(path)), Trait.CONVERTS);
        return value == null ? null : TypeRules.conversionBy(type).apply(value);
    }

    @Override
    public String path() {
        return data.path();
    }

    @Override
    public Clock clock() {
        return data.clock();
    }

    @Override
    public void reject(String path, String message) {
        data.reject(path, message);
    }
}
