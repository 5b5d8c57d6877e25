package dev.portcullis.spring.internal.r2dbc;

import dev.portcullis.spring.internal.sql.Dialect;
import io.r2dbc.spi.Connection;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/**
 * The setting by which a server stops a slow statement. Cancelling a subscription leaves the statement running, and
 * R2DBC's own setStatementTimeout cannot be undone, as nothing reads the value that it replaces.
 *
 * @param read a query for the setting, in which 0 means no limit
 * @param write a statement that lacks only the new value
 * @param unitsPerSecond 1,000 if the setting is in milliseconds
 */
record ServerTimeout(String read, String write, int unitsPerSecond) {
    private static final int MILLIS = 1000;

    /** Null for a database whose setting is not known. */
    static @Nullable ServerTimeout of(Connection connection, Dialect dialect) {
        return switch (dialect) {
            case POSTGRESQL ->
                new ServerTimeout(
                        "SELECT CAST(EXTRACT(EPOCH FROM CAST(current_setting('statement_timeout') AS interval)) * 1000"
                                + " AS bigint)",
                        "SET LOCAL statement_timeout = ",
                        MILLIS);
            case H2 ->
                new ServerTimeout(
                        "SELECT SETTING_VALUE FROM INFORMATION_SCHEMA.SETTINGS WHERE SETTING_NAME = 'QUERY_TIMEOUT'",
                        "SET QUERY_TIMEOUT ",
                        MILLIS);
            case MYSQL ->
                isMariaDb(connection)
                        ? new ServerTimeout("SELECT @@max_statement_time", "SET max_statement_time = ", 1)
                        : new ServerTimeout("SELECT @@max_execution_time", "SET max_execution_time = ", MILLIS);
            default -> null;
        };
    }

    private static boolean isMariaDb(Connection connection) {
        return connection.getMetadata().getDatabaseProductName().contains("MariaDB")
                || connection.getMetadata().getDatabaseVersion().contains("MariaDB");
    }

    /** The setting for a limit, or the one in force if that is shorter. */
    BigDecimal shorter(BigDecimal inForce, int seconds) {
        BigDecimal wanted = BigDecimal.valueOf((long) seconds * unitsPerSecond);
        return inForce.signum() == 0 ? wanted : inForce.min(wanted);
    }
}
