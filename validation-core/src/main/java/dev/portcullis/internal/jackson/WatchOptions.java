package dev.portcullis.internal.jackson;

import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.type.RequiredValues;
import dev.portcullis.internal.type.TypedPosition;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * What a body is held to while it is read.
 *
 * @param strict present if a value must be of its type's own kind, and be there unless it is nullable
 * @param partial whether any property may be absent
 */
public record WatchOptions(
        TypedPosition root, @Nullable RequiredValues strict, boolean partial, Limits limits, Clock clock) {}
