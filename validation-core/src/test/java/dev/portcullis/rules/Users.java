package dev.portcullis.rules;

import dev.portcullis.spi.Lookups;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;

/** A table of two users, which remembers what it was asked. */
final class Users implements Lookups {
    private static final List<Map<String, Object>> ROWS =
            List.of(Map.of("id", 1, "email", "ann@example.com"), Map.of("id", 2, "email", "bob@example.com"));

    final List<List<Query>> batches = new CopyOnWriteArrayList<>();

    @Override
    public Column column(String table, String column, String idColumn) {
        if (!table.equals("users") || !ROWS.get(0).containsKey(column)) {
            throw new IllegalArgumentException("there is no column " + table + "." + column);
        }
        return queries -> {
            batches.add(queries);
            BitSet found = new BitSet();
            for (int i = 0; i < queries.size(); i++) {
                Query query = queries.get(i);
                found.set(
                        i,
                        ROWS.stream()
                                .anyMatch(row -> row.get(column).equals(query.value())
                                        && (idColumn == null
                                                || !row.get(idColumn).equals(query.ignoredId()))));
            }
            return found;
        };
    }
}
