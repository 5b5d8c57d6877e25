package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.TypeComplaints;
import java.util.List;

/** Tells what a failure says about the type of its value. */
final class TypeFailures {
    /** Whether a rule is meant for values of some kind, as {@code email} is for text. */
    enum Fit {
        YES,
        NO,
        UNKNOWN
    }

    private TypeFailures() {}

    /** Asks the rule's export, which names the JSON types of the values that can pass. */
    static Fit fitOf(Failure failure) {
        Constraint constraint = failure.origin().constraint();
        Object types =
                constraint == null ? null : constraint.export().keywords().get("type");
        if (types == null) {
            return Fit.UNKNOWN;
        }
        List<?> names = types instanceof List<?> several ? several : List.of(types);
        boolean fits = switch (Kind.of(failure.input())) {
            case TEXT, DATE, FILE -> names.contains("string");
            case NUMBER -> names.contains("number") || names.contains("integer");
            case BOOLEAN -> names.contains("boolean");
            case LIST -> names.contains("array");
            case MAP -> names.contains("object");
            case NULL -> names.contains("null");
            case ABSENT, OTHER -> false;
        };
        return fits ? Fit.YES : Fit.NO;
    }

    /** Whether the value has failed its type rule or could not be bound, so that no rule can compare with it. */
    static boolean isUnreadable(Failure failure) {
        if (failure.origin().unbound()) {
            return true;
        }
        Complaint complaint = failure.complaint();
        // An error that an application raises has this stage too, but neither a constraint nor a value.
        if (failure.stage() != Stage.TYPE
                || (failure.origin().constraint() == null && !Values.exists(failure.input()))
                || Catalogue.hasTrait(complaint, Trait.PRESENCE)) {
            return false;
        }
        // A set with a repeated item is still a list, and a map with a key too many is still a map.
        return !Containers.isContainer(failure.input())
                || !(fitOf(failure) == Fit.YES
                        || Catalogue.hasTrait(complaint, Trait.EXACT_SIZE)
                        || complaint.equals(TypeComplaints.REPEATED_ITEMS));
    }

    /** Whether a value was sent that cannot hold the members or items which the schema has for it. */
    static boolean isOfWrongType(Failure failure) {
        if (failure.stage() != Stage.TYPE || !Values.exists(failure.input()) || !isUnreadable(failure)) {
            return false;
        }
        return !Containers.isContainer(failure.input())
                || fitOf(failure) == Fit.NO
                || TypeComplaints.isMismatch(failure.complaint());
    }
}
