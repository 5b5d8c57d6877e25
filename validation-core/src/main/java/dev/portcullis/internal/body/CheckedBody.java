package dev.portcullis.internal.body;

import dev.portcullis.Violation;
import java.util.List;

/** The verdict on a body. */
public record CheckedBody(List<Violation> violations, boolean truncated) {
    public static final CheckedBody VALID = new CheckedBody(List.of(), false);
}
