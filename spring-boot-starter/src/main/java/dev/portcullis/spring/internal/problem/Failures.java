package dev.portcullis.spring.internal.problem;

import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.internal.method.Finding;
import dev.portcullis.spring.internal.method.InvalidArguments;
import dev.portcullis.spring.internal.method.MethodPlans;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutionException;
import org.jspecify.annotations.Nullable;
import org.springframework.web.method.HandlerMethod;

/** Tells which exceptions are the client's invalid input. Every other one is left to the application. */
public final class Failures {

    private final MethodPlans plans;
    private final @Nullable Translation others;
    private final int mostErrors;
    private final boolean servicesBlameClient;

    /** Reads another validation library's exception. */
    @FunctionalInterface
    public interface Translation {

        /** The exception's violations, or none if it isn't about the client's input. */
        List<Finding> of(Throwable failure, HandlerInputs inputs);
    }

    /** Without {@code servicesBlameClient}, what a call from Java has got wrong is left to become a server error. */
    public Failures(MethodPlans plans, @Nullable Translation others, int mostErrors, boolean servicesBlameClient) {
        this.servicesBlameClient = servicesBlameClient;
        this.plans = plans;
        this.others = others;
        this.mostErrors = mostErrors;
    }

    /**
     * The violations that an exception stands for, or null.
     *
     * @param formSent whether the request's parameters came as a form rather than a query
     */
    public @Nullable InvalidArguments asViolations(
            Throwable thrown, @Nullable HandlerMethod handler, boolean formSent) {
        Throwable failure = unwrapped(thrown);
        HandlerInputs inputs = new HandlerInputs(plans, handler, formSent);
        List<Finding> findings = new ArrayList<>();
        Throwable foreign = failure;
        if (failure instanceof InvalidArguments invalid) {
            foreign = invalid.setAside();
            if (foreign == null) {
                return servicesBlameClient || !invalid.isOfJavaCall() ? invalid : null;
            }
            findings.addAll(invalid.findings());
        } else if (failure instanceof ViolationException own) {
            for (Violation violation : own.violations()) {
                findings.add(new Finding(inputs.sourceOfPath(violation.path()), violation));
            }
        }
        if (others != null) {
            List<Finding> ours = List.copyOf(findings);
            others.of(foreign, inputs).stream()
                    .filter(finding -> ours.stream().noneMatch(other -> isSamePlace(finding, other)))
                    .limit(mostErrors + 1L)
                    .forEach(findings::add);
        }
        if (findings.isEmpty()) {
            return null;
        }
        boolean truncated =
                findings.size() > mostErrors || (failure instanceof ViolationException own && own.truncated());
        return new InvalidArguments(findings.subList(0, Math.min(findings.size(), mostErrors)), truncated, null);
    }

    /** Only the wrappers that futures add. An application that wraps a violation itself wants another answer. */
    public static Throwable unwrapped(Throwable thrown) {
        Throwable cause = thrown.getCause();
        boolean wrapper = thrown instanceof CompletionException || thrown instanceof ExecutionException;
        return wrapper && cause != null ? unwrapped(cause) : thrown;
    }

    private static boolean isSamePlace(Finding one, Finding other) {
        return one.source() == other.source()
                && one.violation().path().equals(other.violation().path())
                && one.violation().pointer().equals(other.violation().pointer());
    }
}
