package dev.portcullis.spring.internal.sql;

import java.util.List;

/**
 * A query with its values in their columns' types.
 *
 * @param position its place among the caller's queries
 * @param ignoredIds none if every row counts
 * @param group a number that it shares with the queries that have the same filters
 */
record Wanted(int position, List<Object> values, List<Object> ignoredIds, int group, List<Filter> filters) {
    boolean canMatch() {
        return !values.isEmpty() && filters.stream().noneMatch(Filter::matchesNoRow);
    }
}
