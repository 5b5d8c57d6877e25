package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Notes;
import dev.portcullis.internal.tree.Stage;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Where a value is, in a form that outlasts its {@link Frame}. The values of one container share its location, so
 * keeping one costs the same at any depth.
 */
final class Location {
    static final Location ROOT = new Location();

    final @Nullable Location parent;
    final Object segment;

    /** Whether a client can send any number of values beside it: it is an item, or a member that no rule names. */
    final boolean isEntry;

    /** Whether that holds for it or for any value around it. */
    final boolean isInEntry;

    private final Object sent;
    private final int rank;
    private final boolean byPath;
    private final int depth;

    private Location() {
        this.parent = null;
        this.segment = "";
        this.sent = "";
        this.rank = 0;
        this.byPath = false;
        this.depth = 0;
        this.isEntry = false;
        this.isInEntry = false;
    }

    /** {@code sentName} is the client's spelling of the member's name, if that differs. */
    Location(Location parent, Frame frame, @Nullable String sentName) {
        this.parent = parent;
        this.segment = frame.segment();
        this.sent = sentName == null ? segment : sentName;
        this.rank = frame.rank;
        this.byPath = frame.byPath;
        this.depth = parent.depth + 1;
        this.isEntry = frame.name == null || rank == Frame.UNNAMED || rank == Frame.AFTER_THE_NAMED;
        this.isInEntry = isEntry || parent.isInEntry;
    }

    /** A failure here. {@code noted} is the node whose label, message and order apply. */
    Findings.Ranked failure(
            @Nullable Node noted,
            Complaint complaint,
            Stage stage,
            @Nullable Object input,
            List<Failure> causes,
            Origin origin) {
        Object[] declared = new Object[depth];
        boolean respelled = false;
        long wildcards = 0;
        int ranked = 0;
        for (Location step = this; step.parent != null; step = step.parent) {
            declared[step.depth - 1] = step.segment;
            respelled |= step.sent != step.segment;
            wildcards |= step.rank == Frame.UNNAMED && step.depth <= Long.SIZE ? 1L << (step.depth - 1) : 0;
            ranked += step.isRanked() ? 1 : 0;
        }
        Object[] spelled = respelled ? new Object[depth] : declared;
        int[] ranks = new int[depth + 1];
        ranks[ranked] = noted == null ? 0 : noted.order() + 1;
        for (Location step = this; step.parent != null; step = step.parent) {
            spelled[step.depth - 1] = step.sent;
            if (step.isRanked()) {
                ranks[--ranked] = step.rank + 1;
            }
        }
        Path path = new Path(Arrays.asList(declared));
        Path asSent = respelled ? new Path(Arrays.asList(spelled)) : path;
        Notes notes = noted == null ? Notes.NONE : noted.notes();
        return new Findings.Ranked(
                new Failure(path, asSent, wildcards, complaint, stage, input, notes, causes, origin, null), ranks);
    }

    private boolean isRanked() {
        return rank != Frame.UNNAMED && !byPath;
    }
}
