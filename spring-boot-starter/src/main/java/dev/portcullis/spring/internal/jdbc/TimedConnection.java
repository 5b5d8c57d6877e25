package dev.portcullis.spring.internal.jdbc;

import static dev.portcullis.spring.internal.sql.Deadline.UNLIMITED;

import dev.portcullis.spring.internal.sql.Deadline;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import javax.sql.DataSource;
import org.springframework.jdbc.core.PreparedStatementCallback;
import org.springframework.jdbc.core.StatementCallback;
import org.springframework.jdbc.datasource.DataSourceUtils;

/**
 * Runs a look-up's statements, each within the shortest of three limits: the look-up's time-out, what is left of the
 * transaction's, and any that the connection already has.
 */
final class TimedConnection {
    private final Connection connection;
    private final DataSource source;
    private final Deadline deadline;

    TimedConnection(Connection connection, DataSource source, Deadline deadline) {
        this.connection = connection;
        this.source = source;
        this.deadline = deadline;
    }

    <T> T execute(StatementCallback<T> work) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            return timed(statement, work);
        }
    }

    <T> T execute(String sql, PreparedStatementCallback<T> work) throws SQLException {
        try (PreparedStatement statement = connection.prepareStatement(sql)) {
            return timed(statement, same -> work.doInPreparedStatement(statement));
        }
    }

    private <T> T timed(Statement statement, StatementCallback<T> work) throws SQLException {
        int left = deadline.secondsLeft();
        int before = statement.getQueryTimeout();
        DataSourceUtils.applyTransactionTimeout(statement, source);
        int ofTransaction = statement.getQueryTimeout();
        int limit = shorter(left, shorter(before, ofTransaction));
        if (limit != ofTransaction) {
            statement.setQueryTimeout(limit);
        }
        if (limit == before) {
            return work.doInStatement(statement);
        }
        // H2 keeps a statement's time-out for the whole connection, where the application's statements would meet it.
        T result;
        try {
            result = work.doInStatement(statement);
        } catch (SQLException | RuntimeException failure) {
            try {
                statement.setQueryTimeout(before);
            } catch (SQLException closed) {
                failure.addSuppressed(closed);
            }
            throw failure;
        }
        statement.setQueryTimeout(before);
        return result;
    }

    private static int shorter(int one, int other) {
        return one == UNLIMITED || other == UNLIMITED ? Math.max(one, other) : Math.min(one, other);
    }
}
