package dev.portcullis.spring.internal.method;

import dev.portcullis.ViolationException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The violations of one call, each with its source. */
public final class InvalidArguments extends ViolationException {

    private static final long serialVersionUID = 1L;

    private final transient @Nullable List<Finding> findings;
    private final transient @Nullable Exception setAside;
    private boolean ofJavaCall;

    /** {@code setAside} is another failure of the same request. It is no cause, since it may quote rejected values. */
    public InvalidArguments(List<Finding> findings, boolean truncated, @Nullable Exception setAside) {
        super(findings.stream().map(Finding::violation).toList(), truncated);
        this.findings = List.copyOf(findings);
        this.setAside = setAside;
    }

    /** The violations of a call that the application has made itself, with Java values. */
    static InvalidArguments ofJavaCall(List<Finding> findings, boolean truncated) {
        InvalidArguments invalid = new InvalidArguments(findings, truncated, null);
        invalid.ofJavaCall = true;
        return invalid;
    }

    public boolean isOfJavaCall() {
        return ofJavaCall;
    }

    public List<Finding> findings() {
        return findings == null ? List.of() : findings;
    }

    public @Nullable Exception setAside() {
        return setAside;
    }
}
