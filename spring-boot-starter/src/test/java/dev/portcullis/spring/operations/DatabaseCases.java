package dev.portcullis.spring.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spring.autoconfigure.PortcullisAutoConfiguration;
import dev.portcullis.spring.autoconfigure.PortcullisLookupsAutoConfiguration;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.Year;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.io.ClassPathResource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.init.ResourceDatabasePopulator;
import org.springframework.jdbc.support.JdbcTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What {@code exists} and {@code unique} do on any database. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class DatabaseCases {
    static final String TOKEN = "3f2504e0-4f89-41d3-9a0c-0305e82c3301";

    private final AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext();
    private WatchedDatabase database;
    JdbcTemplate jdbc;
    TransactionTemplate transaction;

    /** Returns a database with the types {@code any_case} and {@code mood}. */
    abstract DataSource start() throws Exception;

    abstract void stop() throws Exception;

    @BeforeAll
    void open() throws Exception {
        database = new WatchedDatabase(start());
        jdbc = new JdbcTemplate(database);
        transaction = new TransactionTemplate(new JdbcTransactionManager(database));
        new ResourceDatabasePopulator(false, false, "UTF-8", new ClassPathResource("operations/tables.sql"))
                .execute(database);
        context.registerBean(DataSource.class, () -> database);
        context.registerBean(Clock.class, () -> Clock.system(ZoneId.of("Europe/Berlin")));
        context.register(PortcullisAutoConfiguration.class, PortcullisLookupsAutoConfiguration.class);
        context.refresh();
    }

    @AfterAll
    void close() throws Exception {
        context.close();
        stop();
    }

    Validator compile(String... rules) {
        return context.getBean(Portcullis.class).compile(Schema.rules(rules));
    }

    static List<String> failing(Validator validator, Object data) {
        return validator.validate(data).violations().stream()
                .map(Violation::path)
                .toList();
    }

    /** One value and many take different statements, so each value is tried alone and among the others. */
    void assertFinds(String column, List<?> present, List<?> absent) {
        List<Object> all = new ArrayList<>(absent);
        all.addAll(present);
        for (Object value : all) {
            boolean there = present.contains(value);
            assertThat(compile("exists:" + column).isValid(value))
                    .as("exists %s", value)
                    .isEqualTo(there);
            assertThat(compile("unique:" + column).isValid(value))
                    .as("unique %s", value)
                    .isNotEqualTo(there);
        }
        assertThat(failing(compile("*=exists:" + column), all))
                .isEqualTo(IntStream.range(0, absent.size())
                        .mapToObj(Integer::toString)
                        .toList());
    }

    @Test
    void wholeNumbersAreFoundAsNumbersOrDigits() {
        List<Object> never = List.of(
                "abc",
                "1e0",
                1.5,
                true,
                "1\0",
                "1 OR 1=1",
                Long.MAX_VALUE,
                BigInteger.TWO.pow(63),
                BigInteger.TWO.pow(64).add(BigInteger.ONE),
                "9".repeat(5000),
                LocalDate.EPOCH,
                -1);
        assertFinds("things,id", List.of(1, 2L, "1", 1.0), never);
        assertFinds("things,small", List.of(7, "7"), never);
        assertFinds("things,small", List.of(7), List.of(65_543, (1L << 32) + 7));
    }

    @Test
    void textIsBoundAndNeverWrittenIntoAStatement() {
        database.statements.clear();
        assertFinds(
                "things,name",
                List.of("Zoë 😀", "a?", "o'clock", 42),
                List.of("zoë 😀", "%", "a_", "' OR ''='", "a?\0", "\0", "a\uD800", "\\", "x".repeat(100_000)));
        assertThat(database.statements).isNotEmpty().noneMatch(sql -> sql.contains("'"));
    }

    @Test
    void uuidsAreFoundInAnyCase() {
        assertFinds(
                "things,token",
                List.of(TOKEN, TOKEN.toUpperCase(Locale.ROOT), UUID.fromString(TOKEN)),
                List.of("not-a-uuid", "1-1-1-1-1", 7, new UUID(0, 0), TOKEN + "\0"));
    }

    @Test
    void decimalsAreComparedByValueAndNeverRounded() {
        assertFinds(
                "things,price",
                List.of(new BigDecimal("19.9"), "19.900", 19.9),
                List.of("19.901", 20, "cheap", new BigDecimal("1e900"), "1e-900", "1e999999", "NaN"));
        assertFinds("things,weight", List.of(0.1, "0.1"), List.of(0.2, "1e400", "1e-400", "heavy"));
        assertFinds("things,ratio", List.of(0.1, "0.1", 0.1f), List.of(0.2, 1e300, 1e-300));
    }

    @Test
    void truthValuesAreFound() {
        assertFinds("things,active", List.of(true, "true", 1), List.of(false, "maybe", 2));
    }

    @Test
    void datesAreFoundAsObjectsOrIsoText() {
        List<Object> never = List.of(
                "2030-02-30", "soon", "0000-01-01", 20300131, LocalDate.MAX, Instant.MIN, Instant.MAX, Year.of(-5));
        LocalDate day = LocalDate.of(2030, 1, 31);
        assertFinds("things,born", List.of(day, "2030-01-31", java.sql.Date.valueOf(day)), never);
        assertFinds("things,born", List.of(day), List.of("2030-01-31T09:30"));
        assertFinds("things,opens", List.of("09:30", LocalTime.of(9, 30)), List.of("09:31", "25:00", day));
        assertFinds("things,seen", List.of("2030-01-31 09:30", day.atTime(9, 30), "2030-01-31T08:30Z"), never);
        assertFinds(
                "things,sent",
                List.of(Instant.parse("2030-01-31T09:30:00Z"), "2030-02-01T03:30+18:00", "2030-01-31T10:30"),
                never);
        assertFinds(
                "things,sent",
                List.of(OffsetDateTime.parse("2030-01-31T11:30+02:00")),
                List.of(LocalDateTime.of(2030, 1, 31, 9, 30)));
    }

    @Test
    void theDatabaseDecidesWhatIsEqual() {
        assertFinds("things,email", List.of("ada@example.org", "ADA@Example.org"), List.of("ada@example.com"));
        assertFinds("things,code", List.of("ab", "ab  "), List.of("a", "abcdefgh"));
    }

    @Test
    void anUnknownLabelOfAnEnumIsNotFound() {
        assertFinds("things,mood", List.of("glad"), List.of("sad", "furious", 1));
    }

    @Test
    void namesMayBeReservedWordsInAnyCase() {
        for (String column : List.of("order,user", "ORDER,User", "shop.Stock,itemCode", "SHOP.stock,ITEM_CODE")) {
            assertFinds(column, List.of("a"), List.of("b", "c"));
        }
        assertFinds("mixedcase,thename", List.of("a"), List.of("b"));
        assertFinds("active_things,id", List.of(1), List.of(2));
    }

    @Test
    void wrongNamesAreSchemaMistakes() {
        assertThatExceptionOfType(SchemaException.class)
                .isThrownBy(() -> compile("id=exists:thinsg"))
                .withMessageContainingAll("no table \"thinsg\"", "Did you mean \"things\"?");
        assertThatExceptionOfType(SchemaException.class)
                .isThrownBy(() -> compile("emial=unique:things"))
                .withMessageContainingAll("no column \"emial\"", "Did you mean \"email\"?");
        for (String rule : List.of("exists:stock,item_code", "exists:no.things", "unique:order,user,ignore:id")) {
            assertThatExceptionOfType(SchemaException.class).isThrownBy(() -> compile("id=" + rule));
        }
        assertThatExceptionOfType(SchemaException.class)
                .isThrownBy(() -> compile("exists:things,extras"))
                .withMessageContaining("cannot be searched");
    }

    @Test
    void aThousandIdsTakeFourQueriesAndTheMissingOnesAreNamed() {
        jdbc.execute("CREATE TABLE products (id BIGINT PRIMARY KEY)");
        jdbc.batchUpdate(
                "INSERT INTO products VALUES (?)",
                IntStream.range(0, 1000).mapToObj(id -> new Object[] {id}).toList());
        List<Object> ids = new ArrayList<>(IntStream.range(0, 1000).boxed().toList());
        ids.set(0, 5000);
        ids.set(250, "x");
        ids.set(600, 3);
        ids.set(998, 5000);
        ids.set(999, -1);
        Validator validator = compile("ids.*=exists:products,id");
        database.statements.clear();

        assertThat(failing(validator, Map.of("ids", ids))).containsExactly("ids.0", "ids.250", "ids.998", "ids.999");
        assertThat(database.statements).hasSize(4);
    }

    @Test
    void ignoreLeavesOutOnlyTheRowWithThatId() {
        Validator one = compile("email=unique:things,ignore:id");
        assertThat(one.isValid(Map.of("email", "ADA@example.org", "id", 1))).isTrue();
        assertThat(one.isValid(Map.of("email", "ada@example.org", "id", "1"))).isTrue();
        assertThat(one.isValid(Map.of("email", "ada@example.org"))).isFalse();
        for (Object id : List.of(2, "abc", "1\0", 1.5)) {
            assertThat(one.isValid(Map.of("email", "ada@example.org", "id", id)))
                    .isFalse();
        }
        // The second row has no token, which differs from every token.
        Validator byToken = compile("email=unique:things,email,ignore:key,token");
        assertThat(byToken.isValid(Map.of("email", "ada@example.org", "key", TOKEN)))
                .isTrue();
        assertThat(byToken.isValid(Map.of("email", "bob@example.org", "key", TOKEN)))
                .isFalse();
    }

    @Test
    void itemsWithIdsOfTheirOwnShareOneQuery() {
        Validator validator = compile("users.*.email=unique:things,email,ignore:users.*.id");
        List<Object> users = List.of(
                Map.of("id", 1, "email", "ada@example.org"),
                Map.of("id", 2, "email", "ada@example.org"),
                Map.of("id", 2, "email", "BOB@example.org"),
                Map.of("email", "bob@example.org"),
                Map.of("id", 1, "email", "new@example.org"));
        database.statements.clear();

        assertThat(failing(validator, Map.of("users", users))).containsExactly("users.1.email", "users.3.email");
        assertThat(database.statements).hasSize(1);
    }

    @Test
    void aLookupSeesTheRunningTransactionAndLeavesItUsable() {
        transaction.executeWithoutResult(status -> {
            jdbc.update("INSERT INTO things (id) VALUES (99)");
            assertThatExceptionOfType(SchemaException.class).isThrownBy(() -> compile("id=exists:nowhere"));
            assertFinds("Things,ID", List.of(99), List.of(98, "x"));
            status.setRollbackOnly();
        });
        assertThat(compile("exists:things,id").isValid(99)).isFalse();
    }

    @Test
    void aFaultInStoredDataIsNoVerdict() {
        jdbc.execute("CREATE VIEW broken AS SELECT 1 / (id - 1) AS id FROM things");
        Validator validator = compile("*=unique:broken,id");

        assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> validator.isValid(List.of(5)));
        assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> validator.isValid(List.of(5, 6)));
    }
}
