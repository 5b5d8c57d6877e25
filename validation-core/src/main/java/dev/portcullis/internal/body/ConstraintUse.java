package dev.portcullis.internal.body;

/** What jakarta.validation constraints, which judge a body's bound object, ask of the way it is read. */
public enum ConstraintUse {
    NONE,
    /** The handler has Portcullis's own annotations too, and the body is read as they say. */
    BESIDE_RULES,
    /** The handler has only Bean Validation's. Unless its type has rules, a body passes for whatever the mapper binds. */
    ALONE
}
