package dev.portcullis.internal.engine;

import java.util.List;
import java.util.stream.Stream;

/**
 * What checking found.
 *
 * @param failures in the order of declaration, then of index
 * @param truncated whether there were more than the limit, so that checking stopped
 */
public record Verdict(List<Failure> failures, boolean truncated) {
    public static final Verdict VALID = new Verdict(List.of(), false);

    /** This verdict with other failures, of which only the first are kept if there are too many. */
    public Verdict reporting(List<Failure> others, int limit) {
        return others.size() > limit ? new Verdict(others.subList(0, limit), true) : new Verdict(others, truncated);
    }

    /** These failures, and then another verdict's. */
    public Verdict plus(Verdict other) {
        return other.failures.isEmpty()
                ? this
                : new Verdict(
                        Stream.concat(failures.stream(), other.failures.stream())
                                .toList(),
                        truncated || other.truncated);
    }
}
