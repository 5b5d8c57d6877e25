package dev.portcullis.spring.databases;

import static dev.portcullis.spring.databases.Questions.found;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.portcullis.spi.Lookups;
import io.r2dbc.spi.R2dbcException;
import java.util.List;
import org.springframework.dao.QueryTimeoutException;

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
}
