package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.type.TypedPosition;
import java.util.List;
import java.util.Set;
import java.util.function.Function;

/**
 * Where a field's rules stand.
 *
 * @param location how error messages name the place
 * @param path the field's path from where the paths in its arguments start
 * @param declared the paths that have rules in the same schema, as written
 * @param rulesAt the rules of another field, by its path in the data
 * @param types the field's declared types, as {@link Naming#typesAt} gives them
 * @param parent whether the same schema has rules for named fields inside this one
 */
public record Place(
        String location,
        PathPattern path,
        Set<PathPattern> declared,
        Function<PathPattern, List<Call>> rulesAt,
        List<TypedPosition> types,
        boolean parent) {

    /** A field whose rules know nothing of the other fields' rules. */
    public Place(String location, PathPattern path, List<TypedPosition> types) {
        this(location, path, Set.of(), other -> List.of(), types, false);
    }

    /** A value with no other fields around it. */
    public static Place alone(String location) {
        return new Place(location, PathPattern.ROOT, List.of());
    }
}
