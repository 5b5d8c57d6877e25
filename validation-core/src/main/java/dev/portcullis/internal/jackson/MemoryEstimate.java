package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Items;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Names;
import java.math.BigDecimal;

/**
 * Estimates the heap that one large body takes, as recorded and as bound. Two bytes of text make a list, which costs a
 * hundred, so the limit on a body's length does not keep it within a small heap. The sizes are those of a 64-bit JVM
 * with compressed references.
 */
public final class MemoryEstimate {
    static final int REFERENCE = 4;
    static final int HEADER = 16;
    static final int LIST_ENTRY = 6;
    static final int HASH_ENTRY = 48;
    static final int ARRAY_LIST = 80;
    static final int HASH_MAP = 136;
    private static final int TEXT = 44;
    private static final long MEGABYTE = 1024 * 1024;

    /** The rest is left for the application, the body's text and the collector. */
    private static final long MOST_MEGABYTES = Runtime.getRuntime().maxMemory() / 3 * 2 / MEGABYTE;

    private long bytes;

    public static Complaint complaint() {
        return Complaint.past(LimitReached.memory(MOST_MEGABYTES), "limit");
    }

    /** Adds to the estimate, and returns whether it is still within the limit. */
    boolean add(long more) {
        bytes += more;
        return bytes / MEGABYTE < MOST_MEGABYTES;
    }

    /** The size of an object of the record, without the values inside it. */
    static long sizeOf(Object value) {
        if (value instanceof Members members) {
            return 52 + (long) REFERENCE * members.size();
        }
        if (value instanceof Items items) {
            return 32 + (items.size() > 1 ? HEADER + (long) REFERENCE * items.size() : 0);
        }
        if (value instanceof Names names) {
            long size = 64;
            for (String name : names.inOrder()) {
                size += REFERENCE + TEXT + name.length() + (names.isIndexed() ? HASH_ENTRY : 0);
            }
            return size;
        }
        return value instanceof String text ? TEXT + text.length() : value instanceof BigDecimal ? 40 : HEADER;
    }
}
