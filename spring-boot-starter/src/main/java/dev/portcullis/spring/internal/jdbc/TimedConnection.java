package dev.portcullis.spring.internal.jdbc;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Statement;
import java.time.Duration;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.PreparedStatementCallback;
import org.springframework.jdbc.core.StatementCallback;
import org.springframework.jdbc.datasource.DataSourceUtils;

/**
 * Runs a look-up's statements, each within the shortest of three limits: the look-up's time-out, what is left of the
 * transaction's, and any that the connection already has.
 */
final class TimedConnection {
    /** JDBC's value for no limit. */
    private static final int UNLIMITED = 0;

    /** Drivers turn the seconds into milliseconds in an int. */
    private static final Duration LONGEST = Duration.ofSeconds(Integer.MAX_VALUE / 1000);

    private final Connection connection;
    private final DataSource source;
    private final int seconds;
    private final boolean shared;
    private final long start = System.nanoTime();

    private TimedConnection(Connection connection, DataSource source, @Nullable Duration timeout, boolean shared) {
        this.connection = connection;
        this.source = source;
        this.seconds = timeout == null ? UNLIMITED : roundedUp(timeout);
        this.shared = shared;
    }

    /** All statements share the time-out, since the client's values decide how many there are. */
    static TimedConnection withDeadline(Connection connection, DataSource source, @Nullable Duration timeout) {
        return new TimedConnection(connection, source, timeout, true);
    }

    /** Each statement has the whole time-out, so that loading classes between them at start-up does not count. */
    static TimedConnection perStatement(Connection connection, DataSource source, @Nullable Duration timeout) {
        return new TimedConnection(connection, source, timeout, false);
    }

    /** For metadata and savepoints, which JDBC cannot time. */
    Connection untimed() {
        return connection;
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
        int left = secondsLeft();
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

    private int secondsLeft() throws SQLTimeoutException {
        if (seconds == UNLIMITED || !shared) {
            return seconds;
        }
        Duration left = Duration.ofSeconds(seconds).minusNanos(System.nanoTime() - start);
        if (left.isNegative() || left.isZero()) {
            throw new SQLTimeoutException("The look-up took longer than its time-out of " + seconds + " s.");
        }
        return roundedUp(left);
    }

    /** JDBC counts whole seconds, and rounding down could give {@link #UNLIMITED}. */
    private static int roundedUp(Duration time) {
        Duration capped = time.compareTo(LONGEST) > 0 ? LONGEST : time;
        return (int) capped.toSeconds() + (capped.toNanosPart() > 0 ? 1 : 0);
    }

    private static int shorter(int one, int other) {
        return one == UNLIMITED || other == UNLIMITED ? Math.max(one, other) : Math.min(one, other);
    }
}
