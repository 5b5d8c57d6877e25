package dev.portcullis;

import java.util.List;

/**
 * What is wrong with a stream of records, as counts. It holds no values, and its size does not depend on theirs.
 *
 * @param records how many records there were
 * @param invalid how many of them have a violation
 * @param counts the violations by field and rule, the most frequent first
 * @param truncated whether some record had more violations than the limit, so that not all are counted
 * @see Validator#report
 */
public record StreamReport(long records, long invalid, List<Count> counts, boolean truncated) {
    /** Creates a report with a copy of the counts. */
    public StreamReport {
        counts = List.copyOf(counts);
    }

    /**
     * The violations of one rule at one field.
     *
     * @param field the path, with {@code *} for an index or for a key that the data chose, as in {@code items.*.sku}
     * @param code the name of the rule
     * @param count how many violations there were; a record may have several
     * @param positions the first five records that had one, counted from 0
     */
    public record Count(String field, String code, long count, List<Long> positions) {
        /** Creates a count with a copy of the positions. */
        public Count {
            positions = List.copyOf(positions);
        }
    }
}
