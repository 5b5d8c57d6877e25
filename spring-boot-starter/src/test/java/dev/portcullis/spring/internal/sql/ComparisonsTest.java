package dev.portcullis.spring.internal.sql;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Types;
import java.time.Clock;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The SQL for databases that no test can start. */
class ComparisonsTest {
    private static Sql comparison(String product, String type, int jdbcType, Object value) {
        Dialect dialect = Dialect.of(product);
        TableColumn column = TableColumn.of("c", type, jdbcType, 4, 0);
        Comparison comparison = Comparisons.forColumn(dialect, column, Role.KEY);
        Table table = new Table("things", "", List.of(column));
        Operand operand = new Operand(table, column, comparison.reader().apply("c"), comparison, dialect);
        return operand.isAmong(operand.sql(), operand.parameters(value, Clock.systemUTC()));
    }

    @Test
    void oracleComparesCharWithoutPadding() {
        Sql sql = comparison("Oracle", "CHAR", Types.CHAR, "ab ");

        assertThat(sql.text(() -> "?")).isEqualTo("CASE WHEN c IS NOT NULL THEN COALESCE(RTRIM(c), ' ') END = ?");
        assertThat(sql.parameters()).containsExactly("ab");
        assertThat(comparison("Oracle", "CHAR", Types.CHAR, "   ").parameters()).containsExactly(" ");
        assertThat(comparison("Oracle", "VARCHAR2", Types.VARCHAR, "ab ").parameters())
                .containsExactly("ab ");
    }

    @Test
    void sqlServerGetsATimeAsTextToCast() {
        Sql sql = comparison("Microsoft SQL Server", "time", Types.TIME, LocalTime.of(9, 30));

        assertThat(sql.text(() -> "?")).isEqualTo("c = CAST(? AS time)");
        assertThat(sql.parameters()).containsExactly("09:30:00.0000000");
    }

    @Test
    void sqlServerCastsADatetimeThatIsInItsRange() {
        Sql sql = comparison("Microsoft SQL Server", "datetime", Types.TIMESTAMP, "2030-01-31T09:30");

        assertThat(sql.text(() -> "?")).isEqualTo("c = CAST(? AS datetime)");
        assertThat(sql.parameters()).containsExactly(LocalDateTime.of(2030, 1, 31, 9, 30));
        assertThat(comparison("Microsoft SQL Server", "datetime", Types.TIMESTAMP, "1752-12-31")
                        .parameters())
                .isEmpty();
    }
}
