package dev.portcullis.spring.test;

import dev.portcullis.Result;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.ValidationProblem;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.assertj.core.api.AbstractAssert;
import org.jspecify.annotations.Nullable;

/**
 * AssertJ assertions on violations, by field and code. A failure lists all that were found.
 *
 * <p>A field is a dotted path, such as {@code items.2.sku}, and is empty for a body as a whole. AssertJ's own
 * {@code assertThat} returns these assertions for a {@link MethodCall}.
 */
public final class ViolationsAssert extends AbstractAssert<ViolationsAssert, List<ValidationProblem.Entry>> {

    private final Expectations expect;

    ViolationsAssert(List<ValidationProblem.Entry> found) {
        super(found, ViolationsAssert.class);
        this.expect = new Expectations(found);
    }

    /** Returns the assertions on what a validator found. */
    public static ViolationsAssert assertThatViolations(Result result) {
        return result.isValid()
                ? new ViolationsAssert(List.of())
                : assertThatViolations(new ViolationException(result.violations()));
    }

    /** Returns the assertions on an exception's violations. Null, for a call that threw nothing, has none. */
    public static ViolationsAssert assertThatViolations(@Nullable ViolationException exception) {
        return new ViolationsAssert(exception == null ? List.of() : Entries.of(exception, null, Locale.ENGLISH));
    }

    /** Returns the assertions on the errors of a server's response. */
    public static ViolationsAssert assertThatViolations(ValidationProblem problem) {
        return new ViolationsAssert(
                Objects.requireNonNull(problem, "The response has no problem.").errors());
    }

    /** Verifies that there are no violations. */
    public ViolationsAssert isValid() {
        return verify(expect.none());
    }

    /** Verifies that a field has a violation with this code. There may be others. */
    public ViolationsAssert hasViolation(String field, String code) {
        return verify(expect.some(field, code));
    }

    /** Verifies that a field has a violation with this code and this message. There may be others. */
    public ViolationsAssert hasViolation(String field, String code, String message) {
        return verify(expect.some(field, code, message));
    }

    /** Verifies that neither a field nor anything inside it has a violation. */
    public ViolationsAssert hasNoViolationAt(String field) {
        return verify(expect.noneAt(field));
    }

    /**
     * Verifies that there are these violations and no others, in any order.
     *
     * @param violations each as {@code "field: code"}, or as the code alone for a body as a whole
     */
    public ViolationsAssert hasOnlyViolations(String... violations) {
        return verify(expect.only(violations));
    }

    private ViolationsAssert verify(@Nullable String failure) {
        if (failure != null) {
            failWithMessage("%s", failure);
        }
        return this;
    }
}
