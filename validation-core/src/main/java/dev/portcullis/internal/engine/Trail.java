package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Equality;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way from the root to the current value: it names the place of a failure, and resolves references. */
abstract class Trail implements Scope {
    private static final int FEW_ITEMS = 16;

    private final @Nullable Object root;
    private final int maxDepth;
    private final Map<String, ?> outer;
    private Frame[] frames = new Frame[4];
    private int depth;

    /** Copies of the sets and linked lists that references read by index. */
    private @Nullable Map<Object, List<?>> indexed;

    Trail(@Nullable Object root, Map<String, ?> outer, int maxDepth) {
        this.maxDepth = maxDepth;
        this.outer = outer;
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

    /** A failure at the current value. */
    final Findings.Ranked locate(Complaint complaint, Stage stage, @Nullable Object input, List<Failure> causes) {
        return location().failure(here().noted, resolved(complaint), stage, input, causes);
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

    private Complaint resolved(Complaint complaint) {
        Complaint resolved = complaint;
        for (Map.Entry<String, Object> param : complaint.params().entrySet()) {
            if (param.getValue() instanceof FieldRef reference) {
                resolved = resolved.with(param.getKey(), pathOf(reference));
            } else if (param.getValue() instanceof List<?> list && !list.isEmpty() && list.get(0) instanceof FieldRef) {
                resolved = resolved.with(
                        param.getKey(),
                        list.stream().map(item -> pathOf((FieldRef) item)).toList());
            }
        }
        return resolved;
    }

    private Path pathOf(FieldRef reference) {
        List<Object> segments = segmentsTo(startOf(reference));
        for (FieldRef.Hop hop : reference.hops()) {
            if (hop instanceof FieldRef.Named named) {
                segments.add(named.name());
            } else if (hop instanceof FieldRef.SameKey same && same.up() < depth) {
                segments.add(frames[depth - same.up()].segment());
            } else {
                segments.add("*");
            }
        }
        return new Path(segments);
    }

    private List<Object> segmentsTo(int level) {
        List<Object> segments = new ArrayList<>();
        for (int i = 1; i <= level; i++) {
            segments.add(frames[i].segment());
        }
        return segments;
    }

    /** The level at which a reference starts; below 0 it is outside the data. */
    private int startOf(FieldRef reference) {
        if (reference.up() != FieldRef.ROOT) {
            return reference.up() == FieldRef.OUTER ? -1 : reference.up() == FieldRef.TOP ? 0 : depth - reference.up();
        }
        int level = depth;
        while (level > 0 && !frames[level].root) {
            level--;
        }
        return level;
    }

    private @Nullable Object valueAt(int level) {
        return level < 0 ? outer : frames[level].value;
    }

    @Override
    public final @Nullable Object read(FieldRef reference) {
        int level = startOf(reference);
        Object value = valueAt(level);
        List<FieldRef.Hop> hops = reference.hops();
        for (int i = 0; i < hops.size(); i++) {
            String name = nameOf(hops.get(i));
            if (level >= 0
                    && level < depth
                    && name.equals(frames[level + 1].segment().toString())) {
                // Still on the trail, whose values are fresher than their containers while they are being prepared.
                value = frames[++level].value;
                continue;
            }
            Set<String> unprepared = level < 0 ? null : frames[level].unprepared;
            if (unprepared != null && unprepared.contains(name)) {
                throw new Unprepared(level);
            }
            value = Containers.get(withQuickIndex(Rejected.original(value)), name);
            level = -1;
        }
        return Rejected.original(value);
    }

    private @Nullable Object withQuickIndex(@Nullable Object value) {
        if (value instanceof RandomAccess || !(value instanceof Collection<?> items) || items.size() <= FEW_ITEMS) {
            return value;
        }
        indexed = indexed == null ? new IdentityHashMap<>() : indexed;
        return indexed.computeIfAbsent(items, Containers::items);
    }

    private String nameOf(FieldRef.Hop hop) {
        if (hop instanceof FieldRef.SameKey same && same.up() < depth) {
            return frames[depth - same.up()].segment().toString();
        }
        return hop instanceof FieldRef.Named named ? named.name() : "*";
    }

    @Override
    public final <T> T summary(
            FieldRef reference, Class<T> type, BiFunction<Iterable<@Nullable Object>, Equality, T> summarize) {
        Map<Object, Frame.Summary> summaries = summariesAtStartOf(reference);
        Object start = valueAt(startOf(reference));
        Frame.Summary known = summaries.get(reference);
        if (known == null || known.source() != start) {
            @Nullable String[] steps = new String[reference.hops().size()];
            for (int i = 0; i < steps.length; i++) {
                FieldRef.Hop hop = reference.hops().get(i);
                steps[i] = hop instanceof FieldRef.Every ? null : nameOf(hop);
            }
            known = new Frame.Summary(start, summarize.apply(() -> new MatchingValues(start, steps), equality()));
            summaries.put(reference, known);
        }
        return type.cast(known.result());
    }

    @Override
    public final <T> T digest(Object reader, FieldRef field, Class<T> type, Function<@Nullable Object, T> function) {
        Object value = read(field);
        if (!Containers.isContainer(value) && !Values.isLong(value)) {
            return function.apply(value);
        }
        Map<Object, Frame.Summary> summaries = summariesAtStartOf(field);
        Frame.Summary known = summaries.get(reader);
        if (known == null || known.source() != value) {
            known = new Frame.Summary(value, function.apply(value));
            summaries.put(reader, known);
        }
        return type.cast(known.result());
    }

    private Map<Object, Frame.Summary> summariesAtStartOf(FieldRef reference) {
        Frame frame = frames[Math.max(startOf(reference), 0)];
        if (frame.summaries == null) {
            frame.summaries = new IdentityHashMap<>(4);
        }
        return frame.summaries;
    }

    /** Whether the containers on the way to the current value are final, which they are not while being prepared. */
    abstract boolean isChecking();

    /** A view would follow the changes to a map that is being prepared, and a default could then come to hold itself. */
    private @Nullable Object forApplication(@Nullable Object value) {
        boolean changeable = value instanceof Draft || (value instanceof Members members && !members.isNarrow());
        for (int level = 0; changeable && !isChecking() && level < depth; level++) {
            if (frames[level].value == value) {
                return Plain.forApplication(Draft.of(value));
            }
        }
        return Plain.forApplication(value);
    }

    @Override
    public final @Nullable Object readForApplication(FieldRef reference) {
        List<FieldRef.Hop> hops = new ArrayList<>(reference.hops());
        int level = Math.max(startOf(reference), 0);
        for (int i = 0; i < hops.size(); i++) {
            if (hops.get(i) instanceof FieldRef.Every) {
                do {
                    level++;
                } while (level <= depth && frames[level].rank != Frame.UNNAMED);
                hops.set(i, level <= depth ? new FieldRef.SameKey(depth - level) : hops.get(i));
            }
        }
        return forApplication(read(new FieldRef(reference.up(), hops, reference.text())));
    }

    @Override
    public final String path() {
        return new Path(segmentsTo(depth)).toString();
    }
}
