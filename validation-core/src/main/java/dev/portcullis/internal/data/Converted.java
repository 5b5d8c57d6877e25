package dev.portcullis.internal.data;

import org.jspecify.annotations.Nullable;

/**
 * A value of a request body that the mapper read as something other than what was sent, such as 30 for {@code "30"}.
 * {@link Values#unwrap} gives the value. The mapper gets what was sent, should it read this place again.
 *
 * @param changedKind whether the two are of different kinds, so that type rules must also judge what was sent
 */
public record Converted(@Nullable Object sent, @Nullable Object value, boolean changedKind) {}
