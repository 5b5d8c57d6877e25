package dev.portcullis.internal.message;

import dev.portcullis.internal.data.Complaint;
import java.util.Map;

/** Picks another message where a rule's usual one would be stilted, as "between 0 and 1 items" and "after now" are. */
final class Idioms {
    private static final Map<String, String> AGAINST_NOW = Map.of(
            "after", "now.after",
            "gt.date", "now.after",
            "after_or_equal", "now.not_before",
            "gte.date", "now.not_before",
            "min.date", "now.not_before",
            "before", "now.before",
            "lt.date", "now.before",
            "before_or_equal", "now.not_after",
            "lte.date", "now.not_after",
            "max.date", "now.not_after");

    /** The messages for a range of counts, each with those for one that starts at zero and for a single count. */
    private static final Map<String, Range> RANGES = Map.of(
            "between.text", new Range("max.text", "size.text", "size"),
            "between.list", new Range("max.list", "size.list", "size"),
            "between.file", new Range("max.file", "size.file", "size"),
            "digits_between", new Range("digits_between", "digits", "digits"),
            "decimal.range", new Range("decimal.most", "decimal.exact", "max"));

    private record Range(String atMost, String exactly, String placeholder) {}

    private Idioms() {}

    static Complaint plainest(Complaint complaint) {
        String againstNow = AGAINST_NOW.get(complaint.key());
        if (againstNow != null && complaint.params().containsValue("now")) {
            return complaint.keyed(againstNow);
        }
        Range range = RANGES.get(complaint.key());
        if (range != null
                && complaint.params().get("min") instanceof Number min
                && complaint.params().get("max") instanceof Number max) {
            if (min.doubleValue() == max.doubleValue()) {
                return complaint.keyed(range.exactly).showing(range.placeholder, max);
            }
            return min.doubleValue() == 0 ? complaint.keyed(range.atMost) : complaint;
        }
        return complaint;
    }
}
