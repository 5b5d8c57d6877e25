package dev.portcullis.spring.internal.jdbc;

import static java.util.Objects.requireNonNull;

import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The statements for one use of a rule. The database says which values matched, because only it knows how a column
 * compares them: by case, accents, padding or scale.
 */
record ColumnSearch(String table, Operand column, @Nullable Operand id) {
    /** With up to three parameters each, this stays below the 999 of the strictest database. */
    private static final int VALUES_PER_STATEMENT = 250;

    /** A query's position, and its parameters in their columns' types. */
    record Wanted(int position, Object value, @Nullable Object ignoredId) {}

    BitSet find(TimedConnection connection, List<Wanted> wanted) throws SQLException {
        BitSet found = new BitSet();
        for (int from = 0; from < wanted.size(); from += VALUES_PER_STATEMENT) {
            search(connection, wanted.subList(from, Math.min(from + VALUES_PER_STATEMENT, wanted.size())), found);
        }
        return found;
    }

    /** Some values only the database can refuse, such as text for an inet column. Halving singles them out. */
    private void search(TimedConnection connection, List<Wanted> batch, BitSet found) throws SQLException {
        try {
            found.or(column.dialect()
                    .attempt(
                            connection,
                            () -> batch.size() == 1 ? one(connection, batch.get(0)) : many(connection, batch)));
        } catch (SQLException failure) {
            if (!column.dialect().isAboutData(failure)) {
                throw failure;
            }
            if (batch.size() > 1) {
                search(connection, batch.subList(0, batch.size() / 2), found);
                search(connection, batch.subList(batch.size() / 2, batch.size()), found);
                return;
            }
            Wanted only = batch.get(0);
            if (refuses(connection, column, only.value())) {
                return;
            }
            if (id == null || only.ignoredId() == null || !refuses(connection, id, only.ignoredId())) {
                throw failure;
            }
            search(connection, List.of(new Wanted(only.position(), only.value(), null)), found);
        }
    }

    /** Reads no row, so that a fault in stored data, such as a view that divides by zero, is not blamed on the value. */
    private boolean refuses(TimedConnection connection, Operand operand, Object value) throws SQLException {
        String sql = "SELECT 1 FROM " + table + " t WHERE 1 = 0 AND " + operand.sql() + " = ?";
        try {
            column.dialect().attempt(connection, () -> hasRow(connection, sql, List.of(value)));
            return false;
        } catch (SQLException failure) {
            if (!column.dialect().isAboutData(failure)) {
                throw failure;
            }
            return true;
        }
    }

    private BitSet one(TimedConnection connection, Wanted wanted) throws SQLException {
        List<Object> parameters = new ArrayList<>();
        String condition = matches(wanted, column.sql(), id == null ? null : id.sql(), parameters);
        BitSet found = new BitSet();
        found.set(
                wanted.position(), hasRow(connection, "SELECT 1 FROM " + table + " t WHERE " + condition, parameters));
        return found;
    }

    /** One pass over the table, or its index, gives one row with a flag for each value. */
    private BitSet many(TimedConnection connection, List<Wanted> batch) throws SQLException {
        List<Object> parameters = new ArrayList<>();
        StringJoiner flags = new StringJoiner(", ");
        for (Wanted wanted : batch) {
            flags.add("MAX(CASE WHEN " + matches(wanted, "m.v", "m.i", parameters) + " THEN 1 ELSE 0 END)");
        }
        batch.forEach(wanted -> parameters.add(wanted.value()));
        String sql = "SELECT " + flags + " FROM (SELECT DISTINCT " + column.sql() + " AS v"
                + (id == null ? "" : ", " + id.sql() + " AS i") + " FROM " + table + " t WHERE " + column.sql()
                + " IN (" + String.join(", ", Collections.nCopies(batch.size(), "?")) + ")) m";
        return connection.execute(sql, statement -> {
            bind(statement, parameters);
            BitSet found = new BitSet();
            try (ResultSet row = statement.executeQuery()) {
                row.next();
                for (int i = 0; i < batch.size(); i++) {
                    found.set(batch.get(i).position(), row.getInt(i + 1) == 1);
                }
            }
            return found;
        });
    }

    private static String matches(Wanted wanted, String value, @Nullable String rowId, List<Object> parameters) {
        parameters.add(wanted.value());
        if (wanted.ignoredId() == null) {
            return value + " = ?";
        }
        parameters.add(wanted.ignoredId());
        return value + " = ? AND (" + requireNonNull(rowId) + " <> ? OR " + rowId + " IS NULL)";
    }

    private boolean hasRow(TimedConnection connection, String sql, List<Object> parameters) throws SQLException {
        return connection.execute(sql, statement -> {
            statement.setMaxRows(1);
            bind(statement, parameters);
            try (ResultSet rows = statement.executeQuery()) {
                return rows.next();
            }
        });
    }

    private void bind(PreparedStatement statement, List<Object> parameters) throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            Object parameter = parameters.get(i);
            if (parameter instanceof String && column.dialect() == Dialect.POSTGRESQL) {
                // Untyped text takes the column's type. As varchar it would make a citext column compare by case.
                statement.setObject(i + 1, parameter, Types.OTHER);
            } else {
                statement.setObject(i + 1, parameter);
            }
        }
    }
}
