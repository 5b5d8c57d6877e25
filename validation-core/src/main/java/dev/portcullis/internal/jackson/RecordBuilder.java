package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.data.Values;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Makes the {@link Members} and {@link Items} of one pass over a body, within the limits. Not thread-safe. */
final class RecordBuilder {
    private static final Complaint REPEATED_KEY = Complaint.of("distinct").as("key");
    private static final Items NO_ITEMS = new Items(0);

    /** A container with longer arrays than this is not used again, so that they are freed. */
    private static final int LONGEST_SPARE = 1024;

    final Limits limits;

    /** Whether the format writes numbers as bits, so that they have no text of their own. */
    final boolean binary;

    /** Whether the mapper is making hash maps and lists of what is read, or may be. */
    boolean untyped;

    /** Null unless the body is large. */
    private final @Nullable MemoryEstimate memory;

    /** In a large body, equal values share one object; a million tiny ones would outweigh the text many times. */
    private final Object @Nullable [] recent;

    private final @Nullable Names[] shapes;
    private final Deque<OpenContainer> spare = new ArrayDeque<>();
    private @Nullable RuntimeException stop;

    /** Ends a pass that has no room left for what it makes. */
    @SuppressWarnings("serial") // It never leaves this package.
    static final class OutOfRoom extends RuntimeException {
        OutOfRoom() {
            super(null, null, false, false);
        }
    }

    RecordBuilder(Limits limits, boolean binary, @Nullable MemoryEstimate memory) {
        this.binary = binary;
        this.limits = limits;
        this.memory = memory;
        this.recent = memory == null ? null : new Object[4096];
        this.shapes = new Names[memory == null ? 16 : 1024];
    }

    /** Ends the pass. The reason is kept, since Jackson wraps exceptions and a deserializer may swallow one. */
    RuntimeException stop(RuntimeException reason) {
        stop = stop == null ? reason : stop;
        return stop;
    }

    RuntimeException stop(Complaint complaint, Deque<Object> trail) {
        UnreadableValue unreadable = UnreadableValue.value(complaint);
        trail.descendingIterator().forEachRemaining(unreadable::under);
        return stop(unreadable);
    }

    RuntimeException repeatedKey(Deque<Object> trail) {
        return stop(REPEATED_KEY, trail);
    }

    void throwIfStopped() {
        if (stop != null) {
            throw stop;
        }
    }

    void allocate(long bytes) {
        if (memory != null && !memory.add(bytes)) {
            throw stop(new OutOfRoom());
        }
    }

    OpenContainer open(@Nullable OpenContainer parent, boolean object) {
        OpenContainer container = spare.isEmpty() ? new OpenContainer() : spare.pop();
        container.reset(parent, object);
        return container;
    }

    /** The container as data, without the entries that are ABSENT. It must not be used after this. */
    Object close(OpenContainer container, Supplier<Deque<Object>> trail) {
        Object data = container.isObject ? members(container, trail) : items(container);
        if (container.values.length <= LONGEST_SPARE) {
            spare.push(container);
        }
        return data;
    }

    private Items items(OpenContainer list) {
        if (list.size == 0) {
            return NO_ITEMS;
        }
        Items items = new Items(list.size);
        boolean gaps = false;
        for (int i = 0; i < list.size; i++) {
            items.add(list.values[i]);
            gaps |= list.values[i] == Values.ABSENT;
        }
        if (gaps) {
            items.removeIf(item -> item == Values.ABSENT);
        }
        return kept(items);
    }

    private Object members(OpenContainer object, Supplier<Deque<Object>> trail) {
        object.removeAbsent();
        Object[] values = new Object[object.size];
        System.arraycopy(object.values, 0, values, 0, values.length);
        return sharedIfFlat(new Members(names(object, trail), values));
    }

    /** The objects of a list mostly have the same names, so they share them. */
    private Names names(OpenContainer object, Supplier<Deque<Object>> trail) {
        int count = object.size;
        int place = (count == 0 ? 0 : object.keys[0].hashCode() + 31 * object.keys[count - 1].hashCode() + count)
                & (shapes.length - 1);
        Names known = shapes[place];
        if (known != null && areOf(known, object)) {
            return known;
        }
        String[] all = new String[count];
        Arrays.setAll(all, object::name);
        boolean respelled = !Arrays.equals(all, 0, count, object.keys, 0, count);
        Names names = Names.ofOneBody(all, respelled ? Arrays.copyOf(object.keys, count) : all, object.subtypes);
        String repeated = names.repeated();
        if (repeated != null) {
            Deque<Object> segments = trail.get();
            segments.addLast(repeated);
            throw repeatedKey(segments);
        }
        shapes[place] = kept(names);
        return names;
    }

    private static boolean areOf(Names names, OpenContainer object) {
        boolean same = names.inOrder().length == object.size && Objects.equals(names.subtypes(), object.subtypes);
        for (int i = 0; same && i < object.size; i++) {
            same = Objects.equals(names.inOrder()[i], object.name(i))
                    && Objects.equals(names.sentInOrder()[i], object.keys[i]);
        }
        return same;
    }

    /** An object with others inside is left alone: the evaluator tells places apart by the object around them. */
    private Object sharedIfFlat(Members members) {
        if (recent == null) {
            return members;
        }
        for (Object value : members.inOrder()) {
            Object held = Values.unwrap(value);
            if (held instanceof Members || held instanceof Items) {
                return kept(members);
            }
        }
        int place = (Arrays.hashCode(members.inOrder()) * 31
                        + Arrays.hashCode(members.names().inOrder()))
                & (recent.length - 1);
        if (!(recent[place] instanceof Members known
                && known.names() == members.names()
                && Arrays.equals(known.inOrder(), members.inOrder()))) {
            recent[place] = kept(members);
        }
        return recent[place];
    }

    /** A single value for the record. */
    Object scalar(Object value) {
        if (recent == null || value instanceof WrittenDecimal) {
            return kept(value);
        }
        int place = value.hashCode() & (recent.length - 1);
        if (!value.equals(recent[place])) {
            recent[place] = kept(value);
        } else if (value instanceof String || untyped) {
            // The mapper keeps a copy of its own.
            kept(value);
        }
        return recent[place];
    }

    private <T> T kept(T made) {
        if (memory != null) {
            allocate(MemoryEstimate.sizeOf(made));
        }
        return made;
    }
}
