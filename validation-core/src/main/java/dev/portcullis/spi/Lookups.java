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

    /**
     * Prepares one use of a rule that has conditions, as {@link #column} does for one that has none. By default it
     * refuses them, so a store that knows nothing of conditions is never asked about such a rule.
     *
     * @param conditions one or more, in the order written. One whose value is a {@code {name}} has no value yet.
     * @throws IllegalArgumentException if the table or a column does not exist, or if a column cannot hold a
     *     condition's value; its message is shown to the developer
     * @throws UnsupportedOperationException if this store takes no conditions
     */
    default FilteredColumn filteredColumn(
            String table, String column, @Nullable String idColumn, List<Condition> conditions) {
        throw new UnsupportedOperationException("This Lookups takes no conditions.");
    }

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
     * @param value a String, Number, Boolean or date, from the client and so to be bound, never written into a query.
     *     A whole number that fits an int is an Integer, whatever its declared type.
     * @param ignoredId the id, of the same kinds, of a row that does not count; or null if every row counts
     */
    record Query(Object value, @Nullable Object ignoredId) {}

    /** A column to search in the rows that meet conditions. It must be thread-safe. */
    @FunctionalInterface
    interface FilteredColumn {
        /**
         * Returns the positions of the queries that find a row, as {@link Column#find} does. The queries of one call may
         * differ in their conditions. A condition's value that its column cannot hold equals that of no row.
         */
        BitSet find(List<FilteredQuery> queries);
    }

    /**
     * Asks whether a row that meets all the conditions has a value.
     *
     * @param value as in {@link Query}
     * @param ignoredId as in {@link Query}
     * @param conditions those of the rule, in the same order and with each {@code {name}} filled in. For a name without a
     *     value, {@link Operator#IS_NULL} stands in place of {@link Operator#EQUALS}.
     */
    record FilteredQuery(Object value, @Nullable Object ignoredId, List<Condition> conditions) {}

    /**
     * What a row must have in one column to count.
     *
     * @param value for {@code EQUALS} and {@code NOT_EQUALS}, the text that the rule has, or what its {@code {name}} stands
     *     for: a String, Number, Boolean or date, which may come from the client and so is to be bound
     */
    record Condition(
            String column, Operator operator, @Nullable Object value) {}

    /** How a condition tests its column. As in SQL, a null column meets neither of the first two. */
    enum Operator {
        /** {@code where:status=open} */
        EQUALS,
        /** {@code where:status=!closed} */
        NOT_EQUALS,
        /** {@code where:deleted_at=null} */
        IS_NULL,
        /** {@code where:deleted_at=!null} */
        IS_NOT_NULL
    }
}
