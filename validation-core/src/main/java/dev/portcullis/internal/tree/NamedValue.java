package dev.portcullis.internal.tree;

import static java.util.Objects.requireNonNull;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.data.Values;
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

    /**
     * A constraint to put before a look-up that can't do without this value. It fails under the look-up's code, with a
     * message that asks for the field.
     *
     * @param nullWillDo whether a null that was sent counts as a value
     */
    public Constraint requiredBy(Constraint lookup, boolean nullWillDo) {
        FieldRef needed = requireNonNull(field);
        Judge.InScope isSent = (value, scope) -> {
            boolean nothingToAsk = value == null
                    || (Kind.of(value) == Kind.LIST && Containers.items(value).isEmpty());
            Object sent = scope.read(needed);
            return nothingToAsk || (sent == null ? nullWillDo : sent != Values.ABSENT);
        };
        return Constraint.inScope(lookup.code(), isSent)
                .saying(Complaint.of(lookup.code()).keyed("lookup.needs").with("other", needed))
                .seeingNull()
                .onlyIf(lookup.when())
                .writtenAs(lookup.export().source());
    }
}
