package dev.portcullis.internal.engine;

import dev.portcullis.internal.tree.Constraint;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a failure came about, which tells whether another failure explains it; see {@link Noise}.
 *
 * @param constraint the one that the value did not meet, if there is one
 * @param comparedWith the other fields whose values decided it
 * @param unbound whether the value could not be bound either, though only this failure is reported for it
 * @param inWrongType whether it lies inside a value that is reported for its type
 */
public record Origin(
        @Nullable Constraint constraint, List<OtherField> comparedWith, boolean unbound, boolean inWrongType) {
    static final Origin UNKNOWN = new Origin(null, List.of(), false, false);

    /** A recursive schema may have a condition at every level above a failure. The nearest ones are kept. */
    private static final int MOST_COMPARED = 8;

    static Origin of(Constraint constraint, List<OtherField> comparedWith) {
        return new Origin(constraint, comparedWith, false, false);
    }

    boolean hasRoomForMore() {
        return comparedWith.size() < MOST_COMPARED;
    }

    /** This origin with more fields, which are given as seen from some levels above the failure. */
    Origin alsoComparedWith(List<OtherField> others, int levelsAbove) {
        List<OtherField> all = new ArrayList<>(comparedWith);
        others.stream()
                .map(other -> other.fromDeeper(levelsAbove))
                .filter(other -> !comparedWith.contains(other))
                .forEach(all::add);
        return new Origin(constraint, all, unbound, inWrongType);
    }

    /** For a failure that also stands for another. A field explains it only if it explains both. */
    Origin sharedWith(Origin other) {
        List<OtherField> both =
                comparedWith.stream().filter(other.comparedWith::contains).toList();
        return new Origin(constraint, both, unbound, inWrongType);
    }

    Origin asUnbound() {
        return new Origin(constraint, comparedWith, true, inWrongType);
    }

    Origin asInWrongType() {
        return new Origin(constraint, comparedWith, unbound, true);
    }
}
