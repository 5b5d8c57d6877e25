package dev.portcullis.internal.binding;

import dev.portcullis.Violation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The verdict on a body, with the object to call the method with. */
public record Checked(@Nullable Object value, List<Violation> violations, boolean truncated) {}
