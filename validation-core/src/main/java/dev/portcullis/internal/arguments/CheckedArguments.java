package dev.portcullis.internal.arguments;

import dev.portcullis.Violation;
import dev.portcullis.internal.copy.EntityChanges;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The verdict on a method's arguments, with their normalized values.
 *
 * @param parameters for each violation, the index of its parameter, or -1 if it is about them all
 * @param entityChanges to be applied just before the method runs
 */
@SuppressWarnings("ArrayRecordComponent") // It is handed straight to the method's invocation.
public record CheckedArguments(
        @Nullable Object[] arguments,
        List<Violation> violations,
        List<Integer> parameters,
        boolean truncated,
        EntityChanges entityChanges) {}
