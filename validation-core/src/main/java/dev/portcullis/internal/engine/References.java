package dev.portcullis.internal.engine;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Draft;
import dev.portcullis.internal.data.Equality;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Stage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Follows a rule's references to other fields, from the current place on the trail. */
abstract class References extends Trail {
    private static final int FEW_ITEMS = 16;

    private final Map<String, ?> outer;

    /** Copies of the sets and linked lists that references read by index. */
    private @Nullable Map<Object, List<?>> indexed;

    private @Nullable Map<Object, Object> supplied;

    private boolean noting;
    private @Nullable List<FieldRef> noted;

    References(@Nullable Object root, Map<String, ?> outer, int maxDepth) {
        super(root, maxDepth);
        this.outer = outer;
    }

    /** A failure at the current value. */
    final Findings.Ranked locate(Complaint complaint, Stage stage, @Nullable Object input, List<Failure> causes) {
        return locate(complaint, stage, input, causes, Origin.UNKNOWN);
    }

    final Findings.Ranked locate(
            Complaint complaint, Stage stage, @Nullable Object input, List<Failure> causes, Origin origin) {
        Frame frame = here();
        Complaint.Target target = frame.key
                ? Complaint.Target.KEY
                : frame.rank == Frame.AFTER_THE_NAMED && complaint.target() == Complaint.Target.VALUE
                        ? Complaint.Target.UNNAMED_MEMBER
                        : complaint.target();
        return location().failure(frame.noted, resolved(complaint).about(target), stage, input, causes, origin);
    }

    /** Notes the references that are followed from now on, until {@link #stopNoting}. */
    final void startNoting() {
        noting = true;
        if (noted != null) {
            noted.clear();
        }
    }

    /** Returns the references that were noted, in a list that will be used again. */
    final List<FieldRef> stopNoting() {
        if (!noting) {
            return List.of();
        }
        noting = false;
        return noted == null ? List.of() : noted;
    }

    private void note(FieldRef reference) {
        if (noting) {
            noted = noted == null ? new ArrayList<>(2) : noted;
            noted.add(reference);
        }
    }

    /** Why a constraint fails at the current value, if its judge has read these fields. */
    final Origin originOf(Constraint constraint, List<FieldRef> read) {
        Origin origin = Origin.of(constraint, otherFields(read));
        if (constraint.when().isAlways()) {
            return origin;
        }
        // A rule such as required_unless names its condition, so its message is of use whatever the other field holds.
        List<FieldRef> unmatched = constraint.when().unmatchedFields(true).stream()
                .filter(field -> !constraint.complaint().params().containsValue(field))
                .toList();
        return origin.alsoComparedWith(otherFields(unmatched), 0);
    }

    /** The fields that references name, as seen from the current value. One that ranges names its list or map. */
    final List<OtherField> otherFields(List<FieldRef> references) {
        if (references.isEmpty()) {
            return List.of();
        }
        List<OtherField> others = new ArrayList<>(references.size());
        for (FieldRef reference : references) {
            List<String> names = new ArrayList<>(reference.hops().size());
            for (int i = 0; i < reference.hops().size() && !(reference.hops().get(i) instanceof FieldRef.Every); i++) {
                names.add(nameOf(reference.hops().get(i)));
            }
            int level = startOf(reference);
            others.add(new OtherField(level < 0 ? OtherField.OUTER : depth() - level, names));
        }
        return others;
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
            } else if (hop instanceof FieldRef.SameKey same && same.up() < depth()) {
                segments.add(frame(depth() - same.up()).segment());
            } else {
                segments.add("*");
            }
        }
        return new Path(segments);
    }

    /** The level at which a reference starts; below 0 it is outside the data. */
    private int startOf(FieldRef reference) {
        if (reference.up() != FieldRef.ROOT) {
            return reference.up() == FieldRef.OUTER
                    ? -1
                    : reference.up() == FieldRef.TOP ? 0 : depth() - reference.up();
        }
        int level = depth();
        while (level > 0 && !frame(level).root) {
            level--;
        }
        return level;
    }

    private @Nullable Object valueAt(int level) {
        return level < 0 ? outer : frame(level).value;
    }

    @Override
    public final @Nullable Object read(FieldRef reference) {
        note(reference);
        int level = startOf(reference);
        Object value = valueAt(level);
        List<FieldRef.Hop> hops = reference.hops();
        for (int i = 0; i < hops.size(); i++) {
            String name = nameOf(hops.get(i));
            if (level >= 0
                    && level < depth()
                    && name.equals(frame(level + 1).segment().toString())) {
                // Still on the trail, whose values are fresher than their containers while they are being prepared.
                value = frame(++level).value;
                continue;
            }
            Set<String> unprepared = level < 0 ? null : frame(level).unprepared;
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
        if (hop instanceof FieldRef.SameKey same && same.up() < depth()) {
            return frame(depth() - same.up()).segment().toString();
        }
        return hop instanceof FieldRef.Named named ? named.name() : "*";
    }

    @Override
    public final <T> T summary(
            FieldRef reference, Class<T> type, BiFunction<Iterable<@Nullable Object>, Equality, T> summarize) {
        note(reference);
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

    @Override
    public final <T> T once(Object key, Class<T> type, Supplier<T> supplier) {
        supplied = supplied == null ? new IdentityHashMap<>(2) : supplied;
        return type.cast(supplied.computeIfAbsent(key, same -> supplier.get()));
    }

    private Map<Object, Frame.Summary> summariesAtStartOf(FieldRef reference) {
        Frame frame = frame(Math.max(startOf(reference), 0));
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
        for (int level = 0; changeable && !isChecking() && level < depth(); level++) {
            if (frame(level).value == value) {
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
                } while (level <= depth() && frame(level).rank != Frame.UNNAMED);
                hops.set(i, level <= depth() ? new FieldRef.SameKey(depth() - level) : hops.get(i));
            }
        }
        return forApplication(read(new FieldRef(reference.up(), hops, reference.text())));
    }
}
