package dev.portcullis.spring.internal.sql;

import static java.util.stream.Collectors.partitioningBy;

import dev.portcullis.internal.data.Doubts;
import java.sql.SQLException;
import java.time.Clock;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A column as one side of a comparison.
 *
 * @param sql the expression that reads it from the table
 */
record Operand(Table table, TableColumn column, String sql, Comparison comparison, Dialect dialect) {
    /** Throws IllegalArgumentException unless the database can compare the column's values. */
    static Operand of(Session session, Table table, TableColumn column, Role role) throws SQLException {
        Comparison comparison = Comparisons.forColumn(session.dialect(), column, role);
        if (comparison != null) {
            String sql = comparison.reader().apply(table.reference(column));
            if (isComparable(session, table, sql)) {
                boolean screened = comparison.cast() != null && lacksCharacters(session);
                return new Operand(
                        table, column, sql, screened ? comparison.screened() : comparison, session.dialect());
            }
        }
        throw new IllegalArgumentException("the " + table.describe(column) + " has the type " + column.declared()
                + ", which cannot be searched for a value.");
    }

    private static boolean isComparable(Session session, Table table, String sql) throws SQLException {
        try {
            session.rows(new Sql("SELECT DISTINCT " + sql + table.from() + " WHERE 1 = 0 AND " + sql + " = " + sql));
            return true;
        } catch (SQLException failure) {
            if (String.valueOf(failure.getSQLState()).startsWith("42")) {
                return false;
            }
            throw failure;
        }
    }

    /** Whether this is a PostgreSQL whose encoding, such as LATIN1, makes it refuse some text of any type. */
    private static boolean lacksCharacters(Session session) throws SQLException {
        return session.dialect() == Dialect.POSTGRESQL
                && session.hasRow(new Sql("SELECT 1 WHERE current_setting('server_encoding') <> 'UTF8'"));
    }

    void reportDoubt() {
        Comparison.Doubt doubt = comparison.doubt();
        if (doubt != null) {
            Doubts.report(
                    "",
                    "The " + table.describe(column) + " cannot be compared reliably. It has the type "
                            + column.declared() + ", " + doubt.reason() + ".",
                    doubt.remedy());
        }
    }

    /** The forms in which the column may hold a value. There are none if it cannot. */
    List<Object> parameters(@Nullable Object value, Clock clock) {
        return value == null
                ? List.of()
                : comparison.type().parameters(value, clock).stream()
                        .filter(form -> !(OwnText.unwrap(form) instanceof String text) || dialect.canStore(text))
                        .toList();
    }

    /** The column in a SELECT list. In a UNION, MariaDB would take the digits of a computed bit for its bytes. */
    String selected() {
        return dialect == Dialect.MYSQL && column.type().equals("bit") ? sql + " + 0" : sql;
    }

    Sql marker(Object form) {
        Object parameter = OwnText.unwrap(form);
        String cast = comparison.cast();
        return cast == null
                ? new Sql("").bind(parameter)
                : new Sql("CAST(").bind(parameter).append(" AS " + cast + ")");
    }

    /** Tests whether an expression for this column is one of the parameters, of which there must be some. */
    Sql isAmong(String expression, List<Object> parameters) {
        UnaryOperator<String> normalizer = comparison.normalizer();
        if (normalizer == null) {
            return in(expression, parameters);
        }
        List<Sql> tests = parameters.stream().collect(partitioningBy(OwnText.class::isInstance)).entrySet().stream()
                .filter(part -> !part.getValue().isEmpty())
                .map(part -> in(part.getKey() ? expression : normalizer.apply(expression), part.getValue()))
                .toList();
        return new Sql("(").append(Sql.join(" OR ", tests)).append(")");
    }

    private Sql in(String expression, List<Object> parameters) {
        Sql markers = Sql.join(", ", parameters.stream().map(this::marker).toList());
        return parameters.size() == 1
                ? new Sql(expression + " = ").append(markers)
                : new Sql(expression + " IN (").append(markers).append(")");
    }

    /** The opposite of {@link #isAmong}, and so true for null too. MariaDB reads a bad address as null. */
    Sql isNotAmong(String expression, List<Object> parameters) {
        return new Sql("CASE WHEN ").append(isAmong(expression, parameters)).append(" THEN 1 ELSE 0 END = 0");
    }
}
