package dev.portcullis.spring.internal.r2dbc;

import dev.portcullis.spring.internal.sql.Session.Step;
import io.r2dbc.spi.ConnectionMetadata;
import java.sql.SQLException;

/**
 * The SQL by which a server stops a slow statement, as cancelling a subscription leaves it running. None of it outlasts
 * a transaction: a cancelled request gives its connection back at once, before a setting could be restored. A shorter
 * limit that is already in force is kept.
 */
final class ServerTimeout {
    /** PostgreSQL's limit in milliseconds, where 0 means none. */
    static final String READ_POSTGRES =
            "SELECT CAST(EXTRACT(EPOCH FROM CAST(current_setting('statement_timeout') AS interval)) * 1000 AS bigint)";

    /** The same for MySQL. */
    static final String READ_MYSQL = "SELECT @@max_execution_time";

    private static final String SELECT = "SELECT ";

    private ServerTimeout() {}

    static String setPostgres(long millis) {
        return "SET LOCAL statement_timeout = " + millis;
    }

    /** A statement for MariaDB or MySQL that carries its own limit. MySQL limits only a SELECT. */
    static String limited(ConnectionMetadata server, String statement, int seconds, Step<Long> mysqlLimit)
            throws SQLException {
        if (server.getDatabaseProductName().contains("MariaDB")
                || server.getDatabaseVersion().contains("MariaDB")) {
            return "SET STATEMENT max_statement_time = IF(@@max_statement_time > 0, LEAST(@@max_statement_time, "
                    + seconds + "), " + seconds + ") FOR " + statement;
        }
        return statement.startsWith(SELECT)
                ? SELECT + "/*+ MAX_EXECUTION_TIME(" + shorter(mysqlLimit.run(), seconds) + ") */ "
                        + statement.substring(SELECT.length())
                : statement;
    }

    /** A limit in milliseconds, or the one in force if that is shorter. */
    static long shorter(long millisInForce, int seconds) {
        long wanted = seconds * 1000L;
        return millisInForce == 0 ? wanted : Math.min(millisInForce, wanted);
    }
}
