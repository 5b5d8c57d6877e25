package dev.portcullis.spring.databases;

import static dev.portcullis.spring.databases.Questions.found;
import static dev.portcullis.spring.databases.Questions.is;
import static dev.portcullis.spring.databases.Questions.matched;
import static dev.portcullis.spring.databases.Questions.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.portcullis.spi.Lookups;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

@Tag(Servers.TAG)
class PostgresTest {
    abstract static class Cases extends LookupCases {
        abstract TestDatabase.Driver driver();

        @Override
        TestDatabase open() {
            TestDatabase opened = new TestDatabase(Servers.postgres("UTF8"), driver());
            opened.jdbc.execute("""
                    CREATE EXTENSION citext; CREATE EXTENSION ltree; CREATE EXTENSION hstore;
                    CREATE TYPE mood AS ENUM ('sad', 'glad'); CREATE DOMAIN positive AS INT CHECK (VALUE > 0);
                    CREATE TYPE pair AS (n positive, s TEXT); CREATE DOMAIN temper AS mood""");
            return opened;
        }

        @Override
        String types() {
            return "postgresql";
        }

        @Override
        String incomparable() {
            return "JSON";
        }

        @Test
        void literalMustFitItsColumn() {
            assertCannotHold("SMALLINT", "32768");
            assertCannotHold("VARCHAR(3)", "abcd");
            assertCannotHold("NUMERIC(4, 2)", "1.234", "100");
            assertCannotHold("mood", "furious");
            assertCannotHold("INET", "nonsense");
            assertCannotHold("LTREE", "a..b");
        }

        @Test
        void typeWithoutEqualityTakesNoValue() {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> finds("members", "email", "ada", is("extras", null)))
                    .withMessageContaining("cannot be searched");
        }

        @Test
        void moneyAndLargeObjectsAreReportedAtEachComparison() {
            assertThat(doubts("MONEY")).hasSize(4).allMatch(doubt -> doubt.contains("rounds"));
            assertThat(doubts("OID")).hasSize(4).allMatch(doubt -> doubt.contains("large object"));
        }

        @Test
        void eachTenantIsReadThroughTheIndex() {
            assertThat(planForTwoTenants("EXPLAIN")).contains("crowd_of_tenant").doesNotContain("Seq Scan");
        }

        @Test
        void textPastATypesLimitsIsNotFound() {
            for (String type : List.of("TSVECTOR", "LTREE", "JSONB")) {
                Lookups.Column column = lookups.column(table(type), "v", null);
                Runnable search = () -> assertThat(found(column, "a".repeat(5000), "[".repeat(100_000), "a\0"))
                        .isEmpty();
                search.run();
                database.inTransaction(search);
            }
        }

        @Test
        void oneBadConditionOfManyValuesTakesFewStatements() {
            Lookups.FilteredColumn column =
                    lookups.filteredColumn(table("INET"), "label", null, List.of(is("v", null)));
            database.statements.clear();

            assertThat(matched(
                            column,
                            IntStream.range(0, 1000)
                                    .mapToObj(i -> query(i, is("v", "nonsense")))
                                    .toList()))
                    .isEmpty();
            assertThat(database.statements).hasSizeLessThanOrEqualTo(3);
        }

        @Test
        void byteaNotationTakesOnlyTheServersWhiteSpace() {
            String table = table("BYTEA");
            jdbc.execute("INSERT INTO " + table + " VALUES ('stored', 'ab')");

            assertFinds(table, List.of("\\x 61\t\r\n62 "), List.of("\\x\f", "\\x61\u000b62", "\\x6 162"));
        }

        @Test
        void thousandRefusedValuesTakeFewStatements() {
            String table = table("INET");
            jdbc.execute("INSERT INTO " + table + " VALUES ('stored', '::1')");
            Lookups.Column column = lookups.column(table, "v", null);
            Object[] values = IntStream.range(0, 1000)
                    .mapToObj(i -> i == 700 ? "::1" : "x" + i)
                    .toArray();
            Runnable search = () -> {
                database.statements.clear();
                assertThat(found(column, values)).containsExactly(700);
                assertThat(database.statements).hasSizeLessThanOrEqualTo(5);
            };

            search.run();
            database.inTransaction(search);
        }

        @Test
        void refusedValuesAreFoundWithoutPlpgsql() {
            try (TestDatabase plain = new TestDatabase(Servers.postgres("UTF8"), driver())) {
                plain.jdbc.execute("DROP EXTENSION plpgsql; CREATE TABLE hosts AS SELECT inet '::1' AS v");

                assertThat(found(plain.lookups.column("hosts", "v", null), "x", "::1", "y"))
                        .containsExactly(1);
            }
        }

        @Test
        void driverDescribesTheColumnsWhereTheCatalogCannotBeRead() {
            try (TestDatabase other = new TestDatabase(Servers.postgres("UTF8"), driver())) {
                other.jdbc.execute("""
                        CREATE TABLE people (id SERIAL, name VARCHAR(9), token UUID DEFAULT gen_random_uuid());
                        INSERT INTO people (name) VALUES ('ada');
                        ALTER FUNCTION pg_catalog.format_type RENAME TO unsupported""");
                UUID token = other.jdbc.queryForObject("SELECT token FROM people", UUID.class);

                assertThat(found(other.lookups.column("people", "id", null), "x", "1", 2))
                        .containsExactly(1);
                assertThat(found(other.lookups.column("people", "name", null), 1, "ada"))
                        .containsExactly(1);
                assertThat(found(other.lookups.column("people", "token", null), "x", token.toString()))
                        .containsExactly(1);
            }
        }

        @Test
        void enumConditionIsReadThroughTheIndex() {
            jdbc.execute("""
                    CREATE TABLE moods AS SELECT n AS id, CAST(CASE n WHEN 1 THEN 'glad' ELSE 'sad' END AS mood) AS v
                    FROM generate_series(1, 5000) n;
                    CREATE INDEX glad_ones ON moods (id) WHERE v = 'glad'; ANALYZE moods""");
            database.statements.clear();
            assertThat(finds("moods", "id", 1, is("v", "glad"))).isTrue();
            String sql = database.statements.get(database.statements.size() - 1);

            assertThat(jdbc.queryForList("EXPLAIN "
                                    + sql.replaceFirst("\\?|\\$1", "'glad'").replaceFirst("\\?|\\$2", "1"))
                            .toString())
                    .contains("glad_ones");
        }

        @Test
        void missingTypeIsNotBlamedOnTheValue() {
            jdbc.execute("CREATE TYPE fleeting AS (n INT)");
            Lookups.Column column = lookups.column(table("fleeting"), "v", null);
            jdbc.execute("ALTER TYPE fleeting RENAME TO fled");

            assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> found(column, "(1)"));
            assertThatExceptionOfType(DataAccessException.class)
                    .isThrownBy(() -> database.inTransaction(() -> found(column, "(1)")));
        }

        @Test
        void characterThatTheEncodingLacksIsNotFoundAndSparesTheTransaction() {
            try (TestDatabase latin = new TestDatabase(Servers.postgres("LATIN1"), driver())) {
                latin.jdbc.execute("CREATE TABLE people (name TEXT)");
                Lookups.Column column = latin.lookups.column("people", "name", null);

                latin.inTransaction(() -> {
                    latin.execute("INSERT INTO people VALUES ('Zoë')");
                    assertThat(found(column, "Жук", "Zoë")).containsExactly(1);
                });
                assertThat(found(column, "Жук", "Zoë")).containsExactly(1);
            }
        }
    }

    @Nested
    class Jdbc extends Cases {
        @Override
        TestDatabase.Driver driver() {
            return TestDatabase.Driver.JDBC;
        }

        @Test
        void whatHibernateStoresIsFound() throws IllegalAccessException {
            StoredObjects.assertAllAreFound(database, Set.of());
        }
    }

    @Nested
    class R2dbc extends Cases {
        @Override
        TestDatabase.Driver driver() {
            return TestDatabase.Driver.R2DBC;
        }

        @Test
        void slowStatementIsStopped() {
            R2dbcTimeouts.assertStops(
                    Servers.postgres("UTF8"),
                    "CREATE VIEW stalled AS SELECT length(pause::text) + 1 AS id FROM pg_sleep(30) pause",
                    "CREATE VIEW in_force AS SELECT setting::int AS id FROM pg_settings"
                            + " WHERE name = 'statement_timeout'");
        }

        @Test
        void cancelledRequestLeavesNoTimeoutOnItsConnection() {
            R2dbcTimeouts.assertCancellingLeavesNoLimit(Servers.postgres("UTF8"), "SHOW statement_timeout");
        }

        @Test
        void compilingInATransactionTakesASecondConnection() {
            database.inTransaction(() -> {
                assertThatIllegalArgumentException().isThrownBy(() -> lookups.column("nowhere", "id", null));
                assertThat(found(lookups.column("members", "status", null), "open"))
                        .containsExactly(0);
            });
        }

        @Test
        void compilingInATransactionFailsIfThePoolHasNoSecondConnection() {
            try (TestDatabase small = new TestDatabase(Servers.postgres("UTF8"), driver(), 1)) {
                small.jdbc.execute("CREATE TABLE people AS SELECT 1 AS id");

                assertThatExceptionOfType(DataAccessException.class)
                        .isThrownBy(() -> small.inTransaction(() -> small.lookups.column("people", "id", null)))
                        .withMessageContaining("Compile the schema before the transaction begins");
                assertThat(found(small.lookups.column("people", "id", null), 1)).containsExactly(0);
            }
        }

        @Test
        void transactionIsNeverRolledBackInPart() {
            Lookups.Column column = lookups.column(table("INET"), "v", null);
            database.statements.clear();

            database.inTransaction(() -> assertThat(found(
                            column,
                            IntStream.range(0, 1000).mapToObj(i -> "x" + i).toArray()))
                    .isEmpty());
            assertThat(database.statements).hasSize(3).noneMatch(sql -> sql.contains("SAVEPOINT"));
        }
    }
}
