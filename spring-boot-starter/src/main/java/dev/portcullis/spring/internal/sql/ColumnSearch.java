package dev.portcullis.spring.internal.sql;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.sql.SQLException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The statements for one use of a rule. The database says which values matched, because only it knows how a column
 * compares them: by case, accents, padding or scale.
 */
record ColumnSearch(Table table, Operand column, @Nullable Operand id) {
    private static final int VALUES_PER_STATEMENT = 250;

    /** The limit of the strictest database. */
    private static final int PARAMETERS_PER_STATEMENT = 999;

    BitSet find(Session session, List<Wanted> wanted) throws SQLException {
        Refusals refusals = new Refusals(session, column, id);
        List<Wanted> rest =
                wanted.stream().sorted(Comparator.comparingInt(Wanted::group)).toList();
        if (!session.survivesFailure()) {
            refusals.screen(rest);
            rest = refusals.removeFrom(rest);
        }
        return search(session, rest, refusals);
    }

    private BitSet search(Session session, List<Wanted> queries, Refusals refusals) throws SQLException {
        BitSet found = new BitSet();
        List<Wanted> rest = queries;
        while (!rest.isEmpty()) {
            List<Wanted> batch = rest.subList(0, batchSize(rest));
            try {
                found.or(batch.size() == 1 ? one(session, batch.get(0)) : many(session, batch));
                rest = rest.subList(batch.size(), rest.size());
            } catch (SQLException failure) {
                if (!refusals.explain(failure, batch, rest)) {
                    found.or(inHalves(session, batch, refusals, failure));
                    rest = rest.subList(batch.size(), rest.size());
                }
                rest = refusals.removeFrom(rest);
            }
        }
        return found;
    }

    /** A database may take values one by one that it refuses in a list, as H2 does with a number beyond a bigint. */
    private BitSet inHalves(Session session, List<Wanted> batch, Refusals refusals, SQLException failure)
            throws SQLException {
        if (batch.size() == 1 || !session.survivesFailure() || !Dialect.isDataException(failure)) {
            throw failure;
        }
        BitSet found = search(session, batch.subList(0, batch.size() / 2), refusals);
        found.or(search(session, refusals.removeFrom(batch.subList(batch.size() / 2, batch.size())), refusals));
        return found;
    }

    /** How many of the queries, which are in order of their groups, fit in one statement. */
    private static int batchSize(List<Wanted> queries) {
        int parameters = 0;
        int most = Math.min(queries.size(), VALUES_PER_STATEMENT);
        for (int i = 0; i < most; i++) {
            Wanted next = queries.get(i);
            parameters += 2 * next.values().size() + next.ignoredIds().size();
            if (i == 0 || next.group() != queries.get(i - 1).group()) {
                parameters += next.filters().stream()
                        .mapToInt(filter -> filter.parameters().size())
                        .sum();
            }
            if (i > 0 && parameters > PARAMETERS_PER_STATEMENT) {
                return i;
            }
        }
        return most;
    }

    private BitSet one(Session session, Wanted wanted) throws SQLException {
        Sql query = new Sql("SELECT 1" + table.from())
                .append(where(wanted.filters(), matches(wanted, column.sql(), id == null ? null : id.sql())));
        BitSet found = new BitSet();
        found.set(wanted.position(), session.hasRow(query));
        return found;
    }

    /**
     * Gives one row with a flag for each query. Each group reads its rows in a SELECT of its own, since not every
     * database would use an index for the same conditions joined by OR.
     */
    private BitSet many(Session session, List<Wanted> batch) throws SQLException {
        Map<Integer, List<Wanted>> groups =
                batch.stream().collect(groupingBy(Wanted::group, LinkedHashMap::new, toList()));
        List<Sql> flags = new ArrayList<>();
        List<Sql> selects = new ArrayList<>();
        for (List<Wanted> group : groups.values()) {
            // Numbered anew, so that statements of the same shape have the same text and can share a plan.
            int number = selects.size();
            selects.add(rowsOf(group, number));
            for (Wanted wanted : group) {
                flags.add(new Sql("MAX(CASE WHEN m.g = " + number + " AND ")
                        .append(matches(wanted, "m.v", "m.i"))
                        .append(" THEN 1 ELSE 0 END)"));
            }
        }
        List<String> row = session.rows(new Sql("SELECT ")
                        .append(Sql.join(", ", flags))
                        .append(" FROM (")
                        .append(Sql.join(" UNION ALL ", selects))
                        .append(") m"))
                .get(0);
        BitSet found = new BitSet();
        for (int i = 0; i < batch.size(); i++) {
            found.set(batch.get(i).position(), row.get(i).equals("1"));
        }
        return found;
    }

    private Sql rowsOf(List<Wanted> group, int number) {
        List<Object> values =
                group.stream().flatMap(wanted -> wanted.values().stream()).toList();
        return new Sql("SELECT DISTINCT " + number + " AS g, " + column.selected() + " AS v"
                        + (id == null ? "" : ", " + id.selected() + " AS i") + table.from())
                .append(where(group.get(0).filters(), column.isAmong(column.sql(), values)));
    }

    private static Sql where(List<Filter> filters, Sql match) {
        Sql where = new Sql(" WHERE ");
        filters.forEach(filter -> where.append(filter.sql()).append(" AND "));
        return where.append(match);
    }

    private Sql matches(Wanted wanted, String value, @Nullable String rowId) {
        Sql matches = column.isAmong(value, wanted.values());
        return wanted.ignoredIds().isEmpty()
                ? matches
                : matches.append(" AND ")
                        .append(requireNonNull(id).isNotAmong(requireNonNull(rowId), wanted.ignoredIds()));
    }
}
