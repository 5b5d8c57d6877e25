package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.PathPattern;
import java.util.function.Predicate;

/**
 * The fields that other schemas declare for the same data, such as the schema that this one extends.
 *
 * @param declares tests a path as it is written
 * @param complete whether nothing else can declare a field. It is false for a schema that is checked apart from the
 *     method that may use it
 */
public record OtherFields(Predicate<PathPattern> declares, boolean complete) {
    public static final OtherFields UNKNOWN = new OtherFields(path -> false, false);
    public static final OtherFields NONE = new OtherFields(path -> false, true);

    public OtherFields plus(Predicate<PathPattern> more) {
        return new OtherFields(declares.or(more), complete);
    }
}
