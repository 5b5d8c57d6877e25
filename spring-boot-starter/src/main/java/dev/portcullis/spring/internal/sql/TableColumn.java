package dev.portcullis.spring.internal.sql;

import java.math.BigDecimal;
import java.util.Locale;

/**
 * A column as the database describes it.
 *
 * @param declared its type in the database's words, such as {@code int(10) unsigned}
 * @param type the name of that type alone, such as {@code int}
 * @param jdbcType one of {@link java.sql.Types}, which is OTHER if only the name is known
 * @param size its length or precision, or 0 if it has none
 */
public record TableColumn(String name, String declared, String type, int jdbcType, int size, int scale) {
    /** A column as a driver describes it. */
    public static TableColumn of(String name, String declared, int jdbcType, int size, int scale) {
        String type = declared.toLowerCase(Locale.ROOT).replaceFirst("(?s)\\(.*\\)", "");
        return new TableColumn(name, declared, type, jdbcType, size, scale);
    }

    /** Whether a number fits this column's precision and scale without being rounded. */
    boolean hasDigitsFor(BigDecimal number) {
        BigDecimal exact = number.stripTrailingZeros();
        return size == 0
                || exact.signum() == 0
                || (exact.scale() <= scale && exact.precision() - exact.scale() <= size - scale);
    }
}
