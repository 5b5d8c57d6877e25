package dev.portcullis.internal.engine;

/**
 * Ends a choice or condition that needs a look-up or a typed check which may not run now. The clause counts as passed,
 * which is safe only because either it will run again or the input has failed already.
 */
final class Postponed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Whether the clause is to run again with the {@link TypedChecks}. */
    final boolean awaitsTypedChecks;

    Postponed() {
        this(false);
    }

    Postponed(boolean awaitsTypedChecks) {
        super(null, null, false, false);
        this.awaitsTypedChecks = awaitsTypedChecks;
    }
}
