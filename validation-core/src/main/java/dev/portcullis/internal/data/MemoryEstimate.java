package dev.portcullis.internal.data;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.net.URI;
import java.net.URL;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.TemporalAccessor;
import java.util.Collection;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the heap that one input takes while it is read. Two bytes of text make a list, which costs a hundred, so the
 * limit on a body's length does not keep it within a small heap. Whatever is kept in proportion to the input is added
 * here as it is made. The sizes are those of a 64-bit JVM with compressed references. Not thread-safe.
 */
public final class MemoryEstimate {
    /** For an input that is too short to matter. It counts nothing. */
    public static final MemoryEstimate NONE = new MemoryEstimate(MemoryAllowance.UNSHARED, 0);

    /** An input of up to this many bytes is not estimated. */
    public static final int NEGLIGIBLE = 8 * 1024;

    /** An input of more bytes than this is large. */
    public static final int LARGE = 256 * 1024;

    public static final int REFERENCE = 4;
    public static final int HEADER = 16;

    /** A growing array has up to half as many places again, and for a moment its shorter self beside it. */
    public static final int LIST_ENTRY = 8;

    public static final int HASH_ENTRY = 48;
    public static final int ARRAY_LIST = 80;
    public static final int HASH_MAP = 136;

    private static final int TEXT = 44;
    private static final long MEGABYTE = 1024 * 1024;

    /** The allowance hears of growth in steps of this many bytes. */
    private static final long STEP = 256 * 1024;

    private final MemoryAllowance allowance;
    private final boolean counts;
    private final boolean large;
    private final long room;
    private long objects;
    private long working;
    private long reported;

    private @Nullable RecentValues recent;

    /** The copies that were counted last, by identity. */
    private Object @Nullable [] copies;

    /** Ends the reading of an input that is past the limit. */
    @SuppressWarnings("serial") // It never leaves the library.
    public static final class OutOfRoom extends RuntimeException {
        OutOfRoom() {
            super(null, null, false, false);
        }
    }

    private MemoryEstimate(MemoryAllowance allowance, long length) {
        this.allowance = allowance;
        this.counts = length > NEGLIGIBLE;
        this.large = length > LARGE;
        this.room = allowance.room();
    }

    /** The estimate for an input of some bytes. */
    public static MemoryEstimate of(long length, MemoryAllowance allowance) {
        return length > NEGLIGIBLE ? new MemoryEstimate(allowance, length) : NONE;
    }

    public boolean counts() {
        return counts;
    }

    /** The values to share, or null unless the input is large. */
    public @Nullable RecentValues recentValues() {
        if (large && recent == null) {
            recent = new RecentValues();
        }
        return recent;
    }

    /** Adds a value that a rule has made, and returns it or an equal one that has been counted. */
    public @Nullable Object addRewritten(@Nullable Object value) {
        if (!counts) {
            return value;
        }
        RecentValues known = recentValues();
        Object earlier = known != null && value instanceof String ? known.earlier(value) : null;
        // A changed copy of the input's own list or map has just been counted, and so is not again.
        addCopy(earlier == null ? value : null);
        return earlier == null ? value : earlier;
    }

    public Complaint complaint() {
        return Complaint.past(LimitReached.memory(allowance.limit() / MEGABYTE), "limit");
    }

    /** Adds what the method's argument will keep alive. A negative number takes it back. */
    public void addObjects(long bytes) {
        add(bytes, 0);
    }

    /** Adds what is needed only until the input has been checked. A negative number takes it back. */
    public void addWorking(long bytes) {
        add(0, bytes);
    }

    /** Adds a changed copy of a value. The objects of a list may all get the same one, which counts once. */
    public void addCopy(@Nullable Object copy) {
        if (!counts || copy == null) {
            return;
        }
        if (copies == null) {
            copies = new Object[64];
        }
        int place = System.identityHashCode(copy) & (copies.length - 1);
        if (copies[place] != copy) {
            copies[place] = copy;
            if (copy instanceof String) {
                addObjects(sizeOf(copy));
            } else {
                addWorking(sizeOf(copy));
            }
        }
    }

    /** Adds some of each. Throws {@link OutOfRoom}, or what the allowance does. */
    public void add(long moreObjects, long moreWorking) {
        if (!counts) {
            return;
        }
        objects += moreObjects;
        working += moreWorking;
        if (objects + working >= room) {
            throw new OutOfRoom();
        }
        if (objects + working > reported + STEP) {
            report();
        }
    }

    /** Forgets all, since what was made has been dropped. */
    public void clear() {
        if (counts) {
            objects = 0;
            working = 0;
            recent = null;
            copies = null;
            report();
        }
    }

    /** Tells the allowance the exact figures. */
    public void report() {
        if (counts) {
            reported = objects + working;
            allowance.resize(objects, working);
        }
    }

    /** The size of a value, without the values inside it. */
    public static long sizeOf(@Nullable Object value) {
        if (value instanceof String text) {
            return TEXT + bytesOf(text);
        }
        if (value instanceof Number number) {
            return sizeOfNumber(number);
        }
        if (value instanceof Members members) {
            return 52 + (long) REFERENCE * members.size();
        }
        if (value instanceof Items items) {
            return 32 + (items.size() > 1 ? HEADER + (long) REFERENCE * items.size() : 0);
        }
        if (value instanceof Draft draft) {
            return 2 * HASH_MAP + (long) HASH_ENTRY * draft.size();
        }
        if (value instanceof Collection<?> items) {
            return ARRAY_LIST + (long) LIST_ENTRY * items.size();
        }
        if (value instanceof byte[] bytes) {
            return (long) HEADER + bytes.length;
        }
        if (value == null || value instanceof Boolean || value instanceof Enum || value == Values.ABSENT) {
            return 0;
        }
        if (value instanceof URI || value instanceof URL || value instanceof Locale) {
            // Each keeps its text, and its parts once more.
            return 200 + 2L * value.toString().length();
        }
        boolean nested =
                value instanceof TemporalAccessor && !(value instanceof LocalDate || value instanceof LocalTime);
        return nested ? 96 : 32;
    }

    private static long sizeOfNumber(Number number) {
        if (number instanceof BigDecimal decimal) {
            return decimal.precision() > 18 ? 96L + decimal.precision() / 2 : 40;
        }
        if (number instanceof BigInteger whole) {
            return 64L + whole.bitLength() / 8;
        }
        // The JDK shares the boxes of small whole numbers.
        boolean shared = Numbers.isSmallClass(number.getClass()) && number.longValue() == number.byteValue();
        return shared ? 0 : number instanceof Integer ? HEADER : 24;
    }

    /** Text takes two bytes a character as soon as one is outside Latin-1. */
    private static long bytesOf(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > 0xFF) {
                return 2L * text.length();
            }
        }
        return text.length();
    }
}
