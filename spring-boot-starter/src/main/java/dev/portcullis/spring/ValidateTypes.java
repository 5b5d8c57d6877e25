package dev.portcullis.spring;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes the declared types of a method's parameters its schema.
 *
 * <p>An argument, and any property below it, may be null or absent only if it is {@code @Nullable} or an
 * {@code Optional}. The contents of collections and maps must be of their declared types. Records and beans are checked
 * all the way down, with their {@code @Rules}. In a request body, text is not taken for a number or a boolean.
 *
 * <p>On a controller it applies to each request handler, and on any other class or interface to each public instance
 * method. It combines with
 * {@link Validate}, whose account of failures and order holds here too.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.METHOD, ElementType.TYPE})
public @interface ValidateTypes {
    /** As {@link Validate#trimText()}. The nearest {@code @ValidateTypes} decides: a method's before its class's. */
    boolean trimText() default false;

    /** As {@link Validate#blankAsNull()}. */
    boolean blankAsNull() default false;
}
