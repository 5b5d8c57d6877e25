package dev.portcullis.internal.engine;

/** A rewrite read a sibling that is yet to be prepared, so it has to wait for its turn. */
final class Unprepared extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The depth of the map that holds the sibling. */
    final int depth;

    Unprepared(int depth) {
        super(null, null, false, false);
        this.depth = depth;
    }
}
