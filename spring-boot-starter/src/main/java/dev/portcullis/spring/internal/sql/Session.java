package dev.portcullis.spring.internal.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.Set;

/** A connection that is borrowed for one look-up. Whatever the driver, a failure is an SQLException with its state. */
public interface Session {
    /** Work that runs statements. */
    @FunctionalInterface
    interface Step<T> {
        T run() throws SQLException;

        /** Runs this and then the clean-up, whose failure does not hide an earlier one. */
        default T followedBy(Step<?> cleanUp) throws SQLException {
            T result;
            try {
                result = run();
            } catch (SQLException | RuntimeException failure) {
                try {
                    cleanUp.run();
                } catch (SQLException alsoFailed) {
                    failure.addSuppressed(alsoFailed);
                }
                throw failure;
            }
            cleanUp.run();
            return result;
        }
    }

    Dialect dialect();

    /** The character around a quoted name. */
    String quote() throws SQLException;

    /** Whether a name without quotes is read in upper case. */
    boolean foldsToUpperCase() throws SQLException;

    /** The rows of a statement, as text. A null is the empty text. */
    List<List<String>> rows(Sql statement) throws SQLException;

    /** Runs a statement that has no parameters and no result. */
    void execute(String statement) throws SQLException;

    /** Runs work in the caller's PostgreSQL transaction, or else in one that is then rolled back. */
    <T> T inOneTransaction(Step<T> work) throws SQLException;

    /** Whether a query has a row. It stops at the first. */
    boolean hasRow(Sql query) throws SQLException;

    /** A table's columns as the driver describes them, given its quoted name. */
    List<TableColumn> columns(String table) throws SQLException;

    /** The application's tables and views, with or without their schemas. */
    Set<String> tableNames(boolean qualified) throws SQLException;

    boolean isAlive() throws SQLException;

    /** False if a statement that fails would end the caller's transaction. */
    boolean survivesFailure();
}
