package dev.portcullis.internal.binding;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Names;
import dev.portcullis.internal.data.Path;
import dev.portcullis.internal.engine.Failure;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** Ends the reading of a body that has no one meaning. It gathers its path on the way out. */
@SuppressWarnings("serial") // It never leaves this package.
final class Unreadable extends RuntimeException {

    private final Complaint complaint;
    private final Deque<Object> path = new ArrayDeque<>();
    private final boolean located;

    private Unreadable(Complaint complaint, boolean located) {
        super(complaint.code(), null, false, false);
        this.complaint = complaint;
        this.located = located;
    }

    /** For a fault of the body as a whole. */
    static Unreadable body(Complaint complaint) {
        return new Unreadable(complaint, false);
    }

    /** For a fault of the value that is being read. */
    static Unreadable value(Complaint complaint) {
        return new Unreadable(complaint, true);
    }

    /** The names, unless one of them is there twice. */
    static Names unlessRepeated(Names names) {
        String repeated = names.repeated();
        if (repeated != null) {
            throw value(Complaint.of("distinct").as("key")).under(repeated);
        }
        return names;
    }

    Unreadable under(Object segment) {
        if (located) {
            path.addFirst(segment);
        }
        return this;
    }

    Failure failure() {
        return Failure.at(new Path(List.copyOf(path)), complaint);
    }
}
