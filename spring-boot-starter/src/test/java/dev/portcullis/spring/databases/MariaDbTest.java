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
        void slowStatementIsStopped() {
            R2dbcTimeouts.assertStops(
                    Servers.mariaDb(),
                    "CREATE VIEW stalled AS SELECT seq + SLEEP(0.01) + 10 AS id FROM seq_1_to_3000",
                    "CREATE FUNCTION millis() RETURNS INT RETURN @@max_statement_time * 1000",
                    "CREATE VIEW in_force AS SELECT millis() AS id");
        }
    }
}
