package dev.portcullis.internal.engine;

import java.util.List;

/**
 * Another field, as seen from a failure. It counts levels from the failure's path, so it stays right when that moves.
 *
 * @param up how many levels above the failure the names start, or {@link #OUTER}
 * @param names the members and indexes on the way down from there
 */
record OtherField(int up, List<String> names) {
    /** The names start at the parameters of a method. */
    static final int OUTER = -1;

    /** The same field for a failure that lies some levels deeper. */
    OtherField fromDeeper(int levels) {
        return up == OUTER || levels == 0 ? this : new OtherField(up + levels, names);
    }
}
