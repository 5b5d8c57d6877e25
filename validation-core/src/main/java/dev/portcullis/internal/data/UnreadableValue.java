package dev.portcullis.internal.data;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Ends the reading or rebuilding of a value that has no one meaning. It gathers its path on the way out. */
@SuppressWarnings("serial") // It never leaves the library.
public final class UnreadableValue extends RuntimeException {

    private final Complaint complaint;
    private final Deque<Object> path = new ArrayDeque<>();
    private final boolean located;

    private UnreadableValue(Complaint complaint, boolean located) {
        super(complaint.code(), null, false, false);
        this.complaint = complaint;
        this.located = located;
    }

    /** For a fault of the body as a whole. */
    public static UnreadableValue body(Complaint complaint) {
        return new UnreadableValue(complaint, false);
    }

    /** For a fault of the value that is being read. */
    public static UnreadableValue value(Complaint complaint) {
        return new UnreadableValue(complaint, true);
    }

    public UnreadableValue under(Object segment) {
        if (located) {
            path.addFirst(segment);
        }
        return this;
    }

    public Path path() {
        return new Path(List.copyOf(path));
    }

    public Complaint complaint() {
        return complaint;
    }
}
