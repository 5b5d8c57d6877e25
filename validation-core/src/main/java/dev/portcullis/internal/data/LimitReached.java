package dev.portcullis.internal.data;

/**
 * Ends the work on a value that is past a limit. It is an exception so that no negation, such as {@code not_regex} or
 * {@code none_of}, can turn giving up into a pass. The evaluator reports it as a violation.
 */
public final class LimitReached extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String limit;
    private final long max;

    private LimitReached(String limit, long max) {
        super(limit, null, false, false);
        this.limit = limit;
        this.max = max;
    }

    public static LimitReached nesting(int levels) {
        return new LimitReached("nesting", levels);
    }

    public static LimitReached digits(int digits) {
        return new LimitReached("digits", digits);
    }

    public static LimitReached pattern(long steps) {
        return new LimitReached("pattern", steps);
    }

    public static LimitReached primes(long digits) {
        return new LimitReached("primes", digits);
    }

    public static LimitReached hosts(int names) {
        return new LimitReached("hosts", names);
    }

    public static LimitReached memory(long megabytes) {
        return new LimitReached("memory", megabytes);
    }

    public String limit() {
        return limit;
    }

    public long max() {
        return max;
    }
}
