package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.internal.data.NameIndex;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.RecentValues;
import dev.portcullis.internal.data.UnreadableValue;
import dev.portcullis.internal.data.Values;
import java.math.BigDecimal;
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

    /** The room that a huge list's arrays, ours and the mapper's, need beside them to grow in one piece: bytes for each entry. */
    private static final int HUGE_LIST_ENTRY = 15;

    /** A text passes through a parser's buffer, a builder and a transform, at two bytes a character in each. */
    private static final int COPIES_OF_TEXT = 6;

    final Limits limits;

    /** Whether the format writes numbers as bits, so that they have no text of their own. */
    final boolean binary;

    /** Whether the mapper is making hash maps and lists of what is read, or may be. */
    boolean untyped;

    /** What the mapper wraps each of those in, in bytes, as it does to make a tree of nodes. */
    int untypedWrapperBytes;

    final MemoryEstimate memory;

    /** Whether the tokens come from an earlier record, whose texts have been estimated. */
    private final boolean replays;

    /** Null unless the body is large. */
    private final @Nullable RecentValues recent;

    /** The part of the estimate that is the mapper's own objects. */
    private long madeByMapper;

    private int longestText;

    /** The part that is Jackson's buffers of tokens. */
    long buffered;

    private final @Nullable Names[] shapes;
    private final Deque<OpenContainer> spare = new ArrayDeque<>();
    private @Nullable RuntimeException stop;

    RecordBuilder(Limits limits, boolean binary, MemoryEstimate memory, boolean replays) {
        this.binary = binary;
        this.limits = limits;
        this.memory = memory;
        this.replays = replays;
        this.recent = memory.recentValues();
        this.shapes = new Names[recent == null ? 16 : 1024];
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

    /** Adds to the estimate what the mapper makes. */
    void allocate(long bytes) {
        madeByMapper += bytes;
        estimate(bytes, 0);
    }

    /** Takes the mapper's objects out of the estimate, after a survey has dropped them. */
    void dropObjects() {
        allocate(-madeByMapper);
    }

    /** Makes room for the passing copies of a text. One text is read at a time, so only the longest counts. */
    void expectText(int length) {
        if (length > longestText && !replays) {
            estimate(0, (long) COPIES_OF_TEXT * (length - longestText));
            longestText = length;
        }
    }

    void addBuffered(long bytes) {
        buffered += bytes;
        estimate(0, bytes);
    }

    /** Adds to the estimate. The pass ends if there is no room. */
    void estimate(long objects, long working) {
        if (memory.counts() && (objects != 0 || working != 0)) {
            try {
                memory.add(objects, working);
            } catch (RuntimeException noRoom) {
                throw stop(noRoom);
            }
        }
    }

    /** Adds an entry without a value to a container, and returns its place. */
    int add(OpenContainer container, String key) {
        if (memory.counts()) {
            allocate(container.boundEntryBytes);
            expectText(key.length());
            if (container.size >= OpenContainer.SEARCHED_IN_ORDER) {
                long bytes = !container.isObject
                        ? MemoryEstimate.LIST_ENTRY
                        : 2 * MemoryEstimate.LIST_ENTRY + NameIndex.BYTES_PER_NAME + sizeOfText(key);
                bytes += container.isObject || container.size < OpenContainer.HUGE ? 0 : HUGE_LIST_ENTRY;
                container.estimated += bytes;
                estimate(0, bytes);
            }
        }
        return container.add(key);
    }

    /** Estimates a single value once the mapper has read it: what it made, and what the record got in its place. */
    void estimateScalar(@Nullable Object sent, @Nullable Object made, @Nullable Object recorded) {
        // A text in the record has passed through a parser, which has counted it.
        boolean shared = made == sent || (made == recorded && made instanceof String);
        allocate(shared ? 0 : MemoryEstimate.sizeOf(made));
        boolean counted =
                recorded == sent || recorded == made || recorded instanceof Members || recorded instanceof Items;
        estimate(0, counted ? 0 : MemoryEstimate.sizeOf(recorded));
    }

    private long sizeOfText(String text) {
        return replays ? 0 : MemoryEstimate.sizeOf(text);
    }

    OpenContainer open(@Nullable OpenContainer parent, boolean object) {
        OpenContainer container = spare.isEmpty() ? new OpenContainer() : spare.pop();
        container.reset(parent, object);
        return container;
    }

    /** The container as data, without the entries that are ABSENT. It must not be used after this. */
    Object close(OpenContainer container, Supplier<Deque<Object>> trail) {
        Object data = container.isObject ? members(container, trail) : items(container);
        estimate(0, -container.estimated);
        container.estimated = 0;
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

    @SuppressWarnings("ReferenceEquality") // An equal object that is shared has been counted.
    private Object members(OpenContainer object, Supplier<Deque<Object>> trail) {
        object.removeAbsent();
        Object[] values = new Object[object.size];
        System.arraycopy(object.values, 0, values, 0, values.length);
        Members members = new Members(names(object, trail), values);
        Members shared = recent == null ? members : recent.share(members);
        return shared == members ? kept(members) : shared;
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
        shapes[place] = names;
        if (memory.counts()) {
            // The keys that were estimated as they came are counted here instead.
            long texts = Arrays.stream(all).mapToLong(this::sizeOfText).sum();
            long earlier = object.estimated;
            object.estimated = 0;
            estimate(0, -earlier);
            estimate(texts, names.size());
        }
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

    /** A single value for the record. */
    Object scalar(Object value) {
        if (!memory.counts()) {
            return value;
        }
        Object earlier = recent == null || value instanceof WrittenDecimal ? null : recent.earlier(value);
        // The mapper gets the record's own text and decimals, but boxes other numbers itself.
        boolean handedOn = value instanceof String || value instanceof BigDecimal;
        long bytes = replays || earlier != null ? 0 : MemoryEstimate.sizeOf(value);
        estimate(handedOn ? bytes : 0, handedOn ? 0 : bytes);
        if (untyped) {
            allocate(untypedWrapperBytes
                    + (value instanceof BigDecimal ? 24 : handedOn ? 0 : MemoryEstimate.sizeOf(value)));
        }
        return earlier == null ? value : earlier;
    }

    /** A value that the format has made itself, such as the bytes of a binary one. */
    @Nullable
    Object embedded(@Nullable Object value) {
        estimate(replays ? 0 : MemoryEstimate.sizeOf(value), 0);
        return value;
    }

    private <T> T kept(T made) {
        if (memory.counts()) {
            estimate(0, MemoryEstimate.sizeOf(made));
        }
        return made;
    }
}
