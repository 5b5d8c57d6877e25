package dev.portcullis.internal.message;

import dev.portcullis.Violation;
import dev.portcullis.internal.engine.Failure;
import java.util.AbstractList;
import java.util.List;
import java.util.RandomAccess;

/** Failures seen as violations. Each is only a failure and its wording, so it is made when it is read. */
final class Violations extends AbstractList<Violation> implements RandomAccess {
    private final List<Failure> failures;
    private final Wording wording;

    Violations(List<Failure> failures, Wording wording) {
        this.failures = failures;
        this.wording = wording;
    }

    @Override
    public Violation get(int index) {
        return wording.violation(failures.get(index));
    }

    @Override
    public int size() {
        return failures.size();
    }
}
