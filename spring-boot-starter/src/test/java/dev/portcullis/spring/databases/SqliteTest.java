package dev.portcullis.spring.databases;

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
import org.junit.jupiter.params.provider.MethodSource;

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
        assertThat(finds("members", "email", "ada", Questions.is("tenant_id", true)))
                .isTrue();
        assertThat(finds("members", "email", "bob", Questions.is("tenant_id", "true")))
                .isFalse();
        assertThat(Questions.found(lookups.column("members", "id", null), true, 1))
                .containsExactly(1);
    }

    @Test
    void eachTenantIsReadThroughTheIndex() {
        assertThat(planForTwoTenants("EXPLAIN QUERY PLAN"))
                .contains("crowd_of_tenant (tenant_id=? AND email=?)")
                .doesNotContain("SCAN t");
    }
}
