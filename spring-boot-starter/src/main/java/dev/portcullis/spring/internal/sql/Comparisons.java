package dev.portcullis.spring.internal.sql;

import java.sql.Types;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Chooses the comparison for each database's column types. It is null for a type that cannot be compared. */
final class Comparisons {
    private static final String USE_A_VIEW = "Search a view that casts the column to ";

    /** PostgreSQL's types that refuse some names with an error that pools take for a broken connection. */
    private static final Pattern OBJECT_NAMES =
            Pattern.compile("reg(class|type|proc|procedure|oper|operator|config|dictionary|collation)(\\[])?");

    private Comparisons() {}

    static @Nullable Comparison forColumn(Dialect dialect, TableColumn column, Role role) {
        // Only a driver gives a JDBC type, and its names for types are not those of the catalog.
        Comparison described = standard(column);
        boolean byDriver = column.jdbcType() != Types.OTHER && described != null;
        return switch (dialect) {
            case POSTGRESQL -> byDriver ? described : postgres(column, role);
            case MYSQL -> byDriver ? described : mysql(column);
            case SQLITE -> SqliteTypes.of(column, role);
            case H2 -> h2(column);
            case ORACLE -> oracle(column);
            case SQL_SERVER -> sqlServer(column);
            case OTHER -> standard(column);
        };
    }

    /** Text is always cast, since as varchar it would make a citext column compare by case. */
    private static Comparison postgres(TableColumn column, Role role) {
        Comparison asText = Comparison.of(ColumnTypes.TEXT).castTo("text");
        if (OBJECT_NAMES.matcher(column.type()).matches()) {
            return asText.reading(Comparisons::castToText);
        }
        return switch (column.type()) {
            case "text", "character varying", "name" -> asText;
            case "bpchar", "citext" -> asText.castTo(column.type());
            // An unknown label is an error, which text avoids. A condition keeps the type, as an index may include it.
            case Catalog.POSTGRESQL_ENUM ->
                role == Role.KEY ? asText.reading(Comparisons::castToText) : asEnum(column.declared());
            case "\"char\"" -> asText.reading(Comparisons::castToText);
            case "smallint", "integer", "bigint" -> Comparison.of(ColumnTypes.INTEGER);
            case "numeric" -> Comparison.of(ColumnTypes.DECIMAL);
            case "real" -> Comparison.of(ColumnTypes.FLOAT);
            case "double precision" -> Comparison.of(ColumnTypes.DOUBLE);
            case "boolean" -> Comparison.of(ColumnTypes.BOOLEAN);
            case "uuid" -> Comparison.of(ColumnTypes.NATIVE_UUID);
            case "bytea" -> Comparison.of(ColumnTypes.BYTEA).castTo("bytea");
            case "date" -> Comparison.of(ColumnTypes.DATE);
            case "time without time zone" -> Comparison.of(ColumnTypes.TIME);
            case "timestamp without time zone" -> Comparison.of(ColumnTypes.TIMESTAMP);
            case "timestamp with time zone" -> Comparison.of(ColumnTypes.INSTANT);
            case "money" ->
                Comparison.parsedAs("money")
                        .doubted("which rounds a value and reads it by the server's locale", USE_A_VIEW + "numeric.");
            case "oid" ->
                Comparison.parsedAs("oid")
                        .doubted(
                                "so a large object in it is compared by its number and not by its content",
                                "Store text as text. If the number is meant, search a view that casts it to bigint.");
            default -> Comparison.parsedAs(column.type());
        };
    }

    /** A domain over an enum has no equality until it is cast to the enum. For the enum itself the cast does nothing. */
    private static Comparison asEnum(String type) {
        return Comparison.parsedAs(type).reading(name -> "CAST(" + name + " AS " + type + ")");
    }

    private static String castToText(String column) {
        return "CAST(" + column + " AS text)";
    }

    private static @Nullable Comparison mysql(TableColumn column) {
        return switch (column.type()) {
            case "char", "varchar", "tinytext", "text", "mediumtext", "longtext", "enum" ->
                Comparison.of(ColumnTypes.TEXT);
            case "set" ->
                Comparison.of(ColumnTypes.TEXT)
                        .doubted(
                                "which matches only all of a row's members in their declared order",
                                "Search a table or view that has a row for each member.");
            case "json" ->
                Comparison.of(ColumnTypes.TEXT)
                        .doubted("which the server does not compare as text", USE_A_VIEW + "char.");
            // Drivers and Hibernate keep booleans in these, and a comparison in a view is an int(1).
            case "tinyint" -> Comparison.of(ColumnTypes.FLAG);
            case "bit" -> Comparison.of(ColumnTypes.BITS);
            case "smallint", "mediumint", "int", "bigint" ->
                Comparison.of(column.size() == 1 ? ColumnTypes.FLAG : ColumnTypes.INTEGER);
            // In a view, IFNULL(flag, 0) of a bit is a decimal of one digit.
            case "decimal" ->
                Comparison.of(
                        column.size() == 1 && column.scale() == 0
                                ? ColumnTypes.orFlag(ColumnTypes.decimal(column))
                                : ColumnTypes.decimal(column));
            case "float" -> Comparison.of(ColumnTypes.WIDENED_FLOAT);
            // A double(7,2) rounds 1.14 to a double that is not the nearest one.
            case "double" ->
                column.size() == 0
                        ? Comparison.of(ColumnTypes.DOUBLE)
                        : Comparison.of(ColumnTypes.decimal(column))
                                .reading(name -> "CAST(" + name + " AS DECIMAL(65, " + column.scale() + "))");
            case "year" -> Comparison.of(ColumnTypes.YEAR);
            case "date" -> Comparison.of(ColumnTypes.DATE);
            case "time" -> Comparison.of(ColumnTypes.ELAPSED_TIME).castTo("TIME(6)");
            case "datetime", "timestamp" -> Comparison.of(ColumnTypes.timestamp(Math.min(6, column.size())));
            case "binary" -> Comparison.of(ColumnTypes.bytes(column.size()));
            case "varbinary", "tinyblob", "blob", "mediumblob", "longblob" -> Comparison.of(ColumnTypes.bytes(0));
            case "uuid" -> Comparison.of(ColumnTypes.UUID_TEXT);
            case "inet4", "inet6" -> Comparison.parsedAs(column.type());
            default -> null;
        };
    }

    private static @Nullable Comparison h2(TableColumn column) {
        return switch (column.type()) {
            // H2 matches the labels of an enum in any case.
            case "enum" -> Comparison.of(ColumnTypes.TEXT).reading(name -> "CAST(" + name + " AS VARCHAR_IGNORECASE)");
            case "uuid" -> Comparison.of(ColumnTypes.NATIVE_UUID);
            // The driver reports float(24), which Hibernate declares for a float, as a double.
            case "real" -> Comparison.of(ColumnTypes.FLOAT);
            case "json", "geometry", "java_object" -> null;
            default -> standard(column);
        };
    }

    /** A parameter is a VARCHAR2, and Oracle ignores padding only between two CHARs. */
    private static @Nullable Comparison oracle(TableColumn column) {
        return column.type().equals("char") || column.type().equals("nchar")
                ? Comparison.of(ColumnTypes.UNPADDED_TEXT)
                        .reading(name ->
                                "CASE WHEN " + name + " IS NOT NULL THEN COALESCE(RTRIM(" + name + "), ' ') END")
                : standard(column);
    }

    /** The driver sends a time as a datetime, and a date and time as a datetime2, which is more exact than the column. */
    private static @Nullable Comparison sqlServer(TableColumn column) {
        return switch (column.type()) {
            case "time" -> Comparison.of(ColumnTypes.TIME_TEXT).castTo("time");
            case "datetime" ->
                Comparison.of(ColumnTypes.DATETIME)
                        .castTo("datetime")
                        .doubted(
                                "which rounds to 1/300 of a second, so that times which differ can match",
                                "Make it a datetime2.");
            default -> standard(column);
        };
    }

    private static @Nullable Comparison standard(TableColumn column) {
        if (column.type().equals("uuid") || column.type().equals("uniqueidentifier")) {
            return Comparison.of(ColumnTypes.UUID_TEXT);
        }
        return switch (column.jdbcType()) {
            case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.CLOB -> Comparison.of(ColumnTypes.TEXT);
            case Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.NCLOB -> Comparison.of(ColumnTypes.TEXT);
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> Comparison.of(ColumnTypes.INTEGER);
            case Types.NUMERIC, Types.DECIMAL -> Comparison.of(ColumnTypes.DECIMAL);
            case Types.REAL -> Comparison.of(ColumnTypes.FLOAT);
            case Types.FLOAT, Types.DOUBLE -> Comparison.of(ColumnTypes.DOUBLE);
            case Types.BIT, Types.BOOLEAN -> Comparison.of(ColumnTypes.BOOLEAN);
            case Types.BINARY, Types.VARBINARY ->
                Comparison.of(ColumnTypes.bytes(column.type().equals("binary") ? column.size() : 0));
            case Types.DATE -> Comparison.of(ColumnTypes.DATE);
            case Types.TIME -> Comparison.of(ColumnTypes.TIME);
            case Types.TIMESTAMP ->
                Comparison.of(column.type().equals("timestamptz") ? ColumnTypes.INSTANT : ColumnTypes.TIMESTAMP);
            case Types.TIMESTAMP_WITH_TIMEZONE -> Comparison.of(ColumnTypes.INSTANT);
            default -> null;
        };
    }
}
