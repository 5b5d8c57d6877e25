package dev.portcullis.internal.time;

import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** A bound such as {@code from +30 days}: the date in a field, and the steps from there. */
public record FieldOffset(String field, Shift shift) {
    /** A complaint has the shift under the name of the field's param with this after it. */
    public static final String PARAM_SUFFIX = "_offset";

    /** Null unless the text ends in steps that start with a sign. */
    public static @Nullable FieldOffset parse(String text) {
        for (int at = 1; at < text.length(); at++) {
            if (text.charAt(at) == '+' || text.charAt(at) == '-') {
                Shift shift = Shift.parse(List.of(), text.substring(at).toLowerCase(Locale.ROOT));
                if (shift != null) {
                    return new FieldOffset(text.substring(0, at).strip(), shift);
                }
            }
        }
        return null;
    }
}
