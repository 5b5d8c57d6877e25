package dev.portcullis.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Checks what a bean's method returns: against the {@code @Rules} in its type, and against the rules given here.
 *
 * <pre>{@code
 * @GetMapping("/users/{id}")
 * @ValidateResult({"id=required", "email=required|email"})
 * User find(@PathVariable long id) { ... }
 * }</pre>
 *
 * <p>The rules see the content of an {@code Optional}, of a successful {@code ResponseEntity} and of a
 * {@code CompletionStage}, and each value that a {@code Mono}, {@code Flux} or {@code Flow} emits. An empty result meets
 * only rules without a path, such as {@code required}. The caller gets the result normalized.
 *
 * <p>A bad result is the application's fault. It raises an {@link IllegalStateException} that names the fields, so a
 * request ends with a 500. The check runs inside transactions and caching, which therefore keep nothing of such a call.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.ANNOTATION_TYPE})
public @interface ValidateResult {

    /** Rules, each as {@code path=rules}, or without a path for the result itself. */
    String[] value() default {};

    /** The name of a schema, as in {@link Validate#schema()}. */
    String schema() default "";
}
