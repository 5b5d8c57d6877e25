package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import java.time.Clock;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A place in the schema, known before any data: what a {@link Frame} would hold there, apart from the keys and indexes
 * that wildcards stand for.
 *
 * @param name the member's name, or null for an item
 */
record Spot(
        @Nullable Spot parent,
        @Nullable String name,
        int index,
        int rank,
        boolean byPath,
        @Nullable Node noted) {
    static final Spot ROOT = new Spot(null, null, 0, 0, false, null);

    Spot member(String member, int position, int declared, boolean dotted) {
        return new Spot(this, position < 0 ? member : null, position, declared, dotted, null);
    }

    Spot anyItem() {
        return new Spot(this, "*", 0, Frame.UNNAMED, false, null);
    }

    Spot anyMember() {
        return new Spot(this, "*", -1, Frame.UNNAMED, false, null);
    }

    Spot notedBy(Node node) {
        return noted == null ? new Spot(parent, name, index, rank, byPath, node) : this;
    }

    int depth() {
        return parent == null ? 0 : parent.depth() + 1;
    }

    /** Whether a key of the data is part of the path, and so may be part of a message. */
    boolean hasOpenKey() {
        return parent != null && ((rank == Frame.UNNAMED && index < 0) || parent.hasOpenKey());
    }

    /** The failure that the evaluator would record here. */
    Findings.Ranked locate(Complaint complaint, Stage stage) {
        Run run = new Run(null, Map.of(), Limits.DEFAULT, Clock.systemUTC());
        enter(run);
        run.here().noted = noted;
        return run.locate(complaint, stage, null, List.of());
    }

    private void enter(Run run) {
        if (parent != null) {
            parent.enter(run);
            run.enter(Values.ABSENT, name, index, rank).byPath = byPath;
        }
    }
}
