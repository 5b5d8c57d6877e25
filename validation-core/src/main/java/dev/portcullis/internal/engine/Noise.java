package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Finds the failures that another one in the same list explains:
 *
 * <ul>
 *   <li>those inside a value of the wrong type,
 *   <li>those of a rule that compared with a field which is reported as unreadable,
 *   <li>all but the first of a null value.
 * </ul>
 *
 * <p>It runs on the list that is about to be reported, so it cannot change a verdict.
 */
public final class Noise {
    /** Up to so many failures, to compare each pair costs less than an index. */
    private static final int FEW = 16;

    private final List<Failure> failures;
    private final boolean ofCall;
    private final BitSet explained = new BitSet(0);

    private Noise(List<Failure> failures, boolean ofCall) {
        this.failures = failures;
        this.ofCall = ofCall;
        // Nearly all lists have no noise, and then nothing is indexed.
        boolean nested = false;
        boolean compared = false;
        boolean nulls = false;
        for (int i = 0; failures.size() > 1 && i < failures.size(); i++) {
            Failure failure = failures.get(i);
            nested = nested || (failure.stage() == Stage.TYPE && mayHaveAnyInside(failure));
            compared |= !failure.origin().comparedWith().isEmpty()
                    || !failure.causes().isEmpty();
            nulls |= refusesNull(failure);
        }
        if (nested) {
            findInsideWrongTypes();
        }
        if (compared) {
            findComparisons();
        }
        if (nulls) {
            findRepeatedNulls();
        }
    }

    /** The positions of the noise among a call's failures, whose paths start with the names of its parameters. */
    public static BitSet inCall(List<Failure> failures) {
        return new Noise(failures, true).explained;
    }

    /** The failures of a call without their noise. */
    public static List<Failure> removeFromCall(List<Failure> failures) {
        return new Noise(failures, true).rest();
    }

    /** The failures of one value without their noise. */
    public static List<Failure> remove(List<Failure> failures) {
        return new Noise(failures, false).rest();
    }

    /**
     * The same, but as in Laravel the failures inside a value that is no {@code array} or {@code list} stay. They are
     * {@linkplain Origin#inWrongType marked}, so that they need not be shown.
     */
    public static List<Failure> removeAsLaravel(List<Failure> failures) {
        Noise noise = new Noise(failures, false);
        if (noise.explained.isEmpty()) {
            return failures;
        }
        UnreadablePaths parents = new UnreadablePaths();
        noise.rest().stream()
                .filter(failure -> Catalogue.hasTrait(failure.complaint(), Trait.KEEPS_ERRORS_INSIDE))
                .forEach(parents::add);
        List<Failure> kept = new ArrayList<>();
        for (int i = 0; i < failures.size(); i++) {
            Failure failure = failures.get(i);
            if (!noise.explained.get(i)) {
                kept.add(failure);
            } else if (parents.hasWrongTypeAround(failure.path())
                    && !(refusesNull(failure)
                            && i > 0
                            && failures.get(i - 1).path().equals(failure.path()))) {
                kept.add(failure.withOrigin(failure.origin().asInWrongType()));
            }
        }
        return kept;
    }

    private List<Failure> rest() {
        if (explained.isEmpty()) {
            return failures;
        }
        List<Failure> rest = new ArrayList<>();
        for (int i = explained.nextClearBit(0); i < failures.size(); i = explained.nextClearBit(i + 1)) {
            rest.add(failures.get(i));
        }
        return rest;
    }

    private boolean mayHaveAnyInside(Failure outer) {
        for (int i = 0; i < failures.size(); i++) {
            if (i == FEW || isInside(failures.get(i), outer)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isInside(Failure inner, Failure outer) {
        List<Object> longer = inner.path().segments();
        List<Object> shorter = outer.path().segments();
        boolean inside = shorter.size() < longer.size();
        for (int i = 0; inside && i < shorter.size(); i++) {
            inside = shorter.get(i).equals(longer.get(i));
        }
        return inside;
    }

    private void findInsideWrongTypes() {
        UnreadablePaths unreadable = UnreadablePaths.of(failures);
        for (int i = 0; i < failures.size(); i++) {
            explained.set(i, unreadable.hasWrongTypeAround(failures.get(i).path()));
        }
    }

    private void findComparisons() {
        // Two fields may each have their type by the other's value, so only failures that stand by themselves explain.
        List<Failure> rest = rest();
        UnreadablePaths all = UnreadablePaths.of(rest);
        UnreadablePaths independent = UnreadablePaths.of(
                rest.stream().filter(failure -> !comparesWith(all, failure)).toList());
        for (int i = 0; i < failures.size(); i++) {
            if (comparesWith(independent, failures.get(i))) {
                explained.set(i);
            }
        }
    }

    /** A choice counts if its closest branch has failed for no other reason. */
    private boolean comparesWith(UnreadablePaths unreadable, Failure failure) {
        for (OtherField other : failure.origin().comparedWith()) {
            if ((ofCall || other.up() != OtherField.OUTER) && unreadable.has(other, failure.path())) {
                return true;
            }
        }
        return !failure.causes().isEmpty()
                && failure.causes().stream().allMatch(cause -> comparesWith(unreadable, cause));
    }

    private void findRepeatedNulls() {
        Set<Path> reported = new HashSet<>();
        for (Failure failure : rest()) {
            if (failure.stage() == Stage.PRESENCE || failure.stage() == Stage.TYPE) {
                reported.add(failure.path());
            }
        }
        for (int i = explained.nextClearBit(0); i < failures.size(); i = explained.nextClearBit(i + 1)) {
            if (refusesNull(failures.get(i)) && !reported.add(failures.get(i).path())) {
                explained.set(i);
            }
        }
    }

    /** The failures of Bean Validation constraints, of limits and of a check's {@code reject} do not count. */
    private static boolean refusesNull(Failure failure) {
        return failure.input() == null
                && failure.stage() == Stage.VALUE
                && (failure.origin().constraint() != null || !failure.causes().isEmpty());
    }

    /** A quick guess whether only one of two failures will be reported, so that they count as one towards the limit. */
    static boolean countAsOne(Failure earlier, Failure later) {
        boolean mayRepeat = refusesNull(later) || later.notes().message() != null;
        return (mayRepeat && earlier.path().equals(later.path()))
                || (isInside(later, earlier) && TypeFailures.isOfWrongType(earlier))
                || explains(earlier, later)
                || explains(later, earlier);
    }

    private static boolean explains(Failure unreadable, Failure comparison) {
        List<OtherField> others = comparison.origin().comparedWith();
        if (others.isEmpty() || !TypeFailures.isUnreadable(unreadable)) {
            return false;
        }
        UnreadablePaths paths = UnreadablePaths.of(List.of(unreadable));
        return others.stream().anyMatch(other -> paths.has(other, comparison.path()));
    }
}
