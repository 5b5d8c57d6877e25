package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Scope;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The way from the root to the current value: it names the place of a failure, and resolves references. */
abstract class Trail implements Scope {
    private static final int SHORT_TEXT = 100;

    private final @Nullable Object root;
    private final int maxDepth;
    private final Map<String, ?> outer;
    private Frame[] frames = new Frame[4];
    private int depth;
    private @Nullable Map<Object, Summary> summaries;

    /** The values below one place, summed up. */
    private record Summary(@Nullable Object start, Object summary) {}

    Trail(@Nullable Object root, Map<String, ?> outer, int maxDepth) {
        this.maxDepth = maxDepth;
        this.outer = outer;
        frames[0] = new Frame();
        frames[0].value = Values.unwrap(root);
        this.root = root;
    }

    final int depth() {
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
        return frame;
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
        summaries = null;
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
            return reference.up() == FieldRef.OUTER ? -1 : depth - reference.up();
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
            value = Containers.get(Rejected.original(value), name);
            level = -1;
        }
        return Rejected.original(value);
    }

    private String nameOf(FieldRef.Hop hop) {
        if (hop instanceof FieldRef.SameKey same && same.up() < depth) {
            return frames[depth - same.up()].segment().toString();
        }
        return hop instanceof FieldRef.Named named ? named.name() : "*";
    }

    @Override
    public final <T> T summary(FieldRef reference, Class<T> type, Function<List<@Nullable Object>, T> summarize) {
        if (summaries == null) {
            summaries = new IdentityHashMap<>();
        }
        Object start = valueAt(startOf(reference));
        Summary known = summaries.get(reference);
        if (known == null || known.start() != start) {
            List<@Nullable Object> values = new ArrayList<>();
            gather(start, reference.hops(), 0, values);
            known = new Summary(start, summarize.apply(values));
            summaries.put(reference, known);
        }
        return type.cast(known.summary());
    }

    @Override
    public final <T> T digest(
            Object reader, @Nullable Object value, Class<T> type, Function<@Nullable Object, T> function) {
        Kind kind = Kind.of(value);
        if (kind != Kind.LIST
                && kind != Kind.MAP
                && !(value instanceof CharSequence text && text.length() > SHORT_TEXT)) {
            return function.apply(value);
        }
        if (summaries == null) {
            summaries = new IdentityHashMap<>();
        }
        Summary known = summaries.get(reader);
        if (known == null || known.start() != value) {
            known = new Summary(value, function.apply(value));
            summaries.put(reader, known);
        }
        return type.cast(known.summary());
    }

    private void gather(@Nullable Object prepared, List<FieldRef.Hop> hops, int hop, List<@Nullable Object> into) {
        Object value = Rejected.original(prepared);
        if (value == Values.ABSENT) {
            return;
        }
        if (hop == hops.size()) {
            into.add(value);
        } else if (hops.get(hop) instanceof FieldRef.Every) {
            Containers.values(value).forEach(item -> gather(item, hops, hop + 1, into));
        } else {
            gather(Containers.get(value, nameOf(hops.get(hop))), hops, hop + 1, into);
        }
    }

    @Override
    public final @Nullable Object field(String path) {
        FieldRef fromRoot = FieldRef.from(FieldRef.ROOT, PathPattern.parse(path));
        List<FieldRef.Hop> hops = new ArrayList<>(fromRoot.hops());
        int level = startOf(fromRoot);
        for (int i = 0; i < hops.size(); i++) {
            if (hops.get(i) instanceof FieldRef.Every) {
                do {
                    level++;
                } while (level <= depth && frames[level].rank != Frame.UNNAMED);
                hops.set(i, level <= depth ? new FieldRef.SameKey(depth - level) : hops.get(i));
            }
        }
        Object value = read(new FieldRef(FieldRef.ROOT, hops, path));
        return Plain.forApplication(value == Values.ABSENT ? read(new FieldRef(FieldRef.OUTER, hops, path)) : value);
    }

    @Override
    public final @Nullable Object sibling(String path) {
        return Plain.forApplication(read(FieldRef.from(1, PathPattern.parse(path))));
    }

    @Override
    public final @Nullable Object child(String path) {
        return Plain.forApplication(read(FieldRef.from(0, PathPattern.parse(path))));
    }

    @Override
    public final String path() {
        return new Path(segmentsTo(depth)).toString();
    }
}
