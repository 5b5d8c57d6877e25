package dev.portcullis.spring.internal.r2dbc;

import static java.util.Map.entry;

import dev.portcullis.spring.internal.sql.TableColumn;
import io.r2dbc.spi.Clob;
import io.r2dbc.spi.ColumnMetadata;
import io.r2dbc.spi.RowMetadata;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.sql.Types;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Describes R2DBC's columns in JDBC's terms, by the Java class that the driver would read each as. */
final class R2dbcColumns {
    private static final Map<Class<?>, Integer> JDBC_TYPES = Map.ofEntries(
            entry(String.class, Types.VARCHAR),
            entry(Clob.class, Types.CLOB),
            entry(Byte.class, Types.TINYINT),
            entry(Short.class, Types.SMALLINT),
            entry(Integer.class, Types.INTEGER),
            entry(Long.class, Types.BIGINT),
            entry(BigDecimal.class, Types.DECIMAL),
            entry(Float.class, Types.REAL),
            entry(Double.class, Types.DOUBLE),
            entry(Boolean.class, Types.BOOLEAN),
            entry(byte[].class, Types.VARBINARY),
            entry(ByteBuffer.class, Types.VARBINARY),
            entry(LocalDate.class, Types.DATE),
            entry(LocalTime.class, Types.TIME),
            entry(LocalDateTime.class, Types.TIMESTAMP),
            entry(Instant.class, Types.TIMESTAMP_WITH_TIMEZONE),
            entry(OffsetDateTime.class, Types.TIMESTAMP_WITH_TIMEZONE),
            entry(ZonedDateTime.class, Types.TIMESTAMP_WITH_TIMEZONE));

    private R2dbcColumns() {}

    static List<TableColumn> of(RowMetadata row) {
        return row.getColumnMetadatas().stream().map(R2dbcColumns::of).toList();
    }

    private static TableColumn of(ColumnMetadata column) {
        Class<?> javaType = column.getJavaType();
        return TableColumn.of(
                column.getName(),
                column.getType().getName(),
                javaType == null ? Types.OTHER : JDBC_TYPES.getOrDefault(javaType, Types.OTHER),
                Objects.requireNonNullElse(column.getPrecision(), 0),
                Objects.requireNonNullElse(column.getScale(), 0));
    }
}
