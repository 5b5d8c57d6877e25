package dev.portcullis.spring.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.sql.Savepoint;
import java.util.Set;

/** The few ways in which databases differ for a look-up. */
enum Dialect {
    POSTGRESQL,
    H2,
    MYSQL,
    OTHER;

    /** MySQL's errors for text that the column's character set lacks. */
    private static final Set<Integer> MIXED_COLLATIONS = Set.of(1267, 1270, 1271, 3854, 3988);

    static Dialect of(Connection connection) throws SQLException {
        return switch (connection.getMetaData().getDatabaseProductName()) {
            case "PostgreSQL" -> POSTGRESQL;
            case "H2" -> H2;
            case "MySQL", "MariaDB" -> MYSQL;
            default -> OTHER;
        };
    }

    /** A driver sends half a surrogate pair as a question mark, which could match a row. H2 stores Java's own text. */
    boolean canStore(String text) {
        return this == H2
                || text.codePoints()
                        .noneMatch(c -> Character.getType(c) == Character.SURROGATE || (c == 0 && this == POSTGRESQL));
    }

    /** Whether a statement failed over some value, and not over its connection, rights or syntax. */
    boolean isAboutData(SQLException failure) {
        return String.valueOf(failure.getSQLState()).startsWith("22")
                || (this == MYSQL && MIXED_COLLATIONS.contains(failure.getErrorCode()));
    }

    /** Whether a statement was stopped for taking too long. PostgreSQL's driver says so only by the state. */
    boolean isTimeout(SQLException failure) {
        return failure instanceof SQLTimeoutException || (this == POSTGRESQL && "57014".equals(failure.getSQLState()));
    }

    /** Work that is done on a connection. */
    @FunctionalInterface
    interface Work<T> {
        T run() throws SQLException;
    }

    /** Runs a statement that may fail. In PostgreSQL that would otherwise end the application's transaction. */
    <T> T attempt(TimedConnection timed, Work<T> statement) throws SQLException {
        Connection connection = timed.untimed();
        if (this != POSTGRESQL || connection.getAutoCommit()) {
            return statement.run();
        }
        Savepoint before = connection.setSavepoint();
        T result;
        try {
            result = statement.run();
        } catch (SQLException failure) {
            try {
                connection.rollback(before);
                connection.releaseSavepoint(before);
            } catch (SQLException lost) {
                lost.addSuppressed(failure);
                throw lost;
            }
            throw failure;
        }
        connection.releaseSavepoint(before);
        return result;
    }
}
