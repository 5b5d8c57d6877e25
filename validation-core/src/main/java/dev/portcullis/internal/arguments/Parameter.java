package dev.portcullis.internal.arguments;

import dev.portcullis.internal.body.BodyContract;
import dev.portcullis.internal.input.InputOptions;
import dev.portcullis.internal.type.DeclaredType;

/**
 * One parameter of a method.
 *
 * @param named whether its violations' paths start with its name; not so for a form object
 */
public record Parameter(String name, DeclaredType type, Form form, boolean named, InputOptions options) {

    /** How its argument is given and returned. */
    public enum Form {
        /** A Java value, in which null counts as absent. It comes back as its declared type. */
        JAVA,
        /** The values of a query or form, or maps and lists of them, and ABSENT if missing. It comes back as data. */
        TEXT,
        /** A body's data. It has a {@link BodyContract} of its own, and here other rules only read it. */
        BODY
    }
}
