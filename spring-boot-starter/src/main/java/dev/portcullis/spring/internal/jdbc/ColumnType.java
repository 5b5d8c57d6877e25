package dev.portcullis.spring.internal.jdbc;

import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.format.Uuid;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.ResultSetMetaData;
import java.sql.SQLException;
import java.sql.Types;
import java.time.Clock;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a column holds, and so what a value must become to be compared with it. */
enum ColumnType {
    /** Also each type of PostgreSQL that has no constant here, since the server reads any of them from text. */
    TEXT,
    /** Compared as text, because an unknown label is an error to the database. */
    ENUM,
    INTEGER,
    DECIMAL,
    FLOAT,
    DOUBLE,
    BOOLEAN,
    UUID,
    UUID_TEXT,
    UUID_BYTES,
    DATE,
    TIME,
    TIMESTAMP,
    INSTANT;

    private static final Set<String> POSTGRESQL_TEXT = Set.of("text", "varchar", "name");
    private static final Set<String> POSTGRESQL_MISREPORTED = Set.of("money", "bit", "timetz", "bytea");
    private static final Pattern WHOLE = Pattern.compile("[+-]?[0-9]+");
    private static final int UUID_LENGTH = 16;

    /** The type of a result's column, or null if values cannot be compared with it. */
    static @Nullable ColumnType of(ResultSetMetaData columns, int index, Dialect dialect) throws SQLException {
        String name = String.valueOf(columns.getColumnTypeName(index)).toLowerCase(Locale.ROOT);
        int type = columns.getColumnType(index);
        boolean postgres = dialect == Dialect.POSTGRESQL;
        if (name.equals("uuid") || name.equals("uniqueidentifier")) {
            return postgres || dialect == Dialect.H2 ? UUID : UUID_TEXT;
        }
        if (postgres && POSTGRESQL_MISREPORTED.contains(name)) {
            return TEXT;
        }
        if (postgres ? type == Types.VARCHAR && !POSTGRESQL_TEXT.contains(name) : isEnumOfH2(name, dialect)) {
            return ENUM;
        }
        return switch (type) {
            case Types.CHAR, Types.VARCHAR, Types.LONGVARCHAR, Types.CLOB -> TEXT;
            case Types.NCHAR, Types.NVARCHAR, Types.LONGNVARCHAR, Types.NCLOB -> TEXT;
            case Types.TINYINT, Types.SMALLINT, Types.INTEGER, Types.BIGINT -> INTEGER;
            case Types.NUMERIC, Types.DECIMAL -> DECIMAL;
            case Types.REAL -> FLOAT;
            case Types.FLOAT, Types.DOUBLE -> DOUBLE;
            case Types.BIT, Types.BOOLEAN -> BOOLEAN;
            case Types.BINARY, Types.VARBINARY -> columns.getPrecision(index) == UUID_LENGTH ? UUID_BYTES : null;
            case Types.DATE -> DATE;
            case Types.TIME -> TIME;
            case Types.TIMESTAMP -> name.equals("timestamptz") ? INSTANT : TIMESTAMP;
            case Types.TIMESTAMP_WITH_TIMEZONE -> INSTANT;
            default -> postgres ? TEXT : null;
        };
    }

    private static boolean isEnumOfH2(String name, Dialect dialect) {
        return dialect == Dialect.H2 && name.startsWith("enum");
    }

    /** The value as JDBC binds it for this type, or null if no column of this type can hold it. */
    @Nullable
    Object convert(Object value, Clock clock) {
        return switch (this) {
            case TEXT, ENUM -> text(value);
            case INTEGER -> whole(value);
            case DECIMAL -> number(value);
            case FLOAT, DOUBLE -> floating(number(value));
            case BOOLEAN -> truth(text(value));
            case UUID, UUID_TEXT, UUID_BYTES -> uuid(text(value));
            case DATE -> DateValues.date(value, clock);
            case TIME -> DateValues.time(value);
            case TIMESTAMP -> DateValues.local(value, clock);
            case INSTANT -> DateValues.instant(value, clock);
        };
    }

    private static String text(Object value) {
        return value instanceof BigDecimal number ? number.toPlainString() : value.toString();
    }

    private static @Nullable BigDecimal number(Object value) {
        try {
            return Limits.DEFAULT.numbers().read(value);
        } catch (LimitReached huge) {
            return null;
        }
    }

    /** Text such as 1e3 is no id: the application would fail on it where it uses the value. */
    private static @Nullable Object whole(Object value) {
        BigDecimal number = value instanceof String text && !WHOLE.matcher(text).matches() ? null : number(value);
        if (number == null || !Numbers.isWhole(number)) {
            return null;
        }
        int bits = number.toBigInteger().bitLength();
        if (bits < Long.SIZE) {
            return number.longValue();
        }
        // Only an unsigned bigint reaches this far.
        return bits == Long.SIZE ? number : null;
    }

    private @Nullable Object floating(@Nullable BigDecimal number) {
        if (number == null) {
            return null;
        }
        Number near = this == FLOAT ? Float.valueOf(number.floatValue()) : (Number) number.doubleValue();
        boolean inRange = Double.isFinite(near.doubleValue()) && (near.doubleValue() != 0 || number.signum() == 0);
        return inRange ? near : null;
    }

    private static @Nullable Object truth(String text) {
        return switch (text) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> null;
        };
    }

    private @Nullable Object uuid(String text) {
        if (!Uuid.isValid(text)) {
            return null;
        }
        java.util.UUID id = java.util.UUID.fromString(text);
        if (this != UUID_BYTES) {
            return this == UUID ? id : text;
        }
        return ByteBuffer.allocate(UUID_LENGTH)
                .putLong(id.getMostSignificantBits())
                .putLong(id.getLeastSignificantBits())
                .array();
    }
}
