package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TypedPosition;
import org.jspecify.annotations.Nullable;

/**
 * Reads the usual value without a {@link ScalarWatch} of its own: it was sent as its type's kind, no rule rewrites it,
 * and one of Jackson's own deserializers reads it. It is judged by the same code as any other.
 */
final class PlainScalars {
    private PlainScalars() {}

    static boolean isPlain(RecordingParser parser, TypedPosition at, Normalization edits, ReadStep step) {
        return at.layout() instanceof ScalarLayout scalar
                && !scalar.custom()
                && step.type().getRawClass() == at.type().raw()
                && parser.opened() == null
                && parser.scalar() != null
                && scalar.isWrittenAs(parser.scalar())
                && (edits == Normalization.NONE || !(edits.transforms() || edits.isDropped()));
    }

    /** Returns what Jackson made, or null if it made nothing. A watch then reads the token again, to tell why. */
    static @Nullable Object read(
            ContainerWatch holder, OpenContainer entries, int place, Object segment, TypedPosition at, ReadStep step) {
        Object sent = holder.parser.scalar();
        Object made;
        try {
            made = holder.body.unwatched(holder.parser, step);
        } catch (RuntimeException refused) {
            return null;
        }
        // A float or double may be NaN, which is wrong even though it was sent so.
        if (made == null || (made.equals(sent) && !(made instanceof Double || made instanceof Float))) {
            entries.values[place] = sent;
            return made;
        }
        try {
            entries.values[place] = ScalarWatch.record(holder, segment, sent, made, at.layout(), true);
            return made;
        } catch (LimitReached limit) {
            return null;
        }
    }
}
