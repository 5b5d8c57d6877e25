package dev.portcullis.rules;

import dev.portcullis.internal.tree.Condition;
import dev.portcullis.spi.Lookups;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;

/** A table of users in two tenants, which remembers what it was asked. A row lacks the columns in which it has null. */
final class Users implements Lookups {
    private static final Set<String> COLUMNS = Set.of("id", "email", "tenant_id", "status", "deleted_at");
    private static final List<Map<String, Object>> ROWS = List.of(
            Map.of("id", 1, "email", "ann@example.com", "tenant_id", 7, "status", "open"),
            Map.of(
                    "id",
                    2,
                    "email",
                    "bob@example.com",
                    "tenant_id",
                    8,
                    "status",
                    "!closed",
                    "deleted_at",
                    "2026-01-01"),
            Map.of("id", 40, "email", "root@example.com"));

    final List<List<Query>> batches = new CopyOnWriteArrayList<>();
    final List<List<FilteredQuery>> filteredBatches = new CopyOnWriteArrayList<>();

    @Override
    public Column column(String table, String column, String idColumn) {
        require(table, column);
        return queries -> {
            batches.add(queries);
            return find(
                    column,
                    idColumn,
                    queries.stream()
                            .map(query -> new FilteredQuery(query.value(), query.ignoredId(), List.of()))
                            .toList());
        };
    }

    @Override
    public FilteredColumn filteredColumn(String table, String column, String idColumn, List<Condition> conditions) {
        require(table, column);
        conditions.forEach(condition -> require(table, condition.column()));
        return queries -> {
            filteredBatches.add(queries);
            return find(column, idColumn, queries);
        };
    }

    private static void require(String table, String column) {
        if (!table.equals("users") || !COLUMNS.contains(column)) {
            throw new IllegalArgumentException("there is no column " + table + "." + column);
        }
    }

    private static BitSet find(String column, String idColumn, List<FilteredQuery> queries) {
        BitSet found = new BitSet();
        for (int i = 0; i < queries.size(); i++) {
            FilteredQuery query = queries.get(i);
            found.set(
                    i,
                    ROWS.stream()
                            .anyMatch(row -> query.value().equals(row.get(column))
                                    && (idColumn == null || !same(row.get(idColumn), query.ignoredId()))
                                    && query.conditions().stream()
                                            .allMatch(each -> meets(row.get(each.column()), each))));
        }
        return found;
    }

    private static boolean meets(Object stored, Condition condition) {
        return switch (condition.operator()) {
            case EQUALS -> same(stored, condition.value());
            case NOT_EQUALS -> stored != null && !same(stored, condition.value());
            case IS_NULL -> stored == null;
            case IS_NOT_NULL -> stored != null;
        };
    }

    /** A rule's own values are text, which a store reads in the column's type. */
    private static boolean same(Object stored, Object given) {
        return stored != null && given != null && stored.toString().equals(given.toString());
    }
}
