package dev.portcullis.internal.rules;

/** How the text after a rule's colon is read. */
public enum Syntax {
    /** Arguments between commas, each with optional double quotes. */
    LIST,
    /** One argument, commas included, up to the next {@code |}; or in double quotes. */
    TEXT,
    /** One regular expression, with or without slashes. */
    PATTERN,
    /** The rest of the string. */
    REST,
    /** Plain arguments, then groups of rules in parentheses. */
    GROUPS
}
