package dev.portcullis.spring.test;

import dev.portcullis.ViolationException;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.test.web.servlet.ResultMatcher;

/**
 * MockMvc matchers for the violations with which a request was refused. A failure lists all that were found.
 *
 * <pre>{@code
 * mvc.perform(get("/users?limit=0")).andExpect(violation("limit", "between"));
 * }</pre>
 *
 * <p>They work whatever status and shape the application gives its response.
 */
public final class ViolationMatchers {

    private ViolationMatchers() {}

    /** Expects a field to have a violation with this code. There may be others. */
    public static ResultMatcher violation(String field, String code) {
        return matcher(expect -> expect.some(field, code));
    }

    /**
     * Expects these violations and no others, in any order.
     *
     * @param violations each as {@code "field: code"}, or as the code alone for a body as a whole
     */
    public static ResultMatcher onlyViolations(String... violations) {
        return matcher(expect -> expect.only(violations));
    }

    private static ResultMatcher matcher(Function<Expectations, @Nullable String> expectation) {
        return result -> {
            Object found = result.getRequest().getAttribute(Outcome.VIOLATIONS_ATTRIBUTE);
            String failure = expectation.apply(new Expectations(
                    found instanceof ViolationException invalid
                            ? Entries.of(invalid, null, Locale.ENGLISH)
                            : List.of()));
            if (failure != null) {
                Exception thrown = found == null ? result.getResolvedException() : null;
                throw new AssertionError(failure + "\nThe status was "
                        + result.getResponse().getStatus() + (thrown == null ? "." : ", after " + thrown));
            }
        };
    }
}
