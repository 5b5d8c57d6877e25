package dev.portcullis.spi;

import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The stored data that {@code exists} and {@code unique} consult, usually a database. */
@FunctionalInterface
public interface Lookups {
    /**
     * Prepares one use of a rule. It is called when a schema is compiled, and the names come from the schema alone.
     * Each is an identifier of letters, digits, {@code _} and {@code $}; a table may be qualified with dots.
     *
     * @param idColumn the column that {@link Query#ignoredId} is compared with, or null if the rule has no
     *     {@code ignore}
     * @throws IllegalArgumentException if the table or a column does not exist; its message is shown to the developer
     */
    Column column(String table, String column, @Nullable String idColumn);

    /** A column to search. It must be thread-safe. */
    @FunctionalInterface
    interface Column {
        /**
         * Returns the positions of the queries that find a row. It is called with the values that one rule meets in one
         * validation, up to 1,000 at a time, of which no two are equal.
         *
         * <p>A value that the column's type cannot hold finds no row, and an id that its column cannot hold ignores
         * none. Throw only if the store fails; the exception reaches the caller as a fault of the application.
         */
        BitSet find(List<Query> queries);
    }

    /**
     * Asks whether a row has a value.
     *
     * @param value a String, Number, Boolean or date, from the client and so to be bound, never written into a query
     * @param ignoredId the id, of the same kinds, of a row that does not count; or null if every row counts
     */
    record Query(Object value, @Nullable Object ignoredId) {}
}
