package dev.portcullis.spring.internal.jdbc;

import dev.portcullis.spring.internal.sql.Session.Step;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.util.ClassUtils;

/**
 * Keeps a failed statement from ending the application's transaction, as it otherwise would in PostgreSQL. The savepoint
 * is set in SQL, because JDBC's methods for one are refused in an XA transaction.
 */
final class PostgresSavepoint {
    private static final String NO_TRANSACTION = "25P01";
    private static final boolean DRIVER_VISIBLE =
            ClassUtils.isPresent("org.postgresql.core.BaseConnection", PostgresSavepoint.class.getClassLoader());

    private PostgresSavepoint() {}

    static <T> T around(Connection connection, Step<T> work) throws SQLException {
        // Some pools join a connection to the XA transaction only when it makes a statement.
        try (Statement control = connection.createStatement()) {
            if (!mayBeInTransaction(connection) || !set(control)) {
                return work.run();
            }
            T result;
            try {
                result = work.run();
            } catch (SQLException failure) {
                try {
                    control.execute("ROLLBACK TO SAVEPOINT portcullis");
                    control.execute("RELEASE SAVEPOINT portcullis");
                } catch (SQLException lost) {
                    lost.addSuppressed(failure);
                    throw lost;
                }
                throw failure;
            }
            control.execute("RELEASE SAVEPOINT portcullis");
            return result;
        }
    }

    /** Runs work in the application's transaction, or else in one that is then rolled back. */
    static <T> T inOneTransaction(Connection connection, Step<T> work) throws SQLException {
        if (mayBeInTransaction(connection)) {
            return work.run();
        }
        connection.setAutoCommit(false);
        return work.followedBy(() -> {
            connection.rollback();
            connection.setAutoCommit(true);
            return true;
        });
    }

    /** In an XA transaction the driver still reports auto-commit. An application server may hide the driver. */
    private static boolean mayBeInTransaction(Connection connection) throws SQLException {
        if (!connection.getAutoCommit()) {
            return true;
        }
        return DRIVER_VISIBLE && Driver.isBehind(connection)
                ? Driver.isInTransaction(connection)
                : TransactionSynchronizationManager.isActualTransactionActive();
    }

    /** Returns false if there is no transaction after all. */
    private static boolean set(Statement control) throws SQLException {
        try {
            control.execute("SAVEPOINT portcullis");
            return true;
        } catch (SQLException failure) {
            if (NO_TRANSACTION.equals(failure.getSQLState())) {
                return false;
            }
            throw failure;
        }
    }

    /** A class of its own, so that it is loaded only where the driver is. */
    private static final class Driver {
        static boolean isBehind(Connection connection) throws SQLException {
            return connection.isWrapperFor(BaseConnection.class);
        }

        static boolean isInTransaction(Connection connection) throws SQLException {
            return connection.unwrap(BaseConnection.class).getTransactionState() != TransactionState.IDLE;
        }
    }
}
