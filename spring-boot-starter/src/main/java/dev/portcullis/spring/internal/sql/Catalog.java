package dev.portcullis.spring.internal.sql;

import java.sql.SQLException;
import java.sql.Types;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/**
 * Reads a table's columns. Three databases are asked directly, because their drivers hide the type: they report
 * {@code tinyint(1)} as a boolean, {@code year} as a date, or whatever they don't know as a number.
 */
final class Catalog {
    /** The name that stands for each of PostgreSQL's enum types. No other type can have it without quotes. */
    static final String POSTGRESQL_ENUM = "AN ENUM";

    private static final Log LOG = LogFactory.getLog(Catalog.class);
    private static final Pattern SIZE = Pattern.compile("^[^(]*\\((\\d{1,9})(?:,(-?\\d{1,9}))?\\)");

    private Catalog() {}

    /**
     * @param table the quoted name
     * @param parts the parts of that name, without quotes
     * @throws SQLException if the table cannot be read
     */
    static List<TableColumn> columns(Session session, String table, List<String> parts) throws SQLException {
        Dialect dialect = session.dialect();
        if (dialect != Dialect.POSTGRESQL && dialect != Dialect.MYSQL && dialect != Dialect.SQLITE) {
            return session.columns(table);
        }
        // A catalog also lists tables that may not be read.
        session.hasRow(new Sql("SELECT * FROM " + table + " WHERE 1 = 0"));
        try {
            List<TableColumn> listed = switch (dialect) {
                case POSTGRESQL -> ofPostgres(session, table);
                case MYSQL -> ofMysql(session, table);
                default -> ofSqlite(session, parts);
            };
            if (!listed.isEmpty()) {
                return listed;
            }
        } catch (SQLException failure) {
            if (dialect.isTimeout(failure)) {
                throw failure;
            }
            LOG.debug("Could not read the catalog for " + table, failure);
        }
        // A server may speak one of these protocols without having that database's catalog.
        return session.columns(table);
    }

    /** A domain counts as the type beneath it. A type's name is one that a cast reads without a length. */
    private static List<TableColumn> ofPostgres(Session session, String table) throws SQLException {
        Sql query = new Sql("""
                WITH RECURSIVE c (place, label, type_id, modifier) AS (
                SELECT attnum, attname, atttypid, atttypmod FROM pg_catalog.pg_attribute
                WHERE attnum > 0 AND NOT attisdropped AND attrelid = CAST(CAST(""").bind(table).append("""
                 AS text) AS regclass)
                UNION ALL SELECT place, label, typbasetype, typtypmod
                FROM c JOIN pg_catalog.pg_type t ON t.oid = type_id WHERE typbasetype <> 0)
                SELECT CAST(label AS text), format_type(type_id, modifier), format_type(type_id, -1), CAST(typtype AS text)
                FROM c JOIN pg_catalog.pg_type t ON t.oid = type_id WHERE typbasetype = 0 ORDER BY place""");
        return session.rows(query).stream()
                .map(row -> column(row.get(0), row.get(1), row.get(3).equals("e") ? POSTGRESQL_ENUM : row.get(2)))
                .toList();
    }

    private static List<TableColumn> ofMysql(Session session, String table) throws SQLException {
        return session.rows(new Sql("SHOW COLUMNS FROM " + table)).stream()
                .map(row -> column(row.get(0), row.get(1), lower(row.get(1)).replaceFirst("(?s)\\W.*", "")))
                .toList();
    }

    private static List<TableColumn> ofSqlite(Session session, List<String> parts) throws SQLException {
        Sql query = new Sql("SELECT name, type FROM pragma_table_xinfo(").bind(parts.get(parts.size() - 1));
        if (parts.size() > 1) {
            query.append(", ").bind(parts.get(0));
        }
        return session.rows(query.append(")")).stream()
                .map(row -> TableColumn.of(row.get(0), row.get(1), Types.OTHER, 0, 0))
                .toList();
    }

    private static TableColumn column(String name, String declared, String type) {
        Matcher size = SIZE.matcher(declared);
        boolean sized = size.find();
        return new TableColumn(
                name,
                declared,
                type,
                Types.OTHER,
                sized ? Integer.parseInt(size.group(1)) : 0,
                sized && size.group(2) != null ? Integer.parseInt(size.group(2)) : 0);
    }

    private static String lower(String text) {
        return text.toLowerCase(Locale.ROOT);
    }
}
