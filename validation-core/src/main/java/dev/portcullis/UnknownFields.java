package dev.portcullis;

/** What becomes of a field that the schema does not name. */
public enum UnknownFields {
    /** It is kept, unchecked. */
    ALLOW,
    /** It is left out of the normalized data. */
    STRIP,
    /** It is a violation, with the code {@code prohibited}. */
    REJECT
}
