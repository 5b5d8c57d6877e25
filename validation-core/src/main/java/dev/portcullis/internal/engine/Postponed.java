package dev.portcullis.internal.engine;

/**
 * Ends a choice or condition that needs a look-up which may not be asked now. The clause counts as passed, which is safe
 * only because either another walk will run it or the input has failed already.
 */
final class Postponed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Postponed() {
        super(null, null, false, false);
    }
}
