package dev.portcullis.spring.internal.sql;

import java.sql.SQLException;
import java.sql.SQLTimeoutException;
import java.util.Set;

/** The databases that differ for a look-up, and what their errors mean. */
public enum Dialect {
    POSTGRESQL,
    H2,
    /** Also MariaDB. */
    MYSQL,
    SQLITE,
    ORACLE,
    SQL_SERVER,
    OTHER;

    /** MySQL's errors for text that the column's character set lacks. */
    private static final Set<Integer> MIXED_COLLATIONS = Set.of(1267, 1270, 1271, 3854, 3988);

    /** MariaDB's and MySQL's errors for a statement that ran out of time. */
    private static final Set<Integer> OUT_OF_TIME = Set.of(1969, 3024);

    /**
     * The classes of error with which PostgreSQL's types refuse text, besides 22. For example, ltree reports a syntax
     * error, hstore an internal error, and tsvector a limit.
     */
    static final Set<String> POSTGRESQL_INPUT_ERRORS = Set.of("0A", "23", "3F", "42", "54", "XX");

    /** The dialect for the name that a driver gives its database. */
    public static Dialect of(String product) {
        if (product.contains("MySQL") || product.contains("MariaDB")) {
            return MYSQL;
        }
        if (product.startsWith("Microsoft SQL")) {
            return SQL_SERVER;
        }
        return switch (product) {
            case "PostgreSQL" -> POSTGRESQL;
            case "H2" -> H2;
            case "SQLite" -> SQLITE;
            default -> product.startsWith("Oracle") ? ORACLE : OTHER;
        };
    }

    /** A driver sends half a surrogate pair as a question mark, which could match a row. H2 stores Java's own text. */
    boolean canStore(String text) {
        return this == H2
                || text.codePoints()
                        .noneMatch(c -> Character.getType(c) == Character.SURROGATE || (c == 0 && this == POSTGRESQL));
    }

    /** Whether a failure is of the standard's class for bad data. */
    static boolean isDataException(SQLException failure) {
        return String.valueOf(failure.getSQLState()).startsWith("22");
    }

    /** Whether a value could be why a statement failed. {@link Refusals} finds out if one was. */
    boolean mayBeAboutData(SQLException failure) {
        String state = String.valueOf(failure.getSQLState());
        return isDataException(failure)
                || (this == POSTGRESQL && POSTGRESQL_INPUT_ERRORS.stream().anyMatch(state::startsWith))
                || (this == MYSQL && MIXED_COLLATIONS.contains(failure.getErrorCode()));
    }

    /** Whether a statement was stopped for taking too long. Some drivers say so only by the state or the code. */
    public boolean isTimeout(SQLException failure) {
        return failure instanceof SQLTimeoutException
                || ((this == POSTGRESQL || this == H2) && "57014".equals(failure.getSQLState()))
                || (this == MYSQL && OUT_OF_TIME.contains(failure.getErrorCode()));
    }
}
