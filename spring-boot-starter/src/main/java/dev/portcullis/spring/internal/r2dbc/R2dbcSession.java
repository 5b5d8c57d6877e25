package dev.portcullis.spring.internal.r2dbc;

import dev.portcullis.spring.internal.sql.Deadline;
import dev.portcullis.spring.internal.sql.Dialect;
import dev.portcullis.spring.internal.sql.Session;
import dev.portcullis.spring.internal.sql.Sql;
import dev.portcullis.spring.internal.sql.TableColumn;
import io.r2dbc.spi.Connection;
import io.r2dbc.spi.Row;
import io.r2dbc.spi.Statement;
import io.r2dbc.spi.ValidationDepth;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.sql.SQLException;
import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.reactivestreams.Publisher;
import org.springframework.r2dbc.core.binding.BindMarkers;
import org.springframework.r2dbc.core.binding.BindMarkersFactory;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/** A look-up's statements on an R2DBC connection. */
final class R2dbcSession implements Session {
    private static final int SECONDS_TO_PROVE_ALIVE = 5;
    private static final Set<String> SYSTEM_SCHEMAS =
            Set.of("information_schema", "pg_catalog", "mysql", "performance_schema", "sys");

    private final Connection connection;
    private final Dialect dialect;
    private final BindMarkersFactory markers;
    private final Deadline deadline;
    private boolean inTransaction;

    R2dbcSession(Connection connection, Dialect dialect, BindMarkersFactory markers, Deadline deadline) {
        this.connection = connection;
        this.dialect = dialect;
        this.markers = markers;
        this.deadline = deadline;
        this.inTransaction = !connection.isAutoCommit();
    }

    @Override
    public Dialect dialect() {
        return dialect;
    }

    @Override
    public String quote() {
        return dialect == Dialect.MYSQL ? "`" : "\"";
    }

    @Override
    public boolean foldsToUpperCase() {
        return dialect == Dialect.H2 || dialect == Dialect.ORACLE || dialect == Dialect.OTHER;
    }

    @Override
    public List<List<String>> rows(Sql statement) throws SQLException {
        return query(statement, "", R2dbcSession::texts);
    }

    @Override
    public void execute(String statement) throws SQLException {
        rows(new Sql(statement));
    }

    @Override
    public <T> T inOneTransaction(Step<T> work) throws SQLException {
        if (inTransaction) {
            return work.run();
        }
        int seconds = deadline.secondsLeft();
        await(connection.beginTransaction(), seconds);
        inTransaction = true;
        return work.followedBy(() -> {
            inTransaction = false;
            return await(connection.rollbackTransaction(), seconds);
        });
    }

    @Override
    public boolean hasRow(Sql query) throws SQLException {
        String firstRow = switch (dialect) {
            case POSTGRESQL, H2, ORACLE -> " FETCH FIRST 1 ROWS ONLY";
            case MYSQL, SQLITE -> " LIMIT 1";
            case SQL_SERVER -> " ORDER BY 1 OFFSET 0 ROWS FETCH FIRST 1 ROWS ONLY";
            case OTHER -> "";
        };
        return !query(query, firstRow, row -> true).isEmpty();
    }

    /** R2DBC describes columns only along with a row, so an outer join makes one of nulls. */
    @Override
    public List<TableColumn> columns(String table) throws SQLException {
        Sql nulls = new Sql("SELECT t.* FROM (SELECT COUNT(*) AS n FROM " + table
                + " WHERE 1 = 0) d LEFT JOIN (SELECT *" + " FROM " + table + " WHERE 1 = 0) t ON 1 = 0");
        return query(nulls, "", row -> R2dbcColumns.of(row.getMetadata())).get(0);
    }

    @Override
    public Set<String> tableNames(boolean qualified) throws SQLException {
        Set<String> names = new LinkedHashSet<>();
        String query = dialect == Dialect.ORACLE
                ? "SELECT OWNER, TABLE_NAME FROM ALL_CATALOG"
                : "SELECT TABLE_SCHEMA, TABLE_NAME FROM INFORMATION_SCHEMA.TABLES";
        for (List<String> table : rows(new Sql(query))) {
            if (!SYSTEM_SCHEMAS.contains(table.get(0).toLowerCase(Locale.ROOT))) {
                names.add((qualified ? table.get(0) + "." : "") + table.get(1));
            }
        }
        return names;
    }

    @Override
    public boolean isAlive() throws SQLException {
        return await(connection.validate(ValidationDepth.REMOTE), SECONDS_TO_PROVE_ALIVE)
                .contains(true);
    }

    @Override
    public boolean survivesFailure() {
        return dialect != Dialect.POSTGRESQL || !inTransaction;
    }

    private <T> List<T> query(Sql sql, String ending, Function<Row, T> reader) throws SQLException {
        int seconds = deadline.secondsLeft();
        BindMarkers next = markers.create();
        String text = sql.text(() -> next.next().getPlaceholder()) + ending;
        Step<List<T>> statement = () -> send(text, sql.parameters(), reader, seconds);
        if (seconds == Deadline.UNLIMITED) {
            return statement.run();
        }
        return switch (dialect) {
            // Behind a pooler such as PgBouncer, only a transaction keeps the setting and the statement together.
            case POSTGRESQL ->
                inOneTransaction(() -> {
                    long before = number(ServerTimeout.READ_POSTGRES, seconds);
                    send(ServerTimeout.setPostgres(ServerTimeout.shorter(before, seconds)), seconds);
                    return statement.followedBy(() -> send(ServerTimeout.setPostgres(before), 1));
                });
            case MYSQL -> {
                String limited = ServerTimeout.limited(
                        connection.getMetadata(), text, seconds, () -> number(ServerTimeout.READ_MYSQL, seconds));
                yield send(limited, sql.parameters(), reader, seconds);
            }
            default -> statement.run();
        };
    }

    private long number(String query, int seconds) throws SQLException {
        return Long.parseLong(send(query, seconds).get(0).get(0));
    }

    private List<List<String>> send(String text, int seconds) throws SQLException {
        return send(text, List.of(), R2dbcSession::texts, seconds);
    }

    private <T> List<T> send(String text, List<Object> parameters, Function<Row, T> reader, int seconds)
            throws SQLException {
        Flux<T> rows = Flux.defer(() -> {
                    Statement statement = connection.createStatement(text);
                    for (int i = 0; i < parameters.size(); i++) {
                        statement.bind(i, parameters.get(i));
                    }
                    return statement.execute();
                })
                .concatMap(result -> result.map((row, metadata) -> reader.apply(row)));
        return await(rows, seconds);
    }

    /** Gives the server a second more than its limit, so that it is normally the one to stop a statement. */
    private static <T> List<T> await(Publisher<T> items, int seconds) throws SQLException {
        Mono<List<T>> all = Flux.from(items).collectList();
        return Objects.requireNonNull(
                Signals.await(seconds == Deadline.UNLIMITED ? all : all.timeout(Duration.ofSeconds(seconds + 1L))));
    }

    private static List<String> texts(Row row) {
        return IntStream.range(0, row.getMetadata().getColumnMetadatas().size())
                .mapToObj(i -> text(row.get(i)))
                .toList();
    }

    /** MySQL describes its columns in blobs. */
    private static String text(@Nullable Object value) {
        Object read = value instanceof byte[] bytes ? ByteBuffer.wrap(bytes) : value;
        return read instanceof ByteBuffer bytes
                ? StandardCharsets.UTF_8.decode(bytes).toString()
                : Objects.toString(value, "");
    }
}
