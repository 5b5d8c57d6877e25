package dev.portcullis.internal.tree;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Spelling;
import java.util.List;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * What a {@code {name}} in a look-up reads, as far as one rule can tell. The rest shows only in the finished tree.
 *
 * @param field null if the name leads to no field
 * @param narrows true for a condition's value, and false for the id of a row to leave out
 * @param otherNames what the writer may have meant
 * @param mistake words a problem with the rule, given as the rest of a sentence about it, and its remedy
 */
public record NamedValue(
        String name,
        @Nullable FieldRef field,
        Origin origin,
        boolean narrows,
        List<String> otherNames,
        BiFunction<String, String, SchemaException> mistake) {

    /** Who provides the value. */
    public enum Origin {
        /** The framework, as with a principal. */
        SERVER,
        /** The caller, as a parameter by itself. */
        PARAMETER,
        /** The caller, as a field that is known to be declared. */
        FIELD,
        /** The caller, as a key that counts only if the finished tree has rules for it. */
        KEY
    }

    /** Whether it is a part of the data that is checked. */
    public boolean isInData() {
        return field != null && (origin == Origin.FIELD || origin == Origin.KEY);
    }

    /** The mistake of a name that nothing declares. */
    public SchemaException undeclared() {
        return mistake.apply(
                "has {" + name + "}, which is no parameter, declared field or LookupValue",
                Spelling.didYouMean(
                        name,
                        otherNames,
                        "Take it as a parameter, give the field a rule, or supply a LookupValue of that name."));
    }
}
