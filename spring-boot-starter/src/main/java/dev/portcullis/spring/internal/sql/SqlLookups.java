package dev.portcullis.spring.internal.sql;

import dev.portcullis.spi.Lookups;
import java.sql.SQLException;
import java.time.Clock;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Searches a database, in the caller's transaction if there is one. A failure is a DataAccessException. */
public final class SqlLookups implements Lookups {
    private final SingletonSupplier<Database> database;
    private final Clock clock;
    private final Map<Rule, Prepared> prepared = new ConcurrentHashMap<>();

    private record Rule(
            String table, String column, @Nullable String idColumn, List<Condition> conditions) {}

    /** A rule whose names have been found. Its filters have no values yet. */
    private record Prepared(ColumnSearch search, List<Filter> filters) {
        Stream<Operand> operands() {
            return Stream.concat(
                            Stream.of(search.column(), search.id()),
                            filters.stream().map(Filter::operand))
                    .filter(Objects::nonNull);
        }
    }

    /** The database is asked for when the first rule needs it, so an application without look-ups never touches it. */
    public SqlLookups(Supplier<Database> database, Clock clock) {
        this.database = SingletonSupplier.of(database);
        this.clock = clock;
    }

    @Override
    public Column column(String table, String column, @Nullable String idColumn) {
        FilteredColumn unfiltered = filteredColumn(table, column, idColumn, List.of());
        return queries -> unfiltered.find(queries.stream()
                .map(query -> new FilteredQuery(query.value(), query.ignoredId(), List.of()))
                .toList());
    }

    @Override
    public FilteredColumn filteredColumn(
            String table, String column, @Nullable String idColumn, List<Condition> conditions) {
        Rule rule = new Rule(table, column, idColumn, List.copyOf(conditions));
        Prepared known = prepared.get(rule);
        Prepared ready = known == null ? database.obtain().inspect(session -> prepare(session, rule)) : known;
        prepared.putIfAbsent(rule, ready);
        ready.operands().forEach(Operand::reportDoubt);
        return queries -> find(ready, queries);
    }

    private Prepared prepare(Session session, Rule rule) throws SQLException {
        Table table = Table.find(session, rule.table());
        ColumnSearch search = new ColumnSearch(
                table,
                Operand.of(session, table, table.column(rule.column()), Role.KEY),
                rule.idColumn() == null ? null : Operand.of(session, table, table.column(rule.idColumn()), Role.KEY));
        List<Filter> filters = new ArrayList<>();
        for (Condition condition : rule.conditions()) {
            TableColumn column = table.column(condition.column());
            Role role = condition.value() == null ? Role.NAMED_CONDITION : Role.LITERAL_CONDITION;
            Operand operand = compares(condition) ? Operand.of(session, table, column, role) : null;
            if (operand != null && condition.value() != null) {
                Literals.check(session, operand, condition.value(), clock);
            }
            filters.add(new Filter(table.reference(column), operand, condition.operator(), List.of()));
        }
        return new Prepared(search, filters);
    }

    private static boolean compares(Condition condition) {
        return condition.operator() == Operator.EQUALS || condition.operator() == Operator.NOT_EQUALS;
    }

    private BitSet find(Prepared rule, List<FilteredQuery> queries) {
        Operand column = rule.search().column();
        Operand id = rule.search().id();
        Map<List<Condition>, Wanted> firstOfGroup = new HashMap<>();
        List<Wanted> wanted = new ArrayList<>();
        for (int i = 0; i < queries.size(); i++) {
            FilteredQuery query = queries.get(i);
            Wanted first = firstOfGroup.get(query.conditions());
            Wanted next = new Wanted(
                    i,
                    column.parameters(query.value(), clock),
                    id == null ? List.of() : id.parameters(query.ignoredId(), clock),
                    first == null ? i : first.group(),
                    first == null ? filters(rule, query.conditions()) : first.filters());
            firstOfGroup.putIfAbsent(query.conditions(), next);
            if (next.canMatch()) {
                wanted.add(next);
            }
        }
        return wanted.isEmpty()
                ? new BitSet()
                : database.obtain().search(session -> rule.search().find(session, wanted));
    }

    private List<Filter> filters(Prepared rule, List<Condition> conditions) {
        if (conditions.size() != rule.filters().size()) {
            throw new IllegalStateException("A query must have the conditions of its rule.");
        }
        return IntStream.range(0, conditions.size())
                .mapToObj(i -> filter(rule.filters().get(i), conditions.get(i)))
                .toList();
    }

    private Filter filter(Filter empty, Condition condition) {
        Operand operand = empty.operand();
        List<Object> parameters =
                compares(condition) ? Objects.requireNonNull(operand).parameters(condition.value(), clock) : List.of();
        // As in SQL, nothing differs from a missing value, just as nothing equals it.
        Operator operator = compares(condition) && condition.value() == null ? Operator.EQUALS : condition.operator();
        return new Filter(empty.reference(), operand, operator, parameters);
    }
}
