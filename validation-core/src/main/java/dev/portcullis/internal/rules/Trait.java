package dev.portcullis.internal.rules;

/**
 * What other code needs to know about a rule. A built-in rule declares its traits where it is defined, and a custom
 * rule has none, whatever its name. Ask {@link Call#has} about a use of a rule, and {@link Catalogue#hasTrait} about a
 * compiled constraint or a failure.
 */
public enum Trait {
    /** Only decides whether a field is there, as {@code present} and {@code exclude} do, so it fits any type. */
    PRESENCE,
    /** Demands a value, as {@code required_if} does. */
    REQUIRES,
    /** Refuses a value, as {@code prohibited} does, so the field may be left out though its type needs it. */
    FORBIDS,
    /** Concerns only what was sent, as {@code accepted} does, so the type needs no such property. */
    SENT_ONLY,
    /** Leaves the field out of the data, without a condition. */
    ALWAYS_EXCLUDES,
    /** Moves the value to another name, so the type needs no property of the old one. */
    RENAMES,
    /** Lets null pass. */
    NULLABLE,
    /** Lets the field be absent. */
    OPTIONAL,
    /** Fills a missing value, which it reads as the field's type. */
    DEFAULT,
    /** May stand between a rule and the {@code format:} that gives that rule its arguments. */
    MODIFIER,

    /** The type rule for text. */
    TEXT,
    /** A type rule for numbers. */
    NUMBER,
    /** The type rule for whole numbers. */
    WHOLE_NUMBER,
    /** A type rule that converts the text it passes. */
    CONVERTS,
    /** A type rule for dates or times. */
    TEMPORAL,
    /** The type rule for lengths of time. */
    DURATION,

    /** A type rule for lists or maps. */
    CONTAINER,
    /** A type rule that passes lists alone. */
    SEQUENCE,
    /** A type rule after whose failure a result still lists the errors inside the value, as Laravel does. */
    KEEPS_ERRORS_INSIDE,
    /** A type rule that {@code strict} may stand beside. */
    ALLOWS_STRICT,
    /** Changes what a field's other rules mean or whether they run, so {@code point.*} gives it to {@code point.0}. */
    INHERITED,
    /** Means something else beside a converting type rule, as {@code min} does beside {@code integer}. */
    READS_TYPE,

    /** Sets the most that a size may be. */
    CAPS_SIZE,

    /** Asks for one exact size. */
    EXACT_SIZE,
    /** Lists the allowed values, so it can tell the branches of a choice apart. */
    ENUMERATION,
    /** Asks for a value that another field holds. */
    MATCHES_VALUE,
    /** Asks for a key that another field holds. */
    MATCHES_KEY,
    /** Asks for a second field with the same value, which needs no rules of its own to be known. */
    CONFIRMATION,

    /** Lists the properties to sort by, so on a Pageable it is about the sort. */
    SORTS,
    /** Applies groups of rules under a condition. */
    CONDITIONAL,
    /** A conditional rule with a group for each value of a field, rather than one for true and one for false. */
    SWITCH,
    /** May read an upload, and so make its thread wait. */
    READS_FILE
}
