package dev.portcullis.spring.internal.jdbc;

import dev.portcullis.spring.internal.sql.Dialect;
import dev.portcullis.spring.internal.sql.Session;
import dev.portcullis.spring.internal.sql.Sql;
import dev.portcullis.spring.internal.sql.TableColumn;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/** A look-up's statements on a JDBC connection. */
final class JdbcSession implements Session {
    private static final int SECONDS_TO_PROVE_ALIVE = 5;
    private static final int ALL_ROWS = 0;

    private final Connection connection;
    private final TimedConnection timed;
    private final Dialect dialect;

    private interface Reader<T> {
        T read(ResultSet result) throws SQLException;
    }

    JdbcSession(Connection connection, TimedConnection timed) throws SQLException {
        this.connection = connection;
        this.timed = timed;
        this.dialect = Dialect.of(connection.getMetaData().getDatabaseProductName());
    }

    @Override
    public Dialect dialect() {
        return dialect;
    }

    @Override
    public String quote() throws SQLException {
        return connection.getMetaData().getIdentifierQuoteString().strip();
    }

    @Override
    public boolean foldsToUpperCase() throws SQLException {
        return connection.getMetaData().storesUpperCaseIdentifiers();
    }

    @Override
    public List<List<String>> rows(Sql statement) throws SQLException {
        return query(statement, ALL_ROWS, result -> {
            int width = result.getMetaData().getColumnCount();
            List<List<String>> rows = new ArrayList<>();
            while (result.next()) {
                List<String> row = new ArrayList<>();
                for (int i = 1; i <= width; i++) {
                    row.add(Objects.toString(result.getString(i), ""));
                }
                rows.add(row);
            }
            return rows;
        });
    }

    @Override
    public void execute(String text) throws SQLException {
        sparingTransaction(() -> timed.execute(statement -> statement.execute(text)));
    }

    @Override
    public <T> T inOneTransaction(Step<T> work) throws SQLException {
        return PostgresSavepoint.inOneTransaction(connection, work);
    }

    @Override
    public boolean hasRow(Sql query) throws SQLException {
        return query(query, 1, ResultSet::next);
    }

    @Override
    public List<TableColumn> columns(String table) throws SQLException {
        return query(new Sql("SELECT * FROM " + table + " WHERE 1 = 0"), ALL_ROWS, nothing -> {
            ResultSetMetaData described = nothing.getMetaData();
            List<TableColumn> columns = new ArrayList<>();
            for (int i = 1; i <= described.getColumnCount(); i++) {
                columns.add(TableColumn.of(
                        described.getColumnLabel(i),
                        String.valueOf(described.getColumnTypeName(i)),
                        described.getColumnType(i),
                        described.getPrecision(i),
                        described.getScale(i)));
            }
            return columns;
        });
    }

    @Override
    public Set<String> tableNames(boolean qualified) throws SQLException {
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

    @Override
    public boolean isAlive() throws SQLException {
        return connection.isValid(SECONDS_TO_PROVE_ALIVE);
    }

    @Override
    public boolean survivesFailure() {
        return true;
    }

    private <T> T query(Sql sql, int maxRows, Reader<T> reader) throws SQLException {
        return sparingTransaction(() -> read(sql, maxRows, reader));
    }

    private <T> T sparingTransaction(Step<T> statement) throws SQLException {
        return dialect == Dialect.POSTGRESQL ? PostgresSavepoint.around(connection, statement) : statement.run();
    }

    private <T> T read(Sql sql, int maxRows, Reader<T> reader) throws SQLException {
        String text = sql.text(() -> "?");
        if (sql.parameters().isEmpty()) {
            return timed.execute(statement -> {
                statement.setMaxRows(maxRows);
                try (ResultSet result = statement.executeQuery(text)) {
                    return reader.read(result);
                }
            });
        }
        return timed.execute(text, statement -> {
            statement.setMaxRows(maxRows);
            bind(statement, sql.parameters());
            try (ResultSet result = statement.executeQuery()) {
                return reader.read(result);
            }
        });
    }

    private void bind(PreparedStatement statement, List<Object> parameters) throws SQLException {
        for (int i = 0; i < parameters.size(); i++) {
            Object parameter = parameters.get(i);
            if (parameter instanceof String && dialect == Dialect.POSTGRESQL) {
                // Untyped text takes the type of its cast, and so is parsed once and not for each row.
                statement.setObject(i + 1, parameter, Types.OTHER);
            } else {
                statement.setObject(i + 1, parameter);
            }
        }
    }
}
