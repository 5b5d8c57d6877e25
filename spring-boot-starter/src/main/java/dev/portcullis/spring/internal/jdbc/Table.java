package dev.portcullis.spring.internal.jdbc;

import static java.util.stream.Collectors.joining;

import dev.portcullis.internal.data.Spelling;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table or view, as the database spells it.
 *
 * @param sql its quoted name
 */
record Table(String sql, List<Column> columns) {
    private static final int SECONDS_TO_PROVE_ALIVE = 5;

    /**
     * @param sql its quoted name
     * @param type null if values cannot be compared with it
     */
    record Column(
            String name,
            String sql,
            String typeName,
            @Nullable ColumnType type) {}

    /**
     * Finds a table by selecting from it, so that search paths, synonyms and rights count as in any other query. The
     * name is tried as written, as the database would read it without quotes, and then in any case.
     *
     * @throws IllegalArgumentException if there is none
     */
    static Table find(TimedConnection connection, Dialect dialect, String name) throws SQLException {
        DatabaseMetaData database = connection.untimed().getMetaData();
        String folded = database.storesUpperCaseIdentifiers() ? name.toUpperCase(Locale.ROOT) : lower(name);
        List<SQLException> refusals = new ArrayList<>();
        Table table =
                first(connection, dialect, Stream.of(name, folded).distinct().toList(), refusals);
        if (table != null) {
            return table;
        }
        Set<String> known = names(connection.untimed(), name.contains("."));
        refusals.clear();
        table = first(
                connection,
                dialect,
                known.stream().filter(name::equalsIgnoreCase).toList(),
                refusals);
        if (table != null) {
            return table;
        }
        String reason = refusals.isEmpty()
                ? suggestion(name, known)
                : " It says: "
                        + String.valueOf(refusals.get(0).getMessage())
                                .lines()
                                .findFirst()
                                .orElse("");
        throw new IllegalArgumentException("the database has no table \"" + name + "\" that can be read." + reason);
    }

    private static @Nullable Table first(
            TimedConnection connection, Dialect dialect, List<String> spellings, List<SQLException> refusals)
            throws SQLException {
        for (String spelling : spellings) {
            try {
                return dialect.attempt(connection, () -> describe(connection, dialect, spelling));
            } catch (SQLException refused) {
                if (dialect.isTimeout(refused) || !connection.untimed().isValid(SECONDS_TO_PROVE_ALIVE)) {
                    throw refused;
                }
                refusals.add(refused);
            }
        }
        return null;
    }

    private static Table describe(TimedConnection connection, Dialect dialect, String name) throws SQLException {
        String quote =
                connection.untimed().getMetaData().getIdentifierQuoteString().strip();
        String sql =
                Stream.of(name.split("\\.")).map(part -> quoted(part, quote)).collect(joining("."));
        return connection.execute(statement -> {
            try (ResultSet nothing = statement.executeQuery("SELECT * FROM " + sql + " WHERE 1 = 0")) {
                return new Table(sql, columns(nothing.getMetaData(), dialect, quote));
            }
        });
    }

    private static List<Column> columns(ResultSetMetaData described, Dialect dialect, String quote)
            throws SQLException {
        List<Column> columns = new ArrayList<>();
        for (int i = 1; i <= described.getColumnCount(); i++) {
            String column = described.getColumnLabel(i);
            columns.add(new Column(
                    column,
                    quoted(column, quote),
                    described.getColumnTypeName(i),
                    ColumnType.of(described, i, dialect)));
        }
        return columns;
    }

    private static String quoted(String identifier, String quote) {
        return quote + identifier.replace(quote, quote + quote) + quote;
    }

    private static Set<String> names(Connection connection, boolean qualified) throws SQLException {
        Set<String> names = new LinkedHashSet<>();
        try (ResultSet tables = connection.getMetaData().getTables(null, null, "%", null)) {
            while (tables.next()) {
                String schema = tables.getString("TABLE_SCHEM");
                String owner = schema == null ? tables.getString("TABLE_CAT") : schema;
                String kind = String.valueOf(tables.getString("TABLE_TYPE"));
                boolean system = kind.startsWith("SYSTEM") || "INFORMATION_SCHEMA".equalsIgnoreCase(schema);
                if (!system && (kind.endsWith("TABLE") || kind.endsWith("VIEW") || kind.equals("SYNONYM"))) {
                    names.add((qualified ? owner + "." : "") + tables.getString("TABLE_NAME"));
                }
            }
        }
        return names;
    }

    /**
     * Finds a column as written, then in any case, and then in snake case, since a rule's column is by default named
     * after a field such as {@code firstName}.
     *
     * @throws IllegalArgumentException if there is none
     */
    Column column(String name) {
        String snakeCase = name.replaceAll("(?<=[\\p{Ll}\\p{N}])(?=\\p{Lu})", "_");
        List<String> names = columns.stream().map(Column::name).toList();
        return Stream.<Predicate<String>>of(name::equals, name::equalsIgnoreCase, snakeCase::equalsIgnoreCase)
                .flatMap(test -> columns.stream().filter(column -> test.test(column.name())))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "the table " + sql + " has no column \"" + name + "\"." + suggestion(name, names)));
    }

    private static String suggestion(String typed, Collection<String> names) {
        String question =
                Spelling.didYouMean(typed, names.stream().map(Table::lower).toList(), "");
        return question.isEmpty() ? "" : " " + question;
    }

    private static String lower(String name) {
        return name.toLowerCase(Locale.ROOT);
    }
}
