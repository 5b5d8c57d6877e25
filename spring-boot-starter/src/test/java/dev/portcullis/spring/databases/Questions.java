package dev.portcullis.spring.databases;

import dev.portcullis.spi.Lookups;
import dev.portcullis.spi.Lookups.Condition;
import dev.portcullis.spi.Lookups.FilteredQuery;
import dev.portcullis.spi.Lookups.Operator;
import dev.portcullis.spi.Lookups.Query;
import java.util.List;
import java.util.stream.Stream;

/** Short ways to ask a {@link Lookups}. */
final class Questions {
    private Questions() {}

    /** With a null value, this is a condition whose value is a {@code {name}}. */
    static Condition is(String column, Object value) {
        return new Condition(column, Operator.EQUALS, value);
    }

    static Condition isNot(String column, Object value) {
        return new Condition(column, Operator.NOT_EQUALS, value);
    }

    static Condition isNull(String column) {
        return new Condition(column, Operator.IS_NULL, null);
    }

    static Condition isNotNull(String column) {
        return new Condition(column, Operator.IS_NOT_NULL, null);
    }

    static FilteredQuery query(Object value, Condition... conditions) {
        return new FilteredQuery(value, null, List.of(conditions));
    }

    /** The positions of the values that are found. */
    static List<Integer> found(Lookups.Column column, Object... values) {
        List<Query> queries =
                Stream.of(values).map(value -> new Query(value, null)).toList();
        return column.find(queries).stream().boxed().toList();
    }

    static List<Integer> matched(Lookups.FilteredColumn column, List<FilteredQuery> queries) {
        return column.find(queries).stream().boxed().toList();
    }
}
