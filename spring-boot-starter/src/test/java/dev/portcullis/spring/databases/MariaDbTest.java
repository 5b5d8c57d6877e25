package dev.portcullis.spring.databases;

import static dev.portcullis.spring.databases.Questions.found;
import static dev.portcullis.spring.databases.Questions.is;
import static dev.portcullis.spring.databases.Questions.matched;
import static dev.portcullis.spring.databases.Questions.query;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spi.Lookups;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

@Tag(Servers.TAG)
class MariaDbTest {
    abstract static class Cases extends LookupCases {
        @Override
        String types() {
            return "mariadb";
        }

        @Override
        String incomparable() {
            return "POINT";
        }

        @Test
        void literalMustFitItsColumn() {
            assertCannotHold("TINYINT(1)", "128");
            assertCannotHold("INT UNSIGNED", "-1");
            assertCannotHold("BIT(8)", "256");
            assertCannotHold("VARCHAR(3) CHARACTER SET latin1", "abcd", "Жук");
            assertCannotHold("ENUM('sad', 'glad')", "furious");
            assertCannotHold("INET6", "nonsense");
        }

        @Test
        void setIsReportedAtEachComparison() {
            assertThat(doubts("SET('a', 'b')")).hasSize(4).allMatch(doubt -> doubt.contains("set('a','b')"));
        }

        @Test
        void eachTenantIsReadThroughTheIndex() {
            assertThat(planForTwoTenants("EXPLAIN"))
                    .contains("key=crowd_of_tenant")
                    .doesNotContain("table=t, type=ALL", "table=t, type=index");
        }

        @Test
        void thousandRefusedValuesTakeFewStatements() {
            String table = table("VARCHAR(9) CHARACTER SET utf8mb3");
            jdbc.execute("INSERT INTO " + table + " VALUES ('stored', 'Жук?'), ('stored', '?1')");
            Lookups.Column column = lookups.column(table, "v", null);
            database.statements.clear();

            assertThat(found(
                            column,
                            IntStream.range(0, 1000)
                                    .mapToObj(i -> i == 700 ? "Жук?" : "😀" + i)
                                    .toArray()))
                    .containsExactly(700);
            assertThat(database.statements).hasSizeLessThanOrEqualTo(5);
        }

        @Test
        void bitsThatAViewComputesAreFound() {
            jdbc.execute("CREATE TABLE bits (label VARCHAR(9), many BIT(8), one BIT(1))");
            jdbc.execute("INSERT INTO bits VALUES ('stored', 5, 1), ('other', 5, 0), ('empty', NULL, NULL)");
            jdbc.execute(
                    "CREATE VIEW merged AS SELECT label, COALESCE(many, many) AS v, IFNULL(one, 0) AS flag FROM bits");
            Lookups.FilteredColumn column = lookups.filteredColumn("merged", "v", null, List.of(is("label", null)));

            assertThat(matched(
                            column,
                            List.of(
                                    query(5, is("label", "stored")),
                                    query(53, is("label", "stored")),
                                    query(5, is("label", "empty")))))
                    .containsExactly(0);
            assertThat(matched(column, List.of(query(5, is("label", "stored")), query(5, is("label", "other")))))
                    .containsExactly(0, 1);
            assertThat(finds("merged", "label", "stored", is("flag", "true"))).isTrue();
            assertThat(finds("merged", "label", "empty", is("flag", "true"))).isFalse();
        }

        @Test
        void oneBadConditionOfManyValuesTakesFewStatements() {
            String table = table("VARCHAR(9) CHARACTER SET latin1");
            Lookups.FilteredColumn column = lookups.filteredColumn(table, "label", null, List.of(is("v", null)));
            database.statements.clear();

            assertThat(matched(
                            column,
                            IntStream.range(0, 1000)
                                    .mapToObj(i -> query(i, is("v", "Жук")))
                                    .toList()))
                    .isEmpty();
            assertThat(database.statements).hasSizeLessThanOrEqualTo(3);
        }
    }

    @Nested
    class Jdbc extends Cases {
        @Override
        TestDatabase open() {
            return new TestDatabase(Servers.mariaDb(), TestDatabase.Driver.JDBC);
        }

        /** Hibernate keeps an instant in a datetime as UTC, and these look-ups have Berlin's clock. */
        @Test
        void whatHibernateStoresIsFound() throws IllegalAccessException {
            StoredObjects.assertAllAreFound(database, Set.of("sent", "signed"));
            assertThat(found(lookups.column("stored_objects", "signed", null), "2030-01-31T09:30"))
                    .containsExactly(0);
        }
    }

    @Nested
    class R2dbc extends Cases {
        @Override
        TestDatabase open() {
            return new TestDatabase(Servers.mariaDb(), TestDatabase.Driver.R2DBC);
        }

        @Test
        void cancelledRequestLeavesNoTimeoutOnItsConnection() {
            R2dbcTimeouts.assertCancellingLeavesNoLimit(Servers.mariaDb(), "SELECT @@max_statement_time");
        }

        @Test
        void sessionsShorterTimeoutIsKept() {
            try (TestDatabase timed =
                    new TestDatabase(Servers.mariaDb(), TestDatabase.Driver.R2DBC, "portcullis.lookups.timeout=60s")) {
                timed.jdbc.execute("CREATE FUNCTION seconds() RETURNS INT RETURN @@max_statement_time");
                timed.jdbc.execute("CREATE VIEW in_force AS SELECT seconds() AS id");
                Lookups.Column inForce = timed.lookups.column("in_force", "id", null);

                timed.inTransaction(() -> {
                    timed.execute("SET max_statement_time = 20");
                    assertThat(found(inForce, 60, 20)).containsExactly(1);
                });
            }
        }

        @Test
        void slowStatementIsStopped() {
            R2dbcTimeouts.assertStops(
                    Servers.mariaDb(),
                    "CREATE VIEW stalled AS SELECT seq + SLEEP(0.01) + 10 AS id FROM seq_1_to_3000",
                    "CREATE FUNCTION millis() RETURNS INT RETURN @@max_statement_time * 1000",
                    "CREATE VIEW in_force AS SELECT millis() AS id");
        }
    }
}
