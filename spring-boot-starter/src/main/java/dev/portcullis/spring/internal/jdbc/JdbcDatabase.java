package dev.portcullis.spring.internal.jdbc;

import dev.portcullis.spring.internal.sql.Database;
import dev.portcullis.spring.internal.sql.Deadline;
import java.sql.Connection;
import java.time.Duration;
import java.util.function.Function;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.ConnectionProxy;

/** Lends the connection of the caller's transaction if there is one, and otherwise one from the DataSource. */
final class JdbcDatabase implements Database {
    private final DataSource source;
    private final JdbcTemplate jdbc;
    private final @Nullable Duration timeout;

    JdbcDatabase(DataSource source, @Nullable Duration timeout) {
        this.source = source;
        this.jdbc = new JdbcTemplate(source);
        this.timeout = timeout;
    }

    @Override
    public <T> T inspect(Work<T> work) {
        return run(work, Deadline::perStatement);
    }

    @Override
    public <T> T search(Work<T> work) {
        return run(work, Deadline::shared);
    }

    private <T> T run(Work<T> work, Function<@Nullable Duration, Deadline> deadline) {
        return jdbc.execute((Connection borrowed) -> {
            Connection connection = target(borrowed);
            return work.run(
                    new JdbcSession(connection, new TimedConnection(connection, source, deadline.apply(timeout))));
        });
    }

    /** The template's proxy would set a transaction's time-out before the connection's own could be read. */
    private static Connection target(Connection borrowed) {
        return borrowed instanceof ConnectionProxy proxy ? proxy.getTargetConnection() : borrowed;
    }
}
