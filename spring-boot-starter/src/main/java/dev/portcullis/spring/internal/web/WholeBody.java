package dev.portcullis.spring.internal.web;

import dev.portcullis.internal.data.MemoryEstimate;
import dev.portcullis.spring.internal.memory.MemoryLease;
import dev.portcullis.spring.internal.method.Input;

/** A body or part that Spring reads into one text or array, for which the budget must have room as for any other. */
public final class WholeBody {
    /** Two bytes for a character, and a transformed copy. */
    private static final int BYTES_PER_BYTE = 4;

    private WholeBody() {}

    public static boolean isReadWhole(Input input) {
        return !input.isStream()
                && (input.type().raw() == String.class || input.type().raw() == byte[].class);
    }

    /** Takes the room for one of this length, in a lease that has been admitted. */
    public static void estimate(long length, MemoryLease lease) {
        if (length > MemoryEstimate.NEGLIGIBLE) {
            lease.allowance().resize(BYTES_PER_BYTE * length, 0);
        }
    }
}
