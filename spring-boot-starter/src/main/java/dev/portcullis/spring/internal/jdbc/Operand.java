package dev.portcullis.spring.internal.jdbc;

import java.sql.SQLException;
import java.time.Clock;
import org.jspecify.annotations.Nullable;

/**
 * A column as one side of a comparison.
 *
 * @param sql the expression that reads it from the table, which goes by the alias {@code t}
 */
record Operand(String sql, ColumnType type, Dialect dialect) {
    /** Throws IllegalArgumentException unless the table has the column and the database can compare its values. */
    static Operand of(TimedConnection connection, Dialect dialect, Table table, String name) throws SQLException {
        Table.Column column = table.column(name);
        ColumnType type = column.type();
        if (type != null) {
            String sql = "t." + column.sql();
            if (type == ColumnType.ENUM) {
                // H2 matches the labels of an enum in any case.
                sql = "CAST(" + sql + (dialect == Dialect.H2 ? " AS VARCHAR_IGNORECASE)" : " AS text)");
            }
            if (isComparable(connection, dialect, table, sql)) {
                return new Operand(sql, type, dialect);
            }
        }
        throw new IllegalArgumentException("the column \"" + name + "\" of " + table.sql() + " has the type "
                + column.typeName() + ", which cannot be searched for a value.");
    }

    private static boolean isComparable(TimedConnection connection, Dialect dialect, Table table, String sql)
            throws SQLException {
        String query = "SELECT DISTINCT " + sql + " FROM " + table.sql() + " t WHERE 1 = 0 AND " + sql + " = " + sql;
        try {
            return dialect.attempt(connection, () -> connection.execute(statement -> statement.execute(query)));
        } catch (SQLException failure) {
            if (String.valueOf(failure.getSQLState()).startsWith("42")) {
                return false;
            }
            throw failure;
        }
    }

    /** The parameter for a value, or null if the column cannot hold it. */
    @Nullable
    Object parameter(@Nullable Object value, Clock clock) {
        Object converted = value == null ? null : type.convert(value, clock);
        return converted instanceof String text && !dialect.canStore(text) ? null : converted;
    }
}
