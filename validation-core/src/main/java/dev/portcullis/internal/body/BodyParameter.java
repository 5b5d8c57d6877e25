package dev.portcullis.internal.body;

import dev.portcullis.internal.rules.Signature;
import dev.portcullis.internal.type.TypedPosition;
import java.util.Map;

/**
 * A body as one of a method's parameters.
 *
 * @param others the parameters that its rule strings may refer to, by name
 */
public record BodyParameter(
        String name, Map<String, TypedPosition> others, Signature signature, ConstraintUse constraints) {

    /** A body that belongs to no method. */
    public static BodyParameter beside(Map<String, TypedPosition> others) {
        return new BodyParameter("", others, Signature.NONE);
    }

    public BodyParameter(String name, Map<String, TypedPosition> others, Signature signature) {
        this(name, others, signature, ConstraintUse.NONE);
    }
}
