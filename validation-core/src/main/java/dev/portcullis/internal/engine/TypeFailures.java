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

    /** Whether no rule can compare with the value, since it is not of its type or could not be bound. */
    static boolean isUnreadable(Failure failure) {
        if (failure.origin().unbound()) {
            return true;
        }
        if (failure.stage() != Stage.TYPE) {
            return impliesWrongType(failure);
        }
        Complaint complaint = failure.complaint();
        // An error that an application raises has this stage too, but neither a constraint nor a value.
        if ((failure.origin().constraint() == null && !Values.exists(failure.input()))
                || Catalogue.hasTrait(complaint, Trait.PRESENCE)) {
            return false;
        }
        // A set with a repeated item is still a list, and a map with a key too many is still a map.
        return !Containers.isContainer(failure.input())
                || !(fitOf(failure) == Fit.YES
                        || Catalogue.hasTrait(complaint, Trait.EXACT_SIZE)
                        || complaint.equals(TypeComplaints.REPEATED_ITEMS));
    }

    /** Whether a rule that is no type rule has failed a value which it could not even read. */
    private static boolean impliesWrongType(Failure failure) {
        if (!failure.causes().isEmpty()) {
            return failure.causes().stream()
                    .allMatch(cause -> cause.path().equals(failure.path()) && isUnreadable(cause));
        }
        Constraint constraint = failure.origin().constraint();
        if (constraint == null) {
            return false;
        }
        if (failure.stage() == Stage.PRESENCE) {
            // Blank text ends its field before the type rule has run.
            return failure.input() instanceof CharSequence && Catalogue.hasTrait(failure.complaint(), Trait.REQUIRES);
        }
        return failure.input() == null || asksForDate(failure.complaint());
    }

    /** A rule such as {@code after:today} borrows the message of a date rule for a value that is no date. */
    private static boolean asksForDate(Complaint complaint) {
        int variant = complaint.key().indexOf('.');
        String rule = variant < 0 ? complaint.key() : complaint.key().substring(0, variant);
        return !Catalogue.isCustom(complaint) && Catalogue.hasTrait(Complaint.of(rule), Trait.TEMPORAL);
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
