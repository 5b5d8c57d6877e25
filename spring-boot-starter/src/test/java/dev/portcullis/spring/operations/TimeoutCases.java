package dev.portcullis.spring.operations;

import static dev.portcullis.spring.operations.Runners.LOOKUPS;
import static dev.portcullis.spring.operations.Runners.passes;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What a time-out does on any database. Everything runs on one connection, as if a pool handed it out again. */
abstract class TimeoutCases {
    static final String SHORTEST = "portcullis.lookups.timeout=200ms";

    private Connection connection;
    DataSource database;
    JdbcTemplate jdbc;
    TransactionTemplate transaction;

    abstract Connection connect() throws SQLException;

    /** A query whose column {@code id} has the value 1, and which takes at least this long to search for any value. */
    abstract String slowQuery(int millis);

    @BeforeEach
    void open() throws SQLException {
        connection = connect();
        // The wrapper keeps a context from closing the connection when it ends.
        database = new DelegatingDataSource(new SingleConnectionDataSource(connection, true));
        jdbc = new JdbcTemplate(database);
        transaction = new TransactionTemplate(new JdbcTransactionManager(database));
        jdbc.execute("CREATE VIEW stalled AS " + slowQuery(20_000));
        jdbc.execute("CREATE VIEW sluggish AS " + slowQuery(600));
        jdbc.execute("CREATE TABLE prompt (id INT)");
    }

    @AfterEach
    void close() throws SQLException {
        jdbc.batchUpdate("DROP VIEW stalled", "DROP VIEW sluggish", "DROP TABLE prompt");
        connection.close();
    }

    ApplicationContextRunner with(String... properties) {
        return LOOKUPS.withBean(DataSource.class, () -> database).withPropertyValues(properties);
    }

    static void assertTimesOut(ApplicationContext context, String rules, Object value) {
        assertThatExceptionOfType(QueryTimeoutException.class).isThrownBy(() -> passes(context, rules, value));
    }

    @Test
    void timeoutIsAServerErrorAndNoVerdict() {
        with(SHORTEST).run(context -> {
            assertTimesOut(context, "unique:stalled,id", 2);
            assertTimesOut(context, "*=exists:stalled,id", List.of(1, 2));
        });
    }

    /** One batch takes four statements. Two of them use up its second, however fast the machine is. */
    @Test
    void statementsThatEachFitShareOneDeadline() {
        List<Integer> oneBatch = IntStream.range(0, 1000).boxed().toList();

        with(SHORTEST).run(context -> assertTimesOut(context, "*=unique:sluggish,id", oneBatch));
    }

    @Test
    void transactionGoesOnAfterATimeout() {
        with(SHORTEST)
                .run(context -> transaction.executeWithoutResult(status -> {
                    jdbc.update("INSERT INTO prompt VALUES (1)");
                    assertTimesOut(context, "exists:stalled,id", 2);
                    jdbc.update("INSERT INTO prompt VALUES (2)");
                }));

        assertThat(jdbc.queryForList("SELECT id FROM prompt", Integer.class)).containsExactlyInAnyOrder(1, 2);
    }

    @Test
    void settingTheTimeoutCommitsNothing() {
        with("portcullis.lookups.timeout=1h")
                .run(context -> transaction.executeWithoutResult(status -> {
                    jdbc.update("INSERT INTO prompt VALUES (1)");
                    assertThat(passes(context, "exists:prompt,id", 1)).isTrue();
                    status.setRollbackOnly();
                }));

        assertThat(jdbc.queryForList("SELECT id FROM prompt", Integer.class)).isEmpty();
    }

    @Test
    void shorterOfTheTransactionsTimeAndTheTimeoutHolds() {
        transaction.setTimeout(3600);
        with(SHORTEST)
                .run(context ->
                        transaction.executeWithoutResult(status -> assertTimesOut(context, "exists:stalled,id", 2)));

        transaction.setTimeout(3);
        with("portcullis.lookups.timeout=1h").run(context -> {
            passes(context, "exists:stalled,id", "no number");
            transaction.executeWithoutResult(status -> assertTimesOut(context, "exists:stalled,id", 2));
        });
    }
}
