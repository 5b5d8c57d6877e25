package dev.portcullis.structured;

import static dev.portcullis.structured.Written.assertOutcome;
import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Ruleset;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.spi.Check;
import java.time.Month;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A list is several rules, or one rule with its arguments. */
class RuleListsTest {
    private final List<String> doubts = new ArrayList<>();
    private final Portcullis portcullis = Portcullis.builder()
            .onDoubtfulRule(doubt -> doubts.add(doubt.problem()))
            .rule("is", arguments -> (Check) (value, context) -> arguments.all().contains(value.toString()))
            .ruleset("short", List.of("max", 2))
            .build();

    private Validator compile(String rules) {
        return portcullis.compile(Schema.rules(map("{a: " + rules + "}")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            ['min', 3]; 'abc'; 'ab'; min
            ['Min', '3']; 3; 2; min
            ['between', 0.5, 1.5]; 1; 2; between
            ['decimal', 2]; '1.50'; '1.5'; decimal
            ['in', 'email', 'phone']; 'phone'; 'fax'; in
            ['date_format', 'EEE, d MMM yyyy']; 'Mon, 1 Jan 2024'; '2024-01-01'; date_format
            ['required', ['min', 3], ['in', 'a,b', 'c|d']]; 'a,b'; 'a,c'; in
            [['in', ' x', '"y"']]; '"y"'; 'x'; in
            [['in', ['x', 2], true]]; 2; 'y'; in
            [['regex', 'cat|email']]; 'email'; 'a@example.com'; regex
            [['array', 'id', 'email']]; {id: 1}; {other: 1}; array
            [['array', 'title', 'description']]; {title: 1}; {other: 1}; array
            [['array', 'Title']]; {Title: 1}; {other: 1}; array
            [['url', 'https']]; 'https://example.com'; 'http://example.com'; url
            [['required_if', 'b', true]]; 1; ''; required_if
            [['required_if', 'c', null]]; 1; ''; required_if
            ['any_of', ['required', 'email'], 'numeric|min:5']; 5; 4; any_of
            [['when', 'b', true, ['integer', ['min', 5]], ['email']]]; 5; 4; min
            [['in', 'required', 'max:3']]; 'max:3'; 'x'; in
            ['in', ['min', 'max']]; 'max'; 'x'; in
            ['none_of', ['in', 'x', 'y']]; 'z'; 'x'; none_of
            ['is', 7]; 7; 8; is
            [['is', 'x,y']]; 'x,y'; 'x'; is
            ['short']; 'ab'; 'abc'; max
            """)
    void aNameAndValuesAreOneRule(String rules, String passes, String fails, String code) {
        assertOutcome(compile(rules), "{b: true, c: null, a: " + passes + "}", "valid");
        assertOutcome(compile(rules), "{b: true, c: null, a: " + fails + "}", "a:" + code);
        assertThat(doubts).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            ['required|string']; 1; string
            ['url', 'required']; null; required
            [['array', 'required']]; []; required
            [['array', '', '|min:2']]; [1]; min
            [['url', 'short']]; 'https://example.com'; max
            ['nullable', ['String', 'Email']]; 'x'; email
            ['strict', 'integer']; '1'; integer
            [['is', 'required']]; ''; required
            ['re:[a-z]+|max:2']; 'abc'; max
            ['re:[a-z]+|uppercase']; 'abc'; uppercase
            ['re:[a-z]+|short']; 'abc'; max
            ['Regex:[a-z]*|Required']; ''; required
            ['regex:/a|b/|min:2']; 'a'; min
            """)
    void whatCanBeSeveralRulesIs(String rules, String fails, String code) {
        assertOutcome(compile(rules), "{a: " + fails + "}", "a:" + code);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            ['re:cat|dog']; 'dog'; 'cats'; regex
            ['required', 'Regex: cat|dog|(a|b)+ ', 'max:3']; 'ab'; 'cow'; regex
            ['re:owner|member|en|de']; 'member'; 'x'; regex
            ['re:[0-9]+|https://.+']; 'https://x'; 'x'; regex
            ['re:new|in progress|on_hold']; 'on_hold'; 'x'; regex
            ['re:urn:a|urn:b']; 'urn:b'; 'x'; regex
            ['re:[0-9]+|none|auto']; 'auto'; 'x'; regex
            ['regex:/a|b/']; 'xbx'; 'x'; regex
            ['not_regex:foo|bar']; 'baz'; 'a bar'; not_regex
            """)
    void aPatternThatIsAnEntryKeepsItsBars(String rules, String passes, String fails, String code) {
        assertOutcome(compile(rules), "{a: " + passes + "}", "valid");
        assertOutcome(compile(rules), "{a: " + fails + "}", "a:" + code);
        assertThat(doubts).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            re:sms|post|email; email
            re:CSV|JSON; JSON
            re:min|max; max
            re:[0-9]+|requird; requird
            re:[0-9]+|mx:3; mx:3
            re:[0-9]+|minlength:3; minlength:3
            re:[0-9]+|max=3; max=3
            re:[0-9]+|max 3; max 3
            re:[0-9]+|emial; emial
            re:[0-9]+|not_blank; not_blank
            re:[0-9]+|required,email; required,email
            """)
    void anAlternativeThatLooksLikeARuleIsDoubtful(String entry, String alternative) {
        assertOutcome(compile("['" + entry + "']"), "{a: '" + alternative + "'}", "valid");
        assertThat(doubts).singleElement().asString().contains("\"" + alternative + "\" is an alternative");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            ['url', 'requird']; Did you mean "required"?
            [['array', 'min:3', 'distnct']]; Did you mean "distinct"?
            ['array', 'min', 3]; is a list of its own
            ['min', 3, 'required']; takes 1 argument, but has 2
            ['required', ['mni', 3]]; Did you mean "min"?
            [['in', 'a', {b: 1}]]; cannot be of the type
            ['re:cat|dog|required']; There is no rule "dog"
            ['re:cat|dog|max:3']; There is no rule "dog"
            ['regex:/^a$/|requird']; Did you mean "required"?
            're:cat|dog'; put its alternatives in parentheses
            """)
    void noRuleBecomesAnArgumentInSilence(String rules, String words) {
        assertThatThrownBy(() -> compile(rules))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            ['in', 'x', 'y', 'required']; write in:x,y,required.
            ['not_in', 'x', 'Max:3']; "Max:3" is part of the arguments
            ['in', ['x', 'y'], ['max', 3]]; "[max, 3]" is part of the arguments
            ['different', 'nullable']; "nullable" is part of the arguments
            [['Url', 'Required']]; "Required" is part of the arguments
            [['array', 'name', 'required']]; "required" is part of the arguments
            [['is', 'x', 'sometimes']]; "sometimes" is part of the arguments
            ['none_of', ['email', 'uuid']]; is a single group
            [['any_of', [['email'], ['uuid']]]]; is a single group
            """)
    void aRuleThatIsReadAsPartOfAnotherIsDoubtful(String rules, String words) {
        List<String> reported = new ArrayList<>();
        Portcullis.builder()
                .rule("is", arguments -> (Check) (value, context) -> true)
                .onDoubtfulRule(doubt -> reported.add(doubt.getMessage()))
                .build()
                .compile(Schema.rules(map("{a: " + rules + "}")));

        assertThat(reported).singleElement().asString().contains(words);
    }

    @Test
    void aListStandsWhereverRulesDo() {
        assertThat(List.of(
                        Schema.rules(Map.of("a", new Object[] {"in", Month.MAY})),
                        Schema.rules(
                                Map.of("a", Ruleset.of(List.of("in", "MAY")).required())),
                        Schema.rules(Map.of("a", List.of("in", "MAY", Map.of("b", "string")))),
                        cerberus("{a: ['required', ['in', 'MAY', 5]]}"),
                        cerberus("{a: {rules: ['in', 'MAY', 5]}}")))
                .allSatisfy(schema -> {
                    assertOutcome(schema.compile(), "{a: 'MAY'}", "valid");
                    assertOutcome(schema.compile(), "{a: 'JUNE'}", "a:in");
                });
    }

    @Test
    void theValuesOfACerberusRuleAreNoRuleList() {
        assertOutcome(cerberus("{allowed: ['min', 3]}").compile(), "'x'", ":in");
    }
}
