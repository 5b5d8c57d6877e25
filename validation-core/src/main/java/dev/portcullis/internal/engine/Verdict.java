package dev.portcullis.internal.engine;

import java.util.List;

/**
 * What checking found.
 *
 * @param failures in the order of declaration, then of index
 * @param truncated whether there were more than the limit, so that checking stopped
 */
public record Verdict(List<Failure> failures, boolean truncated) {
    public static final Verdict VALID = new Verdict(List.of(), false);
}
