package dev.portcullis;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Repeatable;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Rules that belong to a type, and so hold wherever that type is validated.
 *
 * <pre>{@code
 * @Rules("until=after:from")
 * record Booking(@Rules("uuid") String id, LocalDate from, LocalDate until, List<@Rules("email") String> guests) {}
 *
 * @Rules("regex:[A-Z]{3}-\\d{4}|description:A stock-keeping unit")
 * @Retention(RUNTIME)
 * @interface Sku {}
 * }</pre>
 *
 * <p>On a record component, field, getter, parameter or type argument, the rules apply to that value, and the fields
 * that they name are its siblings. On a class they apply to each instance, also of a subclass, and the fields that
 * they name are its properties. On an annotation they apply wherever that annotation is written.
 *
 * <p>Rules with {@link #groups()} hold only for the uses that choose one of them:
 *
 * <pre>{@code
 * record Account(@Rules("min:8") @Rules(value = "required", groups = Create.class) String password) {}
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Repeatable(Rules.List.class)
@Target({
    ElementType.RECORD_COMPONENT,
    ElementType.FIELD,
    ElementType.METHOD,
    ElementType.PARAMETER,
    ElementType.TYPE_USE,
    ElementType.TYPE,
    ElementType.ANNOTATION_TYPE
})
public @interface Rules {

    /** Rule strings for the annotated value, or {@code path=rules} lines for what is inside it. */
    String[] value();

    /**
     * The uses that these rules are for, each named by a type of your own. They apply where one of these, or a subtype
     * of one, is chosen. Rules without groups always apply.
     */
    Class<?>[] groups() default {};

    /** Holds several {@code @Rules} at one place. The compiler writes it. */
    @Documented
    @Retention(RetentionPolicy.RUNTIME)
    @Target({
        ElementType.RECORD_COMPONENT,
        ElementType.FIELD,
        ElementType.METHOD,
        ElementType.PARAMETER,
        ElementType.TYPE_USE,
        ElementType.TYPE,
        ElementType.ANNOTATION_TYPE
    })
    @interface List {

        /** The annotations, in the order in which they are written. */
        Rules[] value();
    }
}
