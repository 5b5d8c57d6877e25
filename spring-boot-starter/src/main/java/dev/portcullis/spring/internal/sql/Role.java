package dev.portcullis.spring.internal.sql;

/** What a rule compares a column with. */
enum Role {
    /** The value that is sought, or the ignored id. */
    KEY,
    /** A condition's {@code {name}}, whose value may come from the client. */
    NAMED_CONDITION,
    /** A condition's literal, which is always text, even if it means a boolean. */
    LITERAL_CONDITION
}
