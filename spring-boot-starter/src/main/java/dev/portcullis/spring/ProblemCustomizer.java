package dev.portcullis.spring;

import java.util.List;
import java.util.Locale;
import org.springframework.http.ProblemDetail;

/**
 * Changes the response to an invalid request. Declare a bean of this type:
 *
 * <pre>{@code
 * @Bean
 * ProblemCustomizer traceIds() {
 *     return (problem, errors, locale) -> {
 *         problem.setProperty("traceId", MDC.get("traceId"));
 *         return problem;
 *     };
 * }
 * }</pre>
 *
 * <p>Several beans run in order, each on the problem that the one before returned, until one returns another object.
 */
@FunctionalInterface
public interface ProblemCustomizer {

    /**
     * Returns the response's body: a problem, which is sent as {@code application/problem+json} with its own status, or
     * any other object, which is sent as {@code application/json} with the status that {@code problem} then has.
     *
     * @param problem the usual body, made for this response alone and free to change
     * @param errors the problem's errors, typed
     * @param locale the language of the messages
     */
    Object customize(ProblemDetail problem, List<ValidationProblem.Entry> errors, Locale locale);
}
