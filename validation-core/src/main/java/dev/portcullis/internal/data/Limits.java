package dev.portcullis.internal.data;

/**
 * The bounds on the work that one input may cause.
 *
 * @param depth levels of nesting
 * @param digits a number's digits, and its exponent
 * @param errors violations in one result
 * @param patternSteps steps that one input's pattern matches share, beyond their allowances
 * @param hosts host names that one input may have name servers asked about
 */
public record Limits(int depth, int digits, int errors, long patternSteps, int hosts) {
    public static final Limits DEFAULT = new Limits(256, 1000, 100, 1_000_000, 200);

    public Limits {
        if (depth < 1 || digits < 1 || errors < 1 || patternSteps < 1 || hosts < 1) {
            throw new IllegalArgumentException("A limit must be at least 1.");
        }
    }

    public Numbers numbers() {
        return new Numbers(digits);
    }
}
