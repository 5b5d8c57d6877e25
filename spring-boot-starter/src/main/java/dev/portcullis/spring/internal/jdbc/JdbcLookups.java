package dev.portcullis.spring.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.portcullis.spi.Lookups;
import java.sql.Connection;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.ConnectionProxy;
import org.springframework.util.function.SingletonSupplier;

/** Searches a database, in the caller's transaction if there is one. A failure is a DataAccessException. */
public final class JdbcLookups implements Lookups {
    private final SingletonSupplier<JdbcTemplate> jdbc;
    private final Clock clock;
    private final @Nullable Duration timeout;
    private final Map<Names, ColumnSearch> searches = new ConcurrentHashMap<>();

    private record Names(
            String table, String column, @Nullable String idColumn) {}

    /**
     * The database is asked for when the first rule needs it, so an application without look-ups never touches it.
     *
     * @param timeout how long one search may take, which must be positive; null for no limit
     */
    public JdbcLookups(Supplier<DataSource> database, Clock clock, @Nullable Duration timeout) {
        this.jdbc = SingletonSupplier.of(() -> new JdbcTemplate(database.get()));
        this.clock = clock;
        this.timeout = timeout;
    }

    @Override
    public Column column(String table, String column, @Nullable String idColumn) {
        Names names = new Names(table, column, idColumn);
        ColumnSearch known = searches.get(names);
        ColumnSearch search = known == null ? describe(names) : known;
        searches.putIfAbsent(names, search);
        return queries -> find(search, queries);
    }

    private ColumnSearch describe(Names names) {
        return jdbc.obtain().execute((Connection borrowed) -> {
            TimedConnection connection = TimedConnection.perStatement(target(borrowed), source(), timeout);
            Dialect dialect = Dialect.of(borrowed);
            Table table = Table.find(connection, dialect, names.table());
            return new ColumnSearch(
                    table.sql(),
                    Operand.of(connection, dialect, table, names.column()),
                    names.idColumn() == null ? null : Operand.of(connection, dialect, table, names.idColumn()));
        });
    }

    private BitSet find(ColumnSearch search, List<Query> queries) {
        List<ColumnSearch.Wanted> wanted = new ArrayList<>();
        Operand id = search.id();
        for (int i = 0; i < queries.size(); i++) {
            Query query = queries.get(i);
            Object value = search.column().parameter(query.value(), clock);
            if (value != null) {
                wanted.add(
                        new ColumnSearch.Wanted(i, value, id == null ? null : id.parameter(query.ignoredId(), clock)));
            }
        }
        return wanted.isEmpty()
                ? new BitSet()
                : jdbc.obtain()
                        .execute((Connection borrowed) ->
                                search.find(TimedConnection.withDeadline(target(borrowed), source(), timeout), wanted));
    }

    private DataSource source() {
        return requireNonNull(jdbc.obtain().getDataSource());
    }

    /** The template's proxy would set a transaction's time-out before the connection's own could be read. */
    private static Connection target(Connection borrowed) {
        return borrowed instanceof ConnectionProxy proxy ? proxy.getTargetConnection() : borrowed;
    }
}
