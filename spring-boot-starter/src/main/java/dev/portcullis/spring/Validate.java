package dev.portcullis.spring;

import dev.portcullis.UnknownFields;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Validates the arguments of a bean's method before it runs.
 *
 * <pre>{@code
 * @PostMapping("/users")
 * @Validate({"name=required|string|max:40", "email=required|email"})
 * User create(@RequestBody NewUser body, @RequestParam @Validate("between:1,100") int limit) { ... }
 * }</pre>
 *
 * <p>A method's paths lead into the parameter that they start with, by its Java name or the one that
 * {@code @RequestParam} and the like give it, and otherwise into the body or form. A parameter's paths lead into that
 * parameter, and its own rules need no path. {@code @Rules} inside the parameters' types apply as well, so the
 * annotation is useful with no attributes. It may be declared on an interface or superclass, or on an annotation of
 * your own.
 *
 * <p>Invalid arguments raise a {@link dev.portcullis.ViolationException}, which a web application answers with one
 * problem that lists them all. Valid ones reach the method normalized. Validation runs after method security and before
 * transactions, caching and {@code @Async}; like those, it applies to calls through the bean's proxy, not to a bean's
 * calls to itself. A mistake in the annotation stops start-up.
 *
 * <p>In its texts, {@code ${name}} is the value of that property, if it exists. A message or label that is just
 * {@code {key}} is the text of that key in the {@code MessageSource}, if it has one.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.PARAMETER, ElementType.ANNOTATION_TYPE})
public @interface Validate {

    /** Rules, each as {@code path=rules}. With a {@link #schema()}, they apply in addition to it. */
    String[] value() default {};

    /** The name of a schema under {@code portcullis.schemas}, or of a {@link dev.portcullis.Schema} bean. */
    String schema() default "";

    /** What messages call a field, each as {@code path=label}. */
    String[] labels() default {};

    /** Messages that replace the usual ones, each as {@code path.code=text} or {@code code=text}. */
    String[] messages() default {};

    /**
     * What becomes of the fields of a body, form or annotated parameter that no rule names. On a handler without a
     * body or form, {@code REJECT} refuses the request parameters that it doesn't take. Give one value; without it the
     * named schema decides, and otherwise they are allowed.
     */
    UnknownFields[] unknownFields() default {};

    /** Whether every field may be absent, as in a PATCH. Fields that are present are checked as usual. */
    boolean partial() default false;

    /**
     * Whether every field may be absent except inside the items of a list, as in a PATCH that replaces each list whole.
     * It needs no {@link #partial()}, and holds if both are set.
     */
    boolean patch() default false;

    /**
     * Whether all text in the arguments is trimmed before any rule sees it, at any depth, whether its field has rules or
     * not. The rule {@code verbatim} spares a field.
     */
    boolean trimText() default false;

    /** Whether all text that is empty or only white space is read as null, in the same places as for {@link #trimText()}. */
    boolean blankAsNull() default false;

    /**
     * The {@linkplain dev.portcullis.Rules#groups groups} whose {@code @Rules} apply, beside the rules that have no group.
     * Those on a parameter take the place of the method's.
     */
    Class<?>[] groups() default {};
}
