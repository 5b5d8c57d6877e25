package dev.portcullis.spring.internal.sql;

import java.sql.SQLException;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of one search that the database has refused. Some only it can judge, such as text for an inet column.
 * No row holds such a value, so it is taken out and the search goes on.
 */
final class Refusals {
    private static final Log LOG = LogFactory.getLog(Refusals.class);

    private final Session session;
    private final Operand column;
    private final @Nullable Operand id;
    private final Map<Operand, Set<Object>> refused = new IdentityHashMap<>();
    private final Set<Operand> screened = Collections.newSetFromMap(new IdentityHashMap<>());

    /** The different parameters that some queries have for one column. */
    private record Candidates(Operand operand, List<Object> parameters) {}

    Refusals(Session session, Operand column, @Nullable Operand id) {
        this.session = session;
        this.column = column;
        this.id = id;
    }

    /** Finds the bad parameters beforehand, for a session in which no statement may fail. */
    void screen(List<Wanted> queries) throws SQLException {
        for (Candidates each : candidates(queries)) {
            String type = each.operand().comparison().cast();
            if (type != null && each.operand().comparison().parsedByServer()) {
                refusedBy(each.operand()).addAll(PostgresScreen.refused(session, type, each.parameters()));
            }
        }
    }

    /**
     * Whether bad parameters are why the statement for a batch failed. It stops at the first column that has some.
     *
     * @param rest the queries that have no answer yet, including the batch
     */
    boolean explain(SQLException failure, List<Wanted> batch, List<Wanted> rest) throws SQLException {
        if (!session.survivesFailure() || !session.dialect().mayBeAboutData(failure)) {
            return false;
        }
        Map<Operand, List<Object>> remaining = new IdentityHashMap<>();
        candidates(rest).forEach(each -> remaining.put(each.operand(), each.parameters()));
        for (Candidates each : candidates(batch)) {
            Operand operand = each.operand();
            List<Object> all = remaining.getOrDefault(operand, each.parameters());
            Set<Object> bad = refusedBy(operand);
            if ((all.size() > 1 && screened.add(operand) && bad.addAll(screenIfPossible(operand, all)))
                    || bad.addAll(among(session, operand, each.parameters()))) {
                return true;
            }
        }
        return false;
    }

    /** The bad parameters that a few statements can find. Halving, which takes two for each, finds any others. */
    private List<Object> screenIfPossible(Operand operand, List<Object> parameters) throws SQLException {
        String type = operand.comparison().cast();
        try {
            if (session.dialect() == Dialect.POSTGRESQL
                    && type != null
                    && operand.comparison().parsedByServer()) {
                return PostgresScreen.refused(session, type, parameters);
            }
            if (session.dialect() == Dialect.MYSQL
                    && type == null
                    && parameters.stream().allMatch(String.class::isInstance)) {
                return MysqlScreen.refused(session, operand, parameters);
            }
        } catch (SQLException failure) {
            if (session.dialect().isTimeout(failure)) {
                throw failure;
            }
            LOG.debug("Could not screen the values of a look-up, so they are tried in halves", failure);
        }
        return List.of();
    }

    /** The queries without their refused parameters, if they can still match a row. */
    List<Wanted> removeFrom(List<Wanted> queries) {
        return queries.stream()
                .map(wanted -> new Wanted(
                        wanted.position(),
                        accepted(column, wanted.values()),
                        id == null ? List.of() : accepted(id, wanted.ignoredIds()),
                        wanted.group(),
                        wanted.filters().stream()
                                .map(filter -> filter.keeping(this::accepted))
                                .toList()))
                .filter(Wanted::canMatch)
                .toList();
    }

    private List<Object> accepted(Operand operand, List<Object> parameters) {
        Set<Object> bad = refusedBy(operand);
        return parameters.stream().filter(each -> !bad.contains(each)).toList();
    }

    private Set<Object> refusedBy(Operand operand) {
        return refused.computeIfAbsent(operand, key -> new HashSet<>());
    }

    /** Conditions come first, because one bad condition can settle all the queries. */
    private List<Candidates> candidates(List<Wanted> queries) {
        Stream.Builder<Candidates> all = Stream.builder();
        List<Filter> filters = queries.get(0).filters();
        for (int i = 0; i < filters.size(); i++) {
            int place = i;
            Operand operand = filters.get(i).operand();
            if (operand != null) {
                all.add(distinct(
                        operand,
                        queries.stream().map(each -> each.filters().get(place).parameters())));
            }
        }
        all.add(distinct(column, queries.stream().map(Wanted::values)));
        if (id != null) {
            all.add(distinct(id, queries.stream().map(Wanted::ignoredIds)));
        }
        return all.build().filter(each -> !each.parameters().isEmpty()).toList();
    }

    private static Candidates distinct(Operand operand, Stream<List<Object>> parameters) {
        return new Candidates(
                operand, parameters.flatMap(List::stream).distinct().toList());
    }

    /** Those of the parameters that the database refuses for a column. Halving singles them out. */
    static Set<Object> among(Session session, Operand operand, List<Object> parameters) throws SQLException {
        String cast = operand.comparison().cast();
        // If the statement fails without a value, as when the type has been dropped, no value is to blame.
        session.rows(new Sql(cast == null ? noRows(operand) : "SELECT CAST(NULL AS " + cast + ")"));
        Set<Object> refused = new HashSet<>();
        halve(session, operand, parameters, refused);
        return refused;
    }

    private static void halve(Session session, Operand operand, List<Object> parameters, Set<Object> refused)
            throws SQLException {
        if (accepts(session, operand, parameters)) {
            return;
        }
        int size = parameters.size();
        if (size == 1) {
            refused.add(parameters.get(0));
        } else {
            halve(session, operand, parameters.subList(0, size / 2), refused);
            halve(session, operand, parameters.subList(size / 2, size), refused);
        }
    }

    /** Reads no row, so that a fault in stored data, such as a view that divides by zero, is not blamed on a value. */
    private static boolean accepts(Session session, Operand operand, List<Object> parameters) throws SQLException {
        try {
            if (operand.comparison().cast() == null) {
                session.rows(new Sql(noRows(operand) + " AND ").append(operand.isAmong(operand.sql(), parameters)));
                return true;
            }
            // Where PostgreSQL fails, MariaDB casts to null.
            List<Sql> tests = parameters.stream()
                    .map(each -> operand.marker(each).append(" IS NULL"))
                    .toList();
            Sql query = new Sql("SELECT CASE WHEN ").append(Sql.join(" OR ", tests));
            return session.rows(query.append(" THEN 0 ELSE 1 END"))
                    .get(0)
                    .get(0)
                    .equals("1");
        } catch (SQLException failure) {
            if (!session.dialect().mayBeAboutData(failure)) {
                throw failure;
            }
            return false;
        }
    }

    private static String noRows(Operand operand) {
        return "SELECT 1" + operand.table().from() + " WHERE 1 = 0";
    }
}
