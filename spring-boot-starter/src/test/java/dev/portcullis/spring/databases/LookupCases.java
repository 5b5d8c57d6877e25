package dev.portcullis.spring.databases;

import static dev.portcullis.spring.databases.Questions.found;
import static dev.portcullis.spring.databases.Questions.is;
import static dev.portcullis.spring.databases.Questions.isNot;
import static dev.portcullis.spring.databases.Questions.isNotNull;
import static dev.portcullis.spring.databases.Questions.isNull;
import static dev.portcullis.spring.databases.Questions.matched;
import static dev.portcullis.spring.databases.Questions.query;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.portcullis.internal.data.Doubts;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spi.Lookups.Condition;
import dev.portcullis.spi.Lookups.FilteredColumn;
import dev.portcullis.spi.Lookups.FilteredQuery;
import dev.portcullis.spi.Lookups.Query;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.TestInstance;
import org.springframework.core.io.ClassPathResource;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;

/** Column types and conditions, on any database and with either kind of driver. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
abstract class LookupCases {
    TestDatabase database;
    Lookups lookups;
    JdbcTemplate jdbc;
    private int tables;

    abstract TestDatabase open();

    /** The name of the file that lists this database's types. */
    abstract String types();

    /** A type whose values the database cannot compare. */
    abstract String incomparable();

    @BeforeAll
    void createTables() {
        database = open();
        lookups = database.lookups;
        jdbc = database.jdbc;
        jdbc.execute("CREATE TABLE members (id INT PRIMARY KEY, tenant_id INT, email VARCHAR(40), status VARCHAR(6),"
                + " active BOOLEAN, deleted_at DATE, extras " + incomparable() + ")");
        jdbc.execute("CREATE INDEX members_of_tenant ON members (tenant_id, email)");
        jdbc.execute("""
                INSERT INTO members (id, tenant_id, email, status, active, deleted_at) VALUES
                (1, 1, 'ada', 'open', TRUE, NULL), (2, 2, 'ada', 'closed', FALSE, '2030-01-31'),
                (3, 2, 'bob', NULL, TRUE, NULL), (4, NULL, 'cy', 'open', TRUE, NULL)""");
    }

    @AfterAll
    void close() {
        database.close();
    }

    @TestFactory
    Stream<DynamicTest> storedValueIsFoundInEachType() throws IOException {
        return new ClassPathResource("databases/" + types() + ".types")
                .getContentAsString(StandardCharsets.UTF_8)
                .lines()
                .filter(line -> !line.startsWith("#"))
                .map(line -> DynamicTest.dynamicTest(line, () -> {
                    String[] cells = line.split(" \\| ", -1);
                    String table = table(cells[0]);
                    jdbc.execute("INSERT INTO " + table + " VALUES ('stored', " + cells[1] + ")");
                    List<String> present = List.of(cells[2].split("; ", -1));
                    List<String> absent = List.of(cells[3].split("; ", -1));
                    assertFinds(table, present, absent);
                    // A search of an index converts values in its own way.
                    if (!cells[0].equals("clob")) {
                        jdbc.execute("CREATE INDEX index_of_" + table + " ON " + table + " (v)");
                        assertFinds(table, present, absent);
                    }
                }));
    }

    /** Makes a table with a column {@code v} of a type, and a row whose {@code label} is "empty". */
    String table(String type) {
        String table = "typed" + ++tables;
        jdbc.execute("CREATE TABLE " + table + " (label VARCHAR(9), v " + type + ")");
        jdbc.execute("INSERT INTO " + table + " (label) VALUES ('empty')");
        return table;
    }

    /** Tries values against the row "stored", both at run time and as a rule's literals. */
    void assertFinds(String table, List<?> present, List<?> absent) {
        assertFindsAtRunTime(table, present, absent);
        for (Object literal : present) {
            assertThat(finds(table, "label", "stored", is("v", literal))).isTrue();
        }
    }

    /** Tries values against the row "stored": as the one sought, as the ignored id and in conditions. */
    void assertFindsAtRunTime(String table, List<?> present, List<?> absent) {
        Lookups.Column value = lookups.column(table, "v", null);
        Lookups.Column ignoring = lookups.column(table, "label", "v");
        FilteredColumn equal = lookups.filteredColumn(table, "label", null, List.of(is("v", null)));
        FilteredColumn different = lookups.filteredColumn(table, "label", null, List.of(isNot("v", null)));
        List<Object> all =
                Stream.<Object>concat(present.stream(), absent.stream()).toList();
        Runnable checks = () -> {
            assertAnswers("value", all, present, value::find, each -> new Query(each, null));
            assertAnswers("id", all, absent, ignoring::find, each -> new Query("stored", each));
            assertAnswers("id of a null", all, all, ignoring::find, each -> new Query("empty", each));
            assertAnswers("equals", all, present, equal::find, each -> query("stored", is("v", each)));
            assertAnswers("differs", all, absent, different::find, each -> query("stored", isNot("v", each)));
            assertAnswers("null differs", all, List.of(), different::find, each -> query("empty", isNot("v", each)));
        };
        checks.run();
        database.inTransaction(checks);
    }

    /** One query and many take different statements, so each is asked alone and among the others. */
    private static <Q> void assertAnswers(
            String role,
            List<Object> all,
            List<?> expected,
            Function<List<Q>, BitSet> find,
            Function<Object, Q> query) {
        assertThat(all.stream()
                        .filter(each -> find.apply(List.of(query.apply(each))).get(0)))
                .as("%s, alone", role)
                .isEqualTo(expected);
        assertThat(find.apply(all.stream().map(query).toList()).stream().mapToObj(all::get))
                .as("%s, together", role)
                .isEqualTo(expected);
    }

    boolean finds(String table, String column, Object value, Condition... conditions) {
        return lookups.filteredColumn(table, column, null, List.of(conditions))
                .find(List.of(query(value, conditions)))
                .get(0);
    }

    void assertCannotHold(String type, String... literals) {
        String table = table(type);
        for (String literal : literals) {
            for (Condition condition : List.of(is("v", literal), isNot("v", literal))) {
                assertThatIllegalArgumentException()
                        .as("%s in %s", literal, type)
                        .isThrownBy(() -> lookups.filteredColumn(table, "label", null, List.of(condition)))
                        .withMessageContaining("cannot hold \"" + literal + "\"");
            }
        }
    }

    /** The doubts about a type, from each of three uses of its column and then from a repeated one. */
    List<String> doubts(String type) {
        String table = table(type);
        List<String> doubts = new ArrayList<>();
        for (Runnable use : List.<Runnable>of(
                () -> lookups.column(table, "v", null),
                () -> lookups.column(table, "label", "v"),
                () -> lookups.filteredColumn(table, "label", null, List.of(is("v", null))),
                () -> lookups.filteredColumn(table, "label", null, List.of(isNull("v"))),
                () -> lookups.column(table, "v", null))) {
            Doubts.reportingTo(doubt -> doubts.add(doubt.getMessage()), () -> {
                use.run();
                return true;
            });
        }
        return doubts;
    }

    @Test
    void ordinaryColumnRaisesNoDoubt() {
        assertThat(doubts("VARCHAR(9)")).isEmpty();
    }

    @Test
    void expressionsOfAViewAreSearched() {
        jdbc.execute("CREATE VIEW derived AS SELECT UPPER(email) AS shout, id + 10 AS later, id * 1.5 AS half,"
                + " id > 3 AS young, COALESCE(status, 'none') AS state, deleted_at FROM members WHERE id > 1");

        assertThat(found(lookups.column("derived", "shout", null), "BOB", "DAN", 0))
                .containsExactly(0);
        assertThat(found(lookups.column("derived", "later", null), 12, "13", 11, "x"))
                .containsExactly(0, 1);
        assertThat(found(lookups.column("derived", "half", null), 4.5, "3", 4)).containsExactly(0, 1);
        assertThat(finds("derived", "shout", "CY", is("young", "true"))).isTrue();
        assertThat(finds("derived", "shout", "BOB", is("young", "true"))).isFalse();
        assertThat(finds("derived", "shout", "BOB", is("state", "none"))).isTrue();
        assertThat(finds("derived", "shout", "ADA", is("deletedAt", "2030-01-31")))
                .isTrue();
    }

    @Test
    void rowMustMeetEveryCondition() {
        assertThat(finds("members", "email", "ada", is("tenant_id", "1"), isNull("deleted_at")))
                .isTrue();
        assertThat(finds("members", "email", "ada", is("tenant_id", "2"), isNull("deleted_at")))
                .isFalse();
        assertThat(finds("members", "email", "ada", is("tenantId", "2"), isNotNull("deletedAt")))
                .isTrue();
        assertThat(finds("members", "email", "ada", is("active", "false"), isNot("status", "closed")))
                .isFalse();
        assertThat(finds("members", "email", "ada", isNot("status", "open"), isNot("status", "closed")))
                .isFalse();
    }

    @Test
    void anyColumnMayBeTestedForNull() {
        assertThat(finds("members", "email", "ada", isNull("extras"))).isTrue();
        assertThat(finds("members", "email", "ada", isNotNull("extras"))).isFalse();
    }

    @Test
    void wrongNamesAndLiteralsAreRefusedAtStartup() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> finds("members", "email", "ada", isNull("delted_at")))
                .withMessageContaining("Did you mean \"deleted_at\"?");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> lookups.column("membres", "email", null))
                .withMessageContaining("Did you mean \"members\"?");
        assertCannotHold("INT", "abc", "1.5", "");
        assertCannotHold("BOOLEAN", "maybe");
        assertCannotHold("DATE", "2030-02-30");
    }

    @Test
    void queriesThatDifferInTheirConditionsShareAStatement() {
        FilteredColumn column = lookups.filteredColumn("members", "email", "id", List.of(is("tenant_id", null)));
        database.statements.clear();

        List<Integer> found = matched(
                column,
                List.of(
                        query("bob", is("tenant_id", 1)),
                        query("bob", is("tenant_id", 2)),
                        query("ada", is("tenant_id", "1")),
                        query("cy", isNull("tenant_id")),
                        query("ada", isNull("tenant_id")),
                        query("cy", is("tenant_id", "1 OR 1=1")),
                        new FilteredQuery("ada", 1, List.of(is("tenant_id", 1))),
                        new FilteredQuery("ada", 1, List.of(is("tenant_id", 2)))));

        assertThat(found).containsExactly(1, 2, 3, 7);
        assertThat(database.statements).singleElement().asString().doesNotContain("'", "OR 1");
    }

    @Test
    void thousandValuesOfOneTenantTakeFourStatements() {
        FilteredColumn column = lookups.filteredColumn("members", "id", "id", List.of(is("tenant_id", null)));
        database.statements.clear();

        List<FilteredQuery> queries = IntStream.range(0, 1000)
                .mapToObj(id -> new FilteredQuery(id, 3, List.of(is("tenant_id", 2))))
                .toList();

        assertThat(matched(column, queries)).containsExactly(2);
        assertThat(database.statements).hasSize(4);
    }

    @Test
    void batchOfMixedConditionsAnswersAsPlainSqlDoesWithinTheParameterLimit() {
        FilteredColumn column = lookups.filteredColumn(
                "members", "email", "id", List.of(is("tenant_id", null), isNot("id", null), isNot("status", "shut")));
        Random random = new Random(1);
        List<FilteredQuery> queries = new ArrayList<>();
        List<Integer> expected = new ArrayList<>();
        for (int i = 0; i < 600; i++) {
            String email = List.of("ada", "bob", "cy").get(random.nextInt(3));
            int tenant = random.nextInt(3);
            int ignored = random.nextInt(4);
            int other = i % 5 == 0 ? random.nextInt(3) : i;
            queries.add(new FilteredQuery(
                    email, ignored, List.of(is("tenant_id", tenant), isNot("id", other), isNot("status", "shut"))));
            String plain = "SELECT id FROM members WHERE email = ? AND tenant_id = ? AND id NOT IN (?, ?)"
                    + " AND status <> 'shut'";
            if (!jdbc.queryForList(plain, email, tenant, ignored, other).isEmpty()) {
                expected.add(i);
            }
        }
        database.statements.clear();

        assertThat(matched(column, queries)).isNotEmpty().isEqualTo(expected);
        assertThat(database.statements)
                .hasSize(4)
                .allMatch(sql -> sql.chars().filter(c -> c == '?' || c == '$').count() <= 999);
    }

    @Test
    void lookupSeesItsTransaction() {
        String table = table("INT");
        Lookups.Column column = lookups.column(table, "v", null);

        assertThatExceptionOfType(UnsupportedOperationException.class)
                .isThrownBy(() -> database.inTransaction(() -> {
                    database.execute("INSERT INTO " + table + " (v) VALUES (5)");
                    assertThat(found(column, 4, 5)).containsExactly(1);
                    throw new UnsupportedOperationException("Roll back.");
                }));
        assertThat(found(column, 4, 5)).isEmpty();
    }

    @Test
    void failingDatabaseIsNoVerdict() {
        String table = table("VARCHAR(9)");
        Lookups.Column column = lookups.column(table, "v", null);
        jdbc.execute("DROP TABLE " + table);

        assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> found(column, "a"));
        assertThatExceptionOfType(DataAccessException.class).isThrownBy(() -> found(column, "a", "b"));
    }

    /** The database's plan for the statement of a batch for two tenants, among many rows of others. */
    String planForTwoTenants(String explain) {
        jdbc.execute("CREATE TABLE crowd (tenant_id INT, email VARCHAR(40), note VARCHAR(9))");
        jdbc.execute("CREATE INDEX crowd_of_tenant ON crowd (tenant_id, email)");
        List<String> rows = IntStream.range(0, 5000)
                .mapToObj(i -> "(" + i % 500 + ", 'user" + i / 500 + "', 'x')")
                .toList();
        jdbc.execute("INSERT INTO crowd VALUES " + String.join(", ", rows));
        FilteredColumn column =
                lookups.filteredColumn("crowd", "email", null, List.of(is("tenant_id", null), isNotNull("note")));
        database.statements.clear();
        assertThat(matched(
                        column,
                        List.of(
                                query("user1", is("tenant_id", 1), isNotNull("note")),
                                query("user2", is("tenant_id", 2), isNotNull("note")))))
                .containsExactly(0, 1);
        String sql = database.statements.get(0).replaceAll("\\$\\d+", "?");
        return jdbc.queryForList(explain + " " + sql, "user1", "user2", 1, "user1", 2, "user2")
                .toString();
    }
}
