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
                    CREATE TYPE pair AS (n positive, s TEXT)""");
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
