package dev.portcullis.internal.binding;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Members;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.types.Composite;
import dev.portcullis.internal.types.Layout;
import dev.portcullis.internal.types.Slot;
import dev.portcullis.internal.types.Variants;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Estimates the heap that one large body takes, as parsed and as bound. Two bytes of text make a list, which costs a
 * hundred, so the limit on a body's length does not keep it within a small heap. The sizes are those of a 64-bit JVM
 * with compressed references.
 */
final class Footprint {
    private static final long MEGABYTE = 1024 * 1024;

    /** The rest is left for the application, the body's text and the collector. */
    private static final long MOST_MEGABYTES = Runtime.getRuntime().maxMemory() / 3 * 2 / MEGABYTE;

    private static final int REFERENCE = 4;
    private static final int HEADER = 16;
    private static final int TEXT = 44;
    private static final int ENTRY = 48;
    private static final int HASH_MAP = 136;
    private static final int ARRAY_LIST = 80;

    private long bytes;

    static LimitReached limit() {
        return LimitReached.memory(MOST_MEGABYTES);
    }

    boolean isPastLimit() {
        return bytes / MEGABYTE >= MOST_MEGABYTES;
    }

    /** Adds an object that the parser keeps, without the values inside it. */
    void addParsed(Object value) {
        if (value instanceof Members members) {
            bytes += 52 + (long) REFERENCE * members.size();
        } else if (value instanceof List<?> items) {
            bytes += items.size() < 2 ? 24L * items.size() : 40 + (long) REFERENCE * items.size();
        } else if (value instanceof Names names) {
            bytes += 60;
            for (String name : names.inOrder()) {
                bytes += REFERENCE + TEXT + name.length() + (names.isIndexed() ? ENTRY : 0);
            }
        } else {
            bytes += value instanceof String text ? TEXT + text.length() : value instanceof BigDecimal ? 40 : HEADER;
        }
    }

    /** Whether there is also room for what the mapper will make of the data. */
    boolean hasRoomToBind(Object data, Slot slot) {
        return (bytes + bound(data, slot)) / MEGABYTE < MOST_MEGABYTES;
    }

    private static long bound(@Nullable Object value, Slot slot) {
        Layout layout = slot.layout();
        if (layout instanceof Variants variants) {
            Slot option = variants.wraps() ? null : variants.option(variants.idOf(value));
            layout = (option == null ? Slot.ANYTHING : option).layout();
        }
        if (value instanceof Map<?, ?> map) {
            return layout instanceof Composite composite
                    ? object(Members.of(map), composite)
                    : map(Members.of(map), layout instanceof Layout.Dictionary typed ? typed.value() : Slot.ANYTHING);
        }
        if (value instanceof List<?> list) {
            Layout.Sequence typed = layout instanceof Layout.Sequence sequence ? sequence : null;
            boolean hashed = typed != null && typed.unique();
            long size = hashed ? HASH_MAP + (long) ENTRY * list.size() : ARRAY_LIST + 6L * list.size();
            for (Object item : Containers.items(list)) {
                size += bound(item, typed == null ? Slot.ANYTHING : typed.item());
            }
            return size;
        }
        return value == null ? 0 : HEADER;
    }

    private static long map(Members members, Slot values) {
        long size = members.isEmpty() ? 56 : HASH_MAP + (long) ENTRY * members.size();
        for (Object value : members.inOrder()) {
            size += bound(value, values);
        }
        return size;
    }

    private static long object(Members members, Composite composite) {
        long size = HEADER + (long) REFERENCE * composite.properties().size();
        for (int i = 0; i < members.size(); i++) {
            Composite.Property property = composite.named(members.names().inOrder()[i]);
            Slot slot = property == null ? composite.others() : property.slot();
            size += slot == null ? 0 : bound(members.inOrder()[i], slot) + (property == null ? ENTRY : 0);
        }
        return size;
    }
}
