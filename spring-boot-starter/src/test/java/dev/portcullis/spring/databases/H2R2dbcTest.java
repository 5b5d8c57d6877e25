package dev.portcullis.spring.databases;

import static dev.portcullis.spring.databases.Questions.found;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.portcullis.spi.Lookups;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.QueryTimeoutException;
import reactor.core.publisher.Mono;

class H2R2dbcTest extends H2Cases {
    @Override
    TestDatabase open() {
        return new TestDatabase(Servers.h2(), TestDatabase.Driver.R2DBC);
    }

    @Test
    void noStatementBeginsAfterTheTimeout() {
        try (TestDatabase slow =
                new TestDatabase(Servers.h2(), TestDatabase.Driver.R2DBC, "portcullis.lookups.timeout=1s")) {
            slow.jdbc.execute("CREATE TABLE things (id INT)");
            Lookups.Column stalled = slow.lookups.column("things", "id", null);
            slow.beforeStatement = () -> Mono.delay(Duration.ofMillis(1100)).block();
            slow.statements.clear();

            assertThatExceptionOfType(QueryTimeoutException.class)
                    .isThrownBy(
                            () -> found(stalled, IntStream.range(2, 302).boxed().toArray()));
            assertThat(slow.statements).hasSizeLessThan(2);
        }
    }

    @Test
    void cancelledRequestLeavesNoTimeoutOnItsConnection() {
        R2dbcTimeouts.assertCancellingLeavesNoLimit(
                Servers.h2(),
                "SELECT setting_value FROM information_schema.settings WHERE setting_name = 'QUERY_TIMEOUT'");
    }
}
