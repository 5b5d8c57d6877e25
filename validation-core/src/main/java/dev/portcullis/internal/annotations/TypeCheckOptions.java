package dev.portcullis.internal.annotations;

import dev.portcullis.UnknownFields;
import dev.portcullis.internal.compose.Completeness;
import org.jspecify.annotations.Nullable;

/**
 * What a tree that is built from a type asks of a value.
 *
 * @param strict whether whatever is not nullable is required
 * @param completeness which properties may be absent all the same
 * @param unknown what becomes of the members that a type lacks; null leaves that to the mapper
 */
public record TypeCheckOptions(
        Origin origin,
        Part part,
        boolean strict,
        Completeness completeness,
        @Nullable UnknownFields unknown) {

    /** The {@code @Rules} alone, for Java objects. */
    public static TypeCheckOptions rulesOnly() {
        return new TypeCheckOptions(Origin.JAVA, Part.RULES, false, Completeness.WHOLE, null);
    }

    /** Where the values come from, which decides what counts as being of a type. */
    public enum Origin {
        /** Java objects, which must be instances of their declared classes. */
        JAVA,
        /** Java objects, or the JSON forms of them. */
        DATA,
        /** A request body, whose values the mapper judges as it reads them. */
        BODY,
        /** A query or form, whose conversions the web framework checks. */
        TEXT
    }

    /** A tree may hold one half only, since rules change a value before its type can be judged. */
    public enum Part {
        TYPES,
        RULES,
        BOTH
    }

    /** Whether any property of the objects that these options are for may be absent. */
    public boolean partial() {
        return completeness != Completeness.WHOLE;
    }

    /** The options for the items of a list, which a patch holds in full. */
    TypeCheckOptions ofItems() {
        return completeness == Completeness.PATCH
                ? new TypeCheckOptions(origin, part, strict, Completeness.WHOLE, unknown)
                : this;
    }

    boolean types() {
        return part != Part.RULES;
    }

    boolean rules() {
        return part != Part.TYPES;
    }
}
