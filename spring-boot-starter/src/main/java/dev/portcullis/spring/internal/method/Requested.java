package dev.portcullis.spring.internal.method;

import dev.portcullis.spring.ValidateResult;
import org.jspecify.annotations.Nullable;

/**
 * What a method's annotations ask to have checked.
 *
 * @param rules whether Portcullis's own annotations ask for the arguments to be checked
 * @param constraints whether the jakarta.validation constraints of the arguments are to be checked
 * @param result the nearest {@code @ValidateResult}
 * @param resultConstraints whether those of the return value are
 */
public record Requested(
        boolean rules, boolean constraints, @Nullable ValidateResult result, boolean resultConstraints) {

    static final Requested NOTHING = new Requested(false, false, null, false);

    boolean checksArguments() {
        return rules || constraints;
    }

    boolean checksResult() {
        return result != null || resultConstraints;
    }
}
