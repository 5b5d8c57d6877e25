package dev.portcullis.structured;

import static dev.portcullis.structured.Written.assertOutcome;
import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static dev.portcullis.structured.Written.map;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Guarded;
import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Ruleset;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.Context;
import java.io.IOException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What docs/coming-from.md tells the users of other libraries to write. */
class ComingFromTest {
    private static final Map<String, Class<?>> RECEIVERS = Map.of(
            "schema", Schema.class,
            "validator", Validator.class,
            "result", Result.class,
            "violation", Violation.class,
            "builder", Portcullis.Builder.class,
            "ruleset", Ruleset.class,
            "check", Check.class,
            "context", Context.class,
            "guarded", Guarded.class);

    private static String page() throws IOException {
        return Files.readString(Path.of("..", "docs", "coming-from.md")).replace("\\|", "|");
    }

    @Test
    void everyMethodThatThePageNamesExists() throws IOException {
        List<MatchResult> calls =
                Pattern.compile("`(\\w+)\\.(\\w+)\\(").matcher(page()).results().toList();

        assertThat(calls)
                .isNotEmpty()
                .allSatisfy(call -> assertThat(RECEIVERS
                                .get(call.group(1).toLowerCase(Locale.ROOT))
                                .getMethods())
                        .extracting(Method::getName)
                        .contains(call.group(2)));
    }

    /** The rules are those of the field a, and the other fields are the same in each case. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            required_if:type,folder; 'x'; ''; required_if
            list:string; ['x']; [1]; string
            dict:name,price; {name: 1}; {other: 1}; map
            date:%d.%m.%Y; '29.02.2024'; '2024-02-29'; date
            date|between:2024-01-01,2024-12-31; '2024-12-31'; '2025-01-01'; between
            before:today; '2000-01-01'; '2999-01-01'; before
            contains:milk,100; ['milk', 100]; ['milk']; contains
            contains_one_of:tea,milk; 'green tea'; {water: 1}; contains_one_of
            re:[a-z]+; 'ab'; 'ab1'; regex
            dict; {}; []; map
            hex; 'fff'; 'ggg'; hex
            entries:2; [1, 2]; [1]; entries
            any_of:required|email,required|numeric; 5; 'x'; any_of
            when:role,admin,(required); 1; ''; required
            key_of:menu; 'tea'; 'milk'; key_of
            str|strip|lower|in:yes,no; ' YES '; 'maybe'; in
            int|strict; 1; '1'; integer
            list[str,int]; ['x', 1]; [true]; any_of
            list|unique; [1, 2]; [1, 1]; distinct
            color|format:hex; '#fff'; 'red'; color
            str|length:20; 'abcdefghijklmnopqrst'; 'abc'; size
            int|digits:10; 1234567890; 123; digits
            int|between:1,100; '100'; 101; between
            in:a,b; 'a'; 'c'; in
            doesnt_contain:spam; ['ham']; 'more spam'; doesnt_contain
            when:role,admin,(in:full,read); 'read'; 'none'; in
            phone:national,GB; '020 7946 0958'; '12'; phone
            required|string|between:3,20; 'abc'; 'ab'; between
            list:integer; [1]; ['x']; integer
            integer|between:0,9|default:0; null; 10; between
            integer|min:0; '0'; -1; min
            numeric|between:0,1; '0.5'; 2; between
            id_card:cn; '11010519491231002X'; '1'; id_card
            regex:[a-zA-Z]\\w{3,15}; 'a_b1'; '1abc'; regex
            regex:[!-~]{6,16}; 'a$b%c1'; 'a b c d'; regex
            any_of:(url),(hostname); 'example.com'; 'example.com/a'; any_of
            string|in:S,M,L|default:M; null; 'XL'; in
            integer|gt:10|lt:100; 11; 100; lt
            multiple_of:3; 9; 10; multiple_of
            regex:/^a/; 'abc'; 'ba'; regex
            set; [1, 2]; [1, 1]; set
            regex:/^[a-z]+/; 'ab1'; '1ab'; regex
            date:%d-%b-%Y; '01-Jan-2021'; '2021-01-01'; date
            date_format:yyyy-M-d; '2023-1-6'; '6.1.2023'; date_format
            alpha:ascii; 'Zoe'; 'Zoë'; alpha
            after_or_equal:2023-12-25|before:2023-12-26; '2023-12-25T10:00'; '2023-12-26'; before
            enum:java.time.Month; 'MAY'; 'May'; enum
            email|msg:text; 'a@example.com'; 'a'; email
            starts_with:"a|b"; 'a|bc'; 'ac'; starts_with
            re:(cat|dog); 'dog'; 'cow'; regex
            int|strict|even; 2; '2'; integer
            phone:national,CN; '13800138000'; '1'; phone
            """)
    void aSpellingOnThePageMeansWhatTheOtherLibrarysDoes(String rules, String passes, String fails, String code)
            throws IOException {
        Validator validator = Schema.rules("a=" + rules).compile();
        String others = "{type: 'folder', role: 'admin', menu: {tea: 1}, a: ";

        assertThat(page()).contains("`" + rules + "`");
        assertOutcome(validator, others + passes + "}", "valid");
        assertThat(validator.validate(data(others + fails + "}")).violations())
                .extracting(Violation::code)
                .containsExactly(code);
    }

    @Test
    void theRuleStringsThatLookTheSameHaveTheirOutcomes() throws IOException {
        List<MatchResult> rows = Pattern.compile("(?m)^\\| `(\\w+=[^`]*)` \\| `(\\{[^`]*)` \\| `([^`]*)` \\|")
                .matcher(page())
                .results()
                .toList();

        assertThat(rows)
                .hasSizeGreaterThan(5)
                .allSatisfy(row -> assertOutcome(Schema.rules(row.group(1)).compile(), row.group(2), row.group(3)));
    }

    @Test
    void valuesAreTransformedUnderAConditionAndItemsAreJudgedByPath() {
        Validator names = Schema.rules("a=when:role,admin,(upper)").compile();

        assertOutcome(names, "{role: 'admin', a: 'x'}", "{role: 'admin', a: 'X'}");
        assertOutcome(names, "{role: 'guest', a: 'x'}", "{role: 'guest', a: 'x'}");
        assertOutcome(Schema.rules("*=integer|between:1,9").compile(), "[1, 10]", "1:between");
        assertOutcome(Schema.rules("0=in:header", "1=integer").compile(), "['x', 'y']", "0:in 1:integer");
    }

    @Test
    void aPositionWithoutANameBindsByItsIndex() {
        record Supplier(@JsonProperty("0") String name, String country) {}
        Validator validator =
                cerberus("{type: 'list', items: [{}, {name: 'country'}]}").compile();

        assertThat(validator.validate(List.of("Mill", "Norway")).as(Supplier.class))
                .isEqualTo(new Supplier("Mill", "Norway"));
    }

    @Test
    void aStructuredSchemaTakesMessagesByPathAndCode() {
        Validator validator = cerberus("{params: {schema: {count: {type: 'integer'}, size: {allowed: [7, 8]}}}}")
                .messages(Map.of("params.count.integer", ":input is no :attribute.", "in", "Choose from :values."))
                .compile();

        assertThat(validator.validate(data("{params: {count: 'x', size: 1}}")).messagesByField(Locale.ENGLISH))
                .isEqualTo(data("{'params.count': ['x is no count.'], 'params.size': ['Choose from 7, 8.']}"));
    }

    @Test
    void anObjectIsPerfectedWithoutBeingChecked() {
        Validator validator = Schema.rules("name=required", "age=integer", "size=default:M")
                .fillAndDrop()
                .compile();

        assertThat(validator.normalize(data("{height: 67}"))).isEqualTo(data("{name: null, age: null, size: 'M'}"));
        assertOutcome(validator, "{name: null, age: null, size: 'M'}", "name:required");
    }

    @Test
    void aJsonSchemasDefaultsAreFilledIn() {
        Validator validator = Schema.jsonSchema(
                        map("{properties: {a: {default: {b: 1}, properties: {b: {default: 2}, c: {default: 3}}}}}"))
                .compile();

        assertOutcome(validator, "{}", "{a: {b: 1, c: 3}}");
        assertOutcome(validator, "{a: {}}", "{a: {b: 2, c: 3}}");
    }
}
