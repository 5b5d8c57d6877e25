package dev.portcullis.spring.internal.sql;

/**
 * A parameter that is a value's text as it came, which SQLite stores in a column of any type. It is compared with what
 * is stored, and says nothing about whether the value suits the column's declared type.
 */
record OwnText(String text) {
    /** What the driver is given for a parameter. */
    static Object unwrap(Object parameter) {
        return parameter instanceof OwnText own ? own.text() : parameter;
    }
}
