package dev.portcullis.spring.internal.sql;

import java.sql.SQLException;
import java.util.List;
import java.util.Set;

/** A connection that is borrowed for one look-up. Whatever the driver, a failure is an SQLException with its state. */
public interface Session {
    Dialect dialect();

    /** The character around a quoted name. */
    String quote() throws SQLException;

    /** Whether a name without quotes is read in upper case. */
    boolean foldsToUpperCase() throws SQLException;

    /** The rows of a statement, as text. A null is the empty text. */
    List<List<String>> rows(Sql statement) throws SQLException;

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
