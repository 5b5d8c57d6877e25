package dev.portcullis.spring.internal.sql;

import dev.portcullis.spi.Lookups.Operator;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/**
 * A condition with its value in the column's type.
 *
 * @param reference the column in SQL
 * @param operand null if the rule only tests the column for null
 * @param parameters none if the operator has no value, or if the column cannot hold it
 */
record Filter(String reference, @Nullable Operand operand, Operator operator, List<Object> parameters) {
    boolean matchesNoRow() {
        return operator == Operator.EQUALS && parameters.isEmpty();
    }

    Filter keeping(BiFunction<Operand, List<Object>, List<Object>> accepted) {
        return operand == null ? this : new Filter(reference, operand, operator, accepted.apply(operand, parameters));
    }

    Sql sql() {
        return switch (operator) {
            case IS_NULL -> new Sql(reference + " IS NULL");
            case IS_NOT_NULL -> present();
            case EQUALS -> compared().isAmong(compared().sql(), parameters);
            // A value that the column cannot hold differs from all that it does hold.
            case NOT_EQUALS -> parameters.isEmpty() ? present() : different(compared());
        };
    }

    /** The plain form lets the database use a partial index, but is never true if a parameter is read as null. */
    private Sql different(Operand column) {
        return column.dialect() == Dialect.MYSQL
                ? present().append(" AND ").append(column.isNotAmong(column.sql(), parameters))
                : new Sql("NOT (")
                        .append(column.isAmong(column.sql(), parameters))
                        .append(")");
    }

    private Sql present() {
        return new Sql(reference + " IS NOT NULL");
    }

    private Operand compared() {
        return Objects.requireNonNull(operand);
    }
}
