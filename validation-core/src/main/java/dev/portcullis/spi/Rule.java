package dev.portcullis.spi;

import dev.portcullis.SchemaException;

/**
 * A rule that takes arguments, as in {@code divisible_by:3}. Built-in rules are defined the same way.
 *
 * <pre>{@code
 * Rule startsWithDigits = arguments -> {
 *     int count = arguments.expect(1, 1).integer(0);
 *     Check check = (value, context) -> value.toString().matches("(?s)\\d{" + count + "}.*");
 *     return check.withParam("count", count).withMessage("The :attribute must start with :count digits.");
 * };
 * }</pre>
 */
@FunctionalInterface
public interface Rule {
    /**
     * Builds the step for one use of the rule. It is called when a schema is compiled, never for data.
     *
     * @throws SchemaException if the arguments are wrong; see {@link Arguments#mistake}
     */
    Step define(Arguments arguments);
}
