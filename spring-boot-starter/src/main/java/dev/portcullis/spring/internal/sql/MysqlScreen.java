package dev.portcullis.spring.internal.sql;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;

/** Asks MariaDB or MySQL which texts have characters that a column's character set lacks, many to a statement. */
final class MysqlScreen {
    private static final int TEXTS_PER_STATEMENT = 500;

    private MysqlScreen() {}

    /** A conversion puts a question mark in the place of each such character. */
    static List<Object> refused(Session session, Operand column, List<Object> texts) throws SQLException {
        Sql query = new Sql(
                "SELECT CHARSET(MIN(" + column.sql() + "))" + column.table().from() + " WHERE 1 = 0");
        String charset = session.rows(query).get(0).get(0);
        List<Object> refused = new ArrayList<>();
        for (int from = 0; from < texts.size(); from += TEXTS_PER_STATEMENT) {
            List<Object> some = texts.subList(from, Math.min(texts.size(), from + TEXTS_PER_STATEMENT));
            List<Sql> conversions = some.stream()
                    .map(text ->
                            new Sql("CONVERT(CONVERT(").bind(text).append(" USING " + charset + ") USING utf8mb4)"))
                    .toList();
            List<String> converted = session.rows(new Sql("SELECT ").append(Sql.join(", ", conversions)))
                    .get(0);
            for (int i = 0; i < some.size(); i++) {
                if (questionMarks(converted.get(i)) > questionMarks(some.get(i).toString())) {
                    refused.add(some.get(i));
                }
            }
        }
        return refused;
    }

    private static long questionMarks(String text) {
        return text.chars().filter(c -> c == '?').count();
    }
}
