package dev.portcullis.spring.operations;

import static dev.portcullis.spring.operations.Runners.passes;
import static org.assertj.core.api.Assertions.assertThat;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class H2TimeoutTest extends TimeoutCases {
    private static final String MILLIS_IN_FORCE =
            "SELECT CAST(setting_value AS INT) AS millis FROM information_schema.settings WHERE setting_name = 'QUERY_TIMEOUT'";

    @Override
    Connection connect() throws SQLException {
        Connection connection = DriverManager.getConnection("jdbc:h2:mem:");
        try (var statement = connection.createStatement()) {
            statement.execute("CREATE ALIAS pause FOR 'java.util.concurrent.locks.LockSupport.parkNanos(long)'");
        }
        return connection;
    }

    /** H2 looks at the time only between rows, so each of many rows takes a millisecond. */
    @Override
    String slowQuery(int millis) {
        return "SELECT CASE WHEN pause(1000000 + x) IS NULL THEN 1 END AS id FROM SYSTEM_RANGE(1, " + millis + ")";
    }

    @ParameterizedTest
    @CsvSource({
        ",, 0",
        "200ms,, 1000",
        "7,, 7000",
        "6500ms,, 7000",
        ", 7, 7000",
        ", 200ms, 1000",
        ", PT1M, 60000",
        ", 0, 0",
        ", -1, 0",
        ", 9999d, 2147483000",
        "9s, 7s, 9000"
    })
    void ownPropertyWinsOverTheTemplatesAndIsRoundedUp(String own, String template, int millis) {
        jdbc.execute("CREATE VIEW in_force AS " + MILLIS_IN_FORCE);

        with(
                        own == null ? "unset" : "portcullis.lookups.timeout=" + own,
                        template == null ? "unset" : "spring.jdbc.template.queryTimeout=" + template)
                .run(context -> assertThat(passes(context, "exists:in_force,millis", millis))
                        .isTrue());
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 60_000})
    void connectionKeepsItsOwnTimeout(int millis) {
        jdbc.execute("SET QUERY_TIMEOUT " + millis);
        transaction.setTimeout(30);

        with(SHORTEST).run(context -> {
            passes(context, "exists:prompt,id", 1);
            assertThat(jdbc.queryForObject(MILLIS_IN_FORCE, Integer.class)).isEqualTo(millis);
            assertTimesOut(context, "exists:stalled,id", 2);
            assertThat(jdbc.queryForObject(MILLIS_IN_FORCE, Integer.class)).isEqualTo(millis);
            transaction.executeWithoutResult(status -> passes(context, "exists:prompt,id", 1));
            assertThat(jdbc.queryForObject(MILLIS_IN_FORCE, Integer.class)).isEqualTo(millis);
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "-1s", "2h"})
    void timeoutOutOfRangeStopsStartup(String value) {
        with("portcullis.lookups.timeout=" + value)
                .run(context -> assertThat(context)
                        .getFailure()
                        .hasRootCauseMessage("portcullis.lookups.timeout must be between 1ms and 1h."));
    }

    @Test
    void timeoutThatIsNoDurationStopsStartup() {
        for (String property : new String[] {"portcullis.lookups.timeout", "spring.jdbc.template.query-timeout"}) {
            with(property + "=soon")
                    .run(context -> assertThat(context).getFailure().hasStackTraceContaining(property));
        }
    }
}
