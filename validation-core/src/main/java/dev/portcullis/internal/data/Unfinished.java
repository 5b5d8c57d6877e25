package dev.portcullis.internal.data;

import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Stands for an object, list or map of a request body that could not be made, because a value inside it has the wrong
 * type. It holds the parts that were made, so that their constraints can be reported together with the type errors.
 *
 * @param type the class that was being made
 * @param parts by Java name, index or key; one that could not be made either is itself unfinished
 * @param bean the half-filled instance, if there is one, which knows the initial value of each property
 * @param unsent the properties that the body left out
 */
public record Unfinished(
        Class<?> type,
        Map<Object, @Nullable Object> parts,
        @Nullable Object bean,
        Set<String> unsent) {

    /** A value of which nothing was made. */
    public static final Unfinished NOTHING = new Unfinished(Object.class, Map.of(), null, Set.of());
}
