package dev.portcullis.spring.databases;

import static dev.portcullis.spring.databases.Questions.found;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.internal.reactor.Workers;
import io.r2dbc.spi.R2dbcException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.springframework.dao.QueryTimeoutException;
import reactor.core.Disposable;

/** What a time-out does through R2DBC on any database. */
final class R2dbcTimeouts {
    private R2dbcTimeouts() {}

    /** The statements make a slow view {@code stalled}, and a view {@code in_force} of the time-out in milliseconds. */
    static void assertStops(Servers.Urls urls, String... statements) {
        try (TestDatabase database =
                new TestDatabase(urls, TestDatabase.Driver.R2DBC, "portcullis.lookups.timeout=200ms")) {
            List.of(statements).forEach(database.jdbc::execute);
            Lookups.Column stalled = database.lookups.column("stalled", "id", null);
            Lookups.Column inForce = database.lookups.column("in_force", "id", null);

            // The driver's exception shows that the server stopped the statement.
            assertThatExceptionOfType(QueryTimeoutException.class)
                    .isThrownBy(() -> found(stalled, 2, 3))
                    .satisfies(
                            failure -> assertThat(failure.getCause().getCause()).isInstanceOf(R2dbcException.class));
            assertThat(found(inForce, 0, 1000)).containsExactly(1);
            database.jdbc.execute("CREATE TABLE afterwards (id INT)");
            database.execute("INSERT INTO afterwards SELECT id FROM in_force");
            database.inTransaction(() -> {
                assertThat(found(inForce, 0, 1000)).containsExactly(1);
                database.execute("INSERT INTO afterwards SELECT id FROM in_force");
            });
            assertThat(database.jdbc.queryForList("SELECT id FROM afterwards", Integer.class))
                    .containsExactly(0, 0);
        }
    }

    /** Cancels a transaction before each of its look-up's statements in turn. The query reads the session's limit. */
    static void assertCancellingLeavesNoLimit(Servers.Urls urls, String query) {
        try (TestDatabase database =
                        new TestDatabase(urls, TestDatabase.Driver.R2DBC, 1, "portcullis.lookups.timeout=30s");
                Workers workers = new Workers()) {
            database.jdbc.execute("CREATE TABLE things (id INT)");
            Lookups.Column column = database.lookups.column("things", "id", null);
            String before = database.read(query);
            Object[] twoBatches = IntStream.range(0, 300).boxed().toArray();
            database.statements.clear();
            database.inTransaction(() -> found(column, twoBatches));
            int statements = database.statements.size();
            assertThat(statements).isGreaterThan(1);

            for (int i = 1; i <= statements; i++) {
                int last = i;
                CompletableFuture<Boolean> reached = new CompletableFuture<>();
                CompletableFuture<Boolean> released = new CompletableFuture<>();
                database.statements.clear();
                database.beforeStatement = () -> {
                    if (database.statements.size() == last) {
                        reached.complete(true);
                        released.join();
                    }
                };
                Disposable request = database.transactional(
                                workers.call(true, () -> catchThrowable(() -> found(column, twoBatches))))
                        .subscribe();
                reached.join();
                request.dispose();
                // The pool has one connection, so this waits until the transaction has given it back.
                String after = database.read(query);
                released.complete(true);

                assertThat(after).as("cancelled before statement %d", last).isEqualTo(before);
            }
        }
    }
}
