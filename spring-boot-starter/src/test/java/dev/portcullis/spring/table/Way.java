package dev.portcullis.spring.table;

/** A way in which a value gets to the rules. */
enum Way {
    BODY,
    QUERY,
    FORM,
    SERVICE,
    /** {@code Schema.type} on an object. */
    OBJECT,
    /** {@code Schema.type} on JSON. */
    DATA
}
