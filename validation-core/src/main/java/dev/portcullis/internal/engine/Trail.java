package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Scope;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The way from the root to the current value: a frame for each level, which names the place of a failure. */
abstract class Trail implements Scope {
    private final @Nullable Object root;
    private final int maxDepth;
    private Frame[] frames = new Frame[4];
    private int depth;

    Trail(@Nullable Object root, int maxDepth) {
        this.maxDepth = maxDepth;
        frames[0] = new Frame();
        frames[0].value = Values.unwrap(root);
        frames[0].entered = frames[0].value;
        this.root = root;
    }

    @Override
    public final int depth() {
        return depth;
    }

    /** Whether this many more levels are within the limit on nesting. */
    final boolean hasRoomFor(int levels) {
        return depth + levels <= maxDepth;
    }

    final Frame here() {
        return frames[depth];
    }

    final Frame frame(int level) {
        return frames[level];
    }

    final @Nullable Object parent() {
        return depth == 0 ? null : frames[depth - 1].value;
    }

    /** The same for each copy that rewrites have made of the parent. */
    final @Nullable Object originalParent() {
        return depth == 0 ? null : Draft.origin(Plain.behindView(frames[depth - 1].entered));
    }

    /** What the client sent for the current value, if the mapper made it of another kind; otherwise the value. */
    final @Nullable Object asSent(@Nullable Object value) {
        Frame frame = here();
        Object holder = parent();
        Object held = depth == 0 ? root : null;
        if (frame.name != null && (holder instanceof Members || holder instanceof Draft)) {
            held = ((Map<?, ?>) holder).get(frame.name);
        } else if (holder instanceof Items items && frame.index >= 0 && frame.index < items.size()) {
            held = items.get(frame.index);
        }
        return held instanceof Converted converted && converted.changedKind() && converted.value() == value
                ? (frame.sent == null ? converted.sent() : frame.sent)
                : value;
    }

    /** Steps down to a member, or with a null name to an item. */
    final Frame enter(@Nullable Object value, @Nullable String name, int index, int rank) {
        if (depth >= maxDepth && value != Values.ABSENT) {
            throw LimitReached.nesting(maxDepth);
        }
        if (depth + 1 == frames.length) {
            frames = Arrays.copyOf(frames, frames.length * 2);
        }
        Frame frame = frames[depth + 1];
        if (frame == null) {
            frame = new Frame();
            frames[depth + 1] = frame;
        }
        depth++;
        frame.value = value;
        frame.entered = value;
        frame.name = name;
        frame.index = index;
        frame.step = null;
        frame.rank = rank;
        frame.byPath = false;
        frame.root = false;
        frame.bail = false;
        frame.location = null;
        frame.noted = null;
        frame.sent = null;
        frame.unprepared = null;
        frame.key = false;
        frame.checkpoint = null;
        return frame;
    }

    /** The current place, in a form that {@link #returnTo} takes. */
    final Checkpoint checkpoint() {
        return checkpointAt(depth);
    }

    private Checkpoint checkpointAt(int level) {
        Frame frame = frames[level];
        Checkpoint known = frame.checkpoint;
        if (known == null || known.root != frame.root || known.value != frame.value) {
            known = new Checkpoint(level == 0 ? null : checkpointAt(level - 1), frame);
            frame.checkpoint = known;
        }
        return known;
    }

    /** Makes an earlier place the current one again. */
    @SuppressWarnings("ReferenceEquality") // Only the very same checkpoint is known to be the same place.
    final void returnTo(Checkpoint place) {
        if (place.parent == null || (place.depth <= depth && frames[place.depth].checkpoint == place)) {
            depth = place.depth;
        } else {
            returnTo(place.parent);
            enter(place.value, place.name, place.index, place.rank);
        }
        Frame frame = here();
        frame.byPath = place.byPath;
        frame.root = place.root;
        frame.key = place.key;
        frame.checkpoint = place;
    }

    final void leave() {
        depth--;
    }

    /** Returns to a level after an exception. */
    final void unwind(int level) {
        depth = level;
    }

    final Location location() {
        return locationAt(depth);
    }

    private Location locationAt(int level) {
        if (level == 0) {
            return Location.ROOT;
        }
        Frame frame = frames[level];
        if (frame.location == null) {
            String sent = frame.name != null
                            && frames[level - 1].value instanceof Draft draft
                            && !draft.sentName(frame.name).equals(frame.name)
                    ? draft.sentName(frame.name)
                    : null;
            frame.location = new Location(locationAt(level - 1), frame, sent);
        }
        return frame.location;
    }

    /** Drops what rules have noted about the data, so that another walk starts as the first did. */
    final void forgetSummaries() {
        for (int level = 0; level < frames.length && frames[level] != null; level++) {
            frames[level].summaries = null;
        }
    }

    final List<Object> segmentsTo(int level) {
        List<Object> segments = new ArrayList<>();
        for (int i = 1; i <= level; i++) {
            segments.add(frames[i].segment());
        }
        return segments;
    }

    @Override
    public final String path() {
        return new Path(segmentsTo(depth)).toString();
    }
}
