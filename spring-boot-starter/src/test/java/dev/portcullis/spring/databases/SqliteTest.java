package dev.portcullis.spring.databases;

import static dev.portcullis.spring.databases.Questions.found;
import static dev.portcullis.spring.databases.Questions.is;
import static dev.portcullis.spring.databases.Questions.matched;
import static dev.portcullis.spring.databases.Questions.query;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Date;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Time;
import java.sql.Timestamp;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class SqliteTest extends LookupCases {
    private String url;

    @Override
    TestDatabase open() {
        try {
            Path file = Files.createTempFile("portcullis", ".db");
            file.toFile().deleteOnExit();
            url = "jdbc:sqlite:" + file + "?synchronous=off";
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
        return new TestDatabase(new Servers.Urls(url, ""), TestDatabase.Driver.JDBC);
    }

    @Override
    String types() {
        return "sqlite";
    }

    @Override
    String incomparable() {
        return "BLOB";
    }

    static Stream<Arguments> objects() {
        LocalDate day = LocalDate.of(2030, 1, 31);
        LocalDateTime local = day.atTime(9, 30, 0, 123_456_000);
        LocalTime time = LocalTime.of(9, 30);
        Instant instant = Instant.parse("2030-01-31T09:30:00Z");
        return Stream.of(
                Arguments.of("date,text,integer,", Date.valueOf(day), day, day.plusDays(1)),
                Arguments.of("date,text,", day, day, day.plusDays(1)),
                Arguments.of("datetime,text,integer,", Timestamp.valueOf(local), local, local.plusSeconds(1)),
                Arguments.of("timestamp,text,", local, local, local.withNano(0)),
                Arguments.of("timestamp,text,", instant, instant, instant.plusMillis(1)),
                Arguments.of("timestamp", OffsetDateTime.parse("2030-01-31T11:30+02:00"), instant, Instant.EPOCH),
                Arguments.of("time,text,", Time.valueOf(time), time, time.plusSeconds(1)),
                Arguments.of("time,text,", time, time, time.plusSeconds(1)),
                Arguments.of("real,numeric,", 19.99f, 19.99, 19.98),
                Arguments.of("real,decimal,text,", new BigDecimal("19.99"), 19.99, 19.98),
                Arguments.of("boolean,text,", true, true, false));
    }

    /** The last type of most lists is none at all. The driver writes dates as numbers or as text, as it is told. */
    @ParameterizedTest
    @MethodSource("objects")
    void whatTheDriverStoresIsFound(String types, Object stored, Object present, Object absent) throws SQLException {
        for (String type : types.split(",", -1)) {
            for (String dates : List.of("integer", "text")) {
                String table = table(type);
                try (Connection connection = DriverManager.getConnection(url + "&date_class=" + dates);
                        PreparedStatement insert =
                                connection.prepareStatement("INSERT INTO " + table + " VALUES ('stored', ?)")) {
                    insert.setObject(1, stored);
                    insert.execute();
                }
                assertFinds(table, List.of(present), List.of(absent));
            }
        }
    }

    @Test
    void whatHibernateStoresIsFound() throws IllegalAccessException {
        StoredObjects.assertAllAreFound(database, Set.of());
    }

    @Test
    void integerIsABooleanOnlyInACondition() {
        assertThat(finds("members", "email", "ada", is("tenant_id", true))).isTrue();
        assertThat(finds("members", "email", "bob", is("tenant_id", "true"))).isFalse();
        assertThat(found(lookups.column("members", "id", null), true, 1)).containsExactly(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            datetime | 2030-01-31 09:30:00.50
            datetime | 2030-01-31 09:30:00.12345
            datetime | 2030-01-31 09:30:00.1234560
            datetime | 2030-01-31 09:30:00+00
            datetime | 2030-01-31T09:30:00+0200
            datetime | 2030-01-31 09:30:00 UTC
            datetime | 1896082200
            datetime | 1896082200.5
            time     | 09:30:00.50
            time     | 09:30:00Z
            time     | 24:00:00
            time     | 100:30:00
            date     | 31.01.2030
            date     | 20300131
            uuid     | 3f2504e04f8941d39a0c0305e82c3301
            uuid     | 01ARZ3NDEKTSV4RRFFQ69G5FAV
            boolean  | True
            boolean  | TRUE
            boolean  | Y
            integer  | abc
            integer  | 1.5
            integer  | 2030-01-31
            integer  | 123456789012345678901234567890
            numeric  | abc
            numeric  | 2030-01-31
            real     | abc
            real     | 123456789012345678
            real     | 9007199254740993
            """)
    void textThatWasInsertedIsFoundWhateverTheDeclaredType(String type, String text) {
        String table = table(type);
        jdbc.update("INSERT INTO " + table + " VALUES ('stored', ?)", text);

        assertFindsAtRunTime(table, List.of(text), List.of("other", "7"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"integer", "tinyint", ""})
    void textIsABooleanOnlyAsARulesLiteral(String type) {
        String table = table(type);
        jdbc.execute("INSERT INTO " + table + " VALUES ('stored', 1)");

        assertFindsAtRunTime(table, List.of("1"), List.of("true"));
        assertThat(finds(table, "label", "stored", is("v", "true"))).isTrue();
        assertThat(finds(table, "label", "stored", is("v", "false"))).isFalse();
        assertThat(matched(
                        lookups.filteredColumn(table, "label", null, List.of(is("v", null))),
                        List.of(query("stored", is("v", false)), query("stored", is("v", true)))))
                .containsExactly(1);
    }

    @Test
    void onlyADateFindsItsSecondsInAColumnWithoutAType() {
        String table = table("");
        jdbc.execute("INSERT INTO " + table + " VALUES ('stored', 7)");

        assertFindsAtRunTime(
                table,
                List.of(Instant.ofEpochSecond(7)),
                List.of("1970-01-01T00:00:07Z", "1970-01-01T00:00:00.007Z", "00:00:00.007"));
    }

    @Test
    void eachTenantIsReadThroughTheIndex() {
        assertThat(planForTwoTenants("EXPLAIN QUERY PLAN"))
                .contains("crowd_of_tenant (tenant_id=? AND email=?)")
                .doesNotContain("SCAN t");
    }
}
