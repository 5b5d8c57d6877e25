package dev.portcullis.spring.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import com.zaxxer.hikari.HikariDataSource;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.spring.databases.Servers;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

@Tag(Servers.TAG)
class PostgresLookupsTest extends DatabaseCases {
    private String url;
    private HikariDataSource pool;

    @Override
    DataSource start() {
        url = Servers.postgres("UTF8").jdbc();
        pool = new HikariDataSource();
        pool.setJdbcUrl(url);
        pool.setMaximumPoolSize(2);
        new JdbcTemplate(pool)
                .execute(
                        "CREATE EXTENSION citext; CREATE DOMAIN any_case AS citext; CREATE TYPE mood AS ENUM ('sad', 'glad')");
        return pool;
    }

    @Override
    void stop() {
        pool.close();
    }

    @Test
    void aValueThatOnlyTheServerCanRefuseIsNotFoundAndSparesTheTransaction() {
        jdbc.execute("CREATE TABLE hosts (address INET, name TEXT); INSERT INTO hosts VALUES ('::1', 'local')");

        transaction.executeWithoutResult(status -> {
            assertFinds("hosts,address", List.of("::1", "0:0:0:0:0:0:0:1"), List.of("::2", "nonsense", 5, "300.1.1.1"));
            Validator name = compile("name=unique:hosts,name,ignore:at,address");
            assertThat(name.isValid(Map.of("name", "local", "at", "::1"))).isTrue();
            assertThat(name.isValid(Map.of("name", "local", "at", "nonsense"))).isFalse();
        });
    }

    @Test
    void anExactSpellingWinsOverAnother() {
        jdbc.execute("""
                CREATE TABLE twin (n SERIAL, "N" INT); INSERT INTO twin VALUES (1, 2);
                CREATE TABLE "Twin" (n INT); INSERT INTO "Twin" VALUES (3)""");

        assertFinds("twin,n", List.of(1), List.of(2, 3));
        assertFinds("TWIN,N", List.of(2), List.of(1, 3));
        assertFinds("Twin,n", List.of(3), List.of(1, 2));
    }

    @Test
    void aTableThatMayNotBeReadIsAMistakeThatSaysSo() {
        transaction.executeWithoutResult(status -> {
            jdbc.execute("CREATE TABLE secrets (id INT); CREATE ROLE guest; SET LOCAL ROLE guest");
            assertThatExceptionOfType(SchemaException.class)
                    .isThrownBy(() -> compile("id=exists:secrets"))
                    .withMessageContaining("permission denied");
            status.setRollbackOnly();
        });
    }

    @Nested
    class Timeouts extends TimeoutCases {
        @Override
        Connection connect() throws SQLException {
            return DriverManager.getConnection(url);
        }

        @Override
        String slowQuery(int millis) {
            return "SELECT length(pause::text) + 1 AS id FROM pg_sleep(" + millis / 1000.0 + ") pause";
        }

        @Test
        void retriesAfterARefusedValueAreBounded() {
            jdbc.execute(
                    "CREATE TEMPORARY VIEW slow_hosts AS SELECT ('::1' || pause::text)::inet AS address FROM pg_sleep(20) pause");

            with(SHORTEST)
                    .run(context -> assertTimesOut(context, "*=unique:slow_hosts,address", List.of("nonsense", "::2")));
        }

        @Test
        void lockedTableIsNotTakenForAMissingOne() throws SQLException {
            try (Connection other = connect();
                    Statement statement = other.createStatement()) {
                other.setAutoCommit(false);
                statement.execute("LOCK TABLE prompt");

                with(SHORTEST).run(context -> assertTimesOut(context, "exists:prompt,id", 1));
                other.rollback();
            }
        }
    }
}
