package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.tree.Constraint;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One constraint at one {@link Spot}. Its failures differ so little that each is a copy of the first. */
final class FailureSite {
    private final Constraint constraint;
    private final Origin origin;
    private final Spot spot;
    private @Nullable Model model;

    FailureSite(Constraint constraint, Spot spot) {
        this.constraint = constraint;
        this.origin = Origin.of(constraint, List.of());
        this.spot = spot;
    }

    /** Records a failure, and returns false. */
    @SuppressWarnings("ReferenceEquality") // A constraint makes each of its complaints once.
    boolean fail(@Nullable Object value, Findings findings) {
        Complaint complaint = constraint.complaintAbout(value);
        Model known = model;
        if (known == null || known.complaint != complaint) {
            known = new Model(
                    complaint, spot.locate(complaint, constraint.stage()), spot.hasOpenKey() ? null : new Echo());
            model = known;
        }
        findings.add(known.copy(value, origin));
        if (findings.truncated()) {
            throw new Handles.GaveUp();
        }
        return false;
    }

    private static final class Model {
        final Complaint complaint;
        final Failure like;
        final int[] rank;
        final Object[] segments;
        final @Nullable Echo echo;

        Model(Complaint complaint, Findings.Ranked first, @Nullable Echo echo) {
            this.complaint = complaint;
            this.like = first.failure;
            this.rank = first.rank;
            this.segments = like.path().segments().toArray();
            this.echo = echo;
            for (int i = 0; i < segments.length; i++) {
                segments[i] = (like.wildcards() >>> i & 1) == 0 ? segments[i] : Findings.OPEN;
            }
        }

        Findings.Ranked copy(@Nullable Object input, Origin origin) {
            Path path = like.wildcards() == 0 ? like.path() : new Path(Arrays.asList(segments.clone()));
            return new Findings.Ranked(
                    new Failure(
                            path,
                            path,
                            like.wildcards(),
                            like.complaint(),
                            like.stage(),
                            input,
                            like.notes(),
                            List.of(),
                            origin,
                            echo),
                    rank);
        }
    }
}
