package dev.portcullis.structured;

import static dev.portcullis.structured.Written.assertOutcome;
import static dev.portcullis.structured.Written.cerberus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Ruleset;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.RuleNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A rule's name may be written in each way that Laravel reads. */
class RuleSpellingsTest {
    private final List<String> doubts = new ArrayList<>();
    private final Portcullis.Builder builder =
            Portcullis.builder().onDoubtfulRule(doubt -> doubts.add(doubt.problem()));

    private Validator compile(String... lines) {
        return builder.build().compile(Schema.rules(lines));
    }

    @Test
    void everyBuiltInRuleIsFoundInEverySpelling() {
        Settings settings = SchemaCompiler.of(builder.build()).settings();
        RuleNames names = new RuleNames(settings);

        assertThat(settings.catalogue().names()).isNotEmpty().allSatisfy(name -> {
            String studly = Pattern.compile("(?:^|_)(.)")
                    .matcher(name)
                    .replaceAll(word -> word.group(1).toUpperCase(Locale.ROOT));
            assertThat(List.of(
                            studly,
                            name.charAt(0) + studly.substring(1),
                            name.toUpperCase(Locale.ROOT),
                            name.replace('_', '-'),
                            name.replace('_', ' '),
                            name.replace("_", "")))
                    .extracting(names::registered)
                    .containsOnly(name);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            Required|RequiredIf:b,1; required|required_if:b,1; ''; required
            RequiredIf:b,1; required_if:b,1; null; required_if
            Digits_Between:2,3; digits_between:2,3; 1; digits_between
            Int|Max:3; integer|max:3; '4'; max
            NotRegex:/a|b/|Min:1; not_regex:/a|b/|min:1; 'b'; not_regex
            In:Date,Time; in:Date,Time; 'date'; in
            Color|Format:hex; color:hex; 'red'; color
            List[Str,Int]|Max:1; list[str,int]|max:1; [1, 2]; max
            When:b,1,(Required|Email); when:b,1,(required|email); 'x'; email
            AnyOf:(Uuid),(AllOf:(Int),(Min:5)); any_of:(uuid),(all_of:(int),(min:5)); 4; any_of
            AnyOf:Required|Email,Required|Numeric; any_of:(required|email),(required|numeric); 'x'; any_of
            any_of:max:3,Email; any_of:(max:3),(email); 'abcd'; any_of
            """)
    void anotherSpellingHasTheSameCodeAndExport(String spelled, String plain, String fails, String code) {
        assertOutcome(compile("a=" + spelled), "{b: 1, a: " + fails + "}", "a:" + code);
        assertThat(Schema.rules("a=" + spelled).toJsonSchema())
                .isEqualTo(Schema.rules("a=" + plain).toJsonSchema());
        assertThat(doubts).isEmpty();
    }

    @Test
    void itIsReadWhereverRulesAre() {
        record Tag(@Rules("AlphaDash") String a) {}
        Portcullis portcullis = builder.ruleset("tag_name", "AlphaDash").build();

        assertThat(List.of(
                        Schema.type(Tag.class),
                        Schema.rules("a=TagName"),
                        Schema.rules(Map.of("a", Ruleset.of().rule("AlphaDash", "ascii"))),
                        Schema.rules(Map.of("a", List.of(List.of("AlphaDash", "ascii")))),
                        cerberus("{a: 'AlphaDash'}"),
                        cerberus("{a: {check_with: 'AlphaDash'}}")))
                .allSatisfy(schema -> assertOutcome(portcullis.compile(schema), "{a: 'x y'}", "a:alpha_dash"));
        assertOutcome(cerberus("{a: 'Confirmed'}").compile(), "{a: 1, a_confirmation: 1}", "valid");
    }

    @Test
    void aMessageAfterGroupsIsTheFields() {
        assertThat(compile("a=AnyOf:Email,Numeric|Msg:Give one, Email or Numeric.")
                        .validate(Map.of("a", "x"))
                        .violations()
                        .get(0)
                        .message())
                .isEqualTo("Give one, Email or Numeric.");
    }

    @Test
    void theApplicationsOwnNameWins() {
        builder.check("Email", (value, context) -> value.equals("own")).ruleset("Required", "integer");

        assertOutcome(compile("a=Email", "b=email", "c=Required"), "{a: 'x', b: 'own'}", "a:Email b:email");
        assertOutcome(compile("a=EMAIL"), "{a: 'own'}", "a:email");
    }

    @Test
    void theApplicationsRulesHaveOtherSpellingsToo() {
        builder.check("is_odd", (value, context) -> (Integer) value % 2 != 0)
                .check("isOdd", (value, context) -> true)
                .check("alpha_num", (value, context) -> false);

        assertOutcome(compile("a=IsOdd", "b=AlphaNum"), "{a: 2, b: 'x'}", "a:is_odd b:alpha_num");
        assertThatThrownBy(() -> compile("a=ISODD")).hasMessageContaining("There is no rule \"ISODD\"");
    }

    @Test
    void aDisabledRuleStaysUnknown() {
        builder.disable("regex");

        assertThatThrownBy(() -> compile("a=Regex:x")).isInstanceOf(SchemaException.class);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            any_of:in:Text,Date,integer; Date
            any_of:starts_with:a,URL,integer; URL1
            any_of:regex:a,Email; a,Email
            any_of:sortable:name,Title; Title
            """)
    void anArgumentInAChoiceStaysOne(String rules, String passes) {
        assertOutcome(compile("a=" + rules), "{a: '" + passes + "'}", "valid");
        assertThat(doubts).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"required|msg:Send JSON|URL", "required|msg:Pick one|Size:XL"})
    void wordsInAMessageDrawNoDoubt(String rules) {
        compile("a=" + rules);

        assertThat(doubts).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            Required|Msg:Name needed|Max:3; "Max:3" is never checked
            AnyOf:In:a,b,Email; "Email" is part of the arguments
            Regex:Phone|Email; "Email" is a rule and no alternative
            In:SMS,Phone|Email; "Email" is a rule, which every listed value fails
            """)
    void aRuleThatIsLostOrGainedIsDoubtful(String rules, String words) {
        compile("a=" + rules);

        assertThat(doubts).singleElement().asString().contains(words);
    }

    @Test
    void anApplicationsOwnNameWinsOverAnAddedRuleThatIsSpelledAlike() {
        Portcullis own = Portcullis.builder().ruleset("creditCard", "size:4").build();

        assertOutcome(own.compile(Schema.rules("a=CreditCard")), "{a: '123'}", "a:size");
    }
}
