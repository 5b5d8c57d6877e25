package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Converted;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.type.Layout;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one pass over a body saw.
 *
 * @param data the body as rules see it: each value as it was bound, under the name of the property that it filled
 * @param value the object; null unless the outcome is {@link Outcome#BOUND}
 * @param converted whether the data holds {@link Converted} values of another kind than was sent
 * @param objects those whose rules can only be checked on the object itself
 */
public record Recording(
        Outcome outcome,
        @Nullable Object data,
        @Nullable Object value,
        boolean converted,
        List<TypeError> errors,
        List<Refusal> refusals,
        List<BoundObject> objects,
        KeptValues kept,
        BoundParts parts) {
    /** How the pass ended. */
    public enum Outcome {
        /** There is an object. There may be errors too, for values that the mapper takes and we do not. */
        BOUND,
        /** The data is complete, and there is no object. */
        UNBOUND,
        /** The pass was given up at the limit on errors, and there is no data. */
        TOO_MANY_ERRORS,
        /** The pass was given up at the limit on memory, and there is no data. */
        OUT_OF_ROOM
    }

    /** Stands for a pass that never ran. */
    public static Recording withoutObject(Outcome outcome) {
        return new Recording(
                outcome,
                null,
                null,
                false,
                List.of(),
                List.of(),
                List.of(),
                new KeptValues(List.of()),
                new BoundParts());
    }

    public boolean isComplete() {
        return outcome == Outcome.BOUND || outcome == Outcome.UNBOUND;
    }

    /** A value that does not fit its type. */
    public record TypeError(
            Path path, Complaint complaint, @Nullable Object sent) {}

    /**
     * An object that was made in a way that can't be watched, or that computes values of its own.
     *
     * @param layout its description; null if its class was not known beforehand
     */
    public record BoundObject(Path path, @Nullable Layout layout, Object value) {}
}
