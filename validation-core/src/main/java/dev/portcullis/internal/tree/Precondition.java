package dev.portcullis.internal.tree;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Values;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** A constraint to put before a look-up, for what it needs from the data around the value. */
public final class Precondition {
    private Precondition() {}

    /**
     * Asks for a field, with a message that names it.
     *
     * @param nullWillDo whether a null that was sent counts as a value
     */
    public static Constraint sent(Constraint lookup, FieldRef field, boolean nullWillDo) {
        return of(lookup, Complaint.of(lookup.code()).keyed("lookup.needs").with("other", field), scope -> {
            Object sent = scope.read(field);
            return sent == null ? nullWillDo : sent != Values.ABSENT;
        });
    }

    /** Says that the value can't be checked unless the test holds. The look-up's own message would be untrue. */
    public static Constraint checkable(Constraint lookup, Predicate<Scope> test) {
        return of(lookup, Complaint.of(lookup.code()).keyed("lookup.unchecked"), test);
    }

    private static Constraint of(Constraint lookup, Complaint complaint, Predicate<Scope> test) {
        return Constraint.inScope(lookup.code(), (value, scope) -> hasNothingToAsk(value) || test.test(scope))
                .saying(complaint)
                .seeingNull()
                .onlyIf(lookup.when())
                .writtenAs(lookup.export().source());
    }

    private static boolean hasNothingToAsk(@Nullable Object value) {
        return value == null
                || (Kind.of(value) == Kind.LIST && Containers.items(value).isEmpty());
    }
}
