package dev.portcullis.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Ruleset;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spi.Check;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.json.JsonMapper;

/** What an application wrote before a built-in rule took a name means the same as it does with any other name. */
class AddedRuleNamesTest {
    private static final String UNUSED = "zzname";
    private static final Check SHORT = (value, context) -> value.toString().length() < 3;

    /** The ways to own a name. The first is to have it only as text. */
    private static final List<BiConsumer<Portcullis.Builder, String>> OWNERS = List.of(
            (builder, name) -> builder.fastPath(false),
            (builder, name) -> builder.check(name, SHORT),
            (builder, name) -> builder.rule(name, arguments -> SHORT.withParam("given", arguments.all())),
            (builder, name) -> builder.check(name, SHORT.withMessage("Not a short one.")),
            (builder, name) -> builder.transform(name, value -> "x"),
            (builder, name) -> builder.ruleset(name, "string|max:2"));

    private static final List<Function<String, Schema>> SCHEMAS = Stream.concat(
                    """
                    a=required|#
                    a=#:x,13
                    a=#|max:2
                    a=#|max:PT1H
                    a=list:#
                    a=any_of:in:city,#
                    a=any_of:in:city,#,town|string,integer
                    a=any_of:integer,starts_with:x,#:y
                    a=any_of:integer,regex:city,#
                    a=any_of:integer,regex:/city/,#
                    a=any_of:integer,default:city,#
                    a=any_of:integer,required_with:b,#
                    a=any_of:integer,color|format:hex,#
                    a=any_of:integer,#
                    a=regex:city|#
                    a=in:city|#
                    a=integer|msg:Send a city|#
                    a=integer|msg:Send a city|#:DE
                    #=required|integer""".lines().<Function<String, Schema>>map(line -> name -> Schema.rules(line.replace("#", name))),
                    Stream.of(
                            name -> Schema.rules("a=" + name).messages(Map.of(name, "Own words.")),
                            name -> Schema.rules(name + "=required")
                                    .labels(Map.of(name, "own label"))
                                    .messages(Map.of(name + ".required", "Give :attribute.")),
                            name -> Schema.rules(Map.of("a", Ruleset.of().check(name, SHORT))),
                            name -> Schema.cerberus(Map.of("a", Map.of(name, true))),
                            name -> Schema.cerberus(Map.of("a", Map.of(name, "x"))),
                            name -> Schema.cerberus(Map.of("a", Map.of("check_with", name))),
                            name -> Schema.cerberus(Map.of("a", Map.of("coerce", name))),
                            name -> Schema.cerberus(Map.of("a", Map.of("type", name))),
                            name -> Schema.cerberus(Map.of(name, Map.of("type", "integer"))),
                            name -> Schema.cerberus(
                                    Map.of("a", name),
                                    Map.of("rules_set_registry", Map.of(name, Map.of("type", "integer"))))))
            .toList();

    static Stream<String> addedNames() {
        return Catalogue.of(Map.of(), Set.of()).names().stream().filter(Catalogue::isAdded);
    }

    @Test
    void onlyLaterRulesCountAsAdded() {
        assertThat(addedNames()).contains("country", "duration").doesNotContain("email", "str", "phone");
    }

    @ParameterizedTest
    @MethodSource("addedNames")
    void aSchemaThatCompilesWithAnUnusedNameDoesTheSameWithThisOne(String name) {
        int compared = 0;
        for (int owner = 0; owner < OWNERS.size(); owner++) {
            for (int schema = 0; schema < SCHEMAS.size(); schema++) {
                String expected;
                try {
                    expected = behaviour(UNUSED, OWNERS.get(owner), SCHEMAS.get(schema));
                } catch (SchemaException neverWorked) {
                    continue;
                }
                compared++;
                assertThat(behaviour(name, OWNERS.get(owner), SCHEMAS.get(schema))
                                .replace(name, UNUSED))
                        .as("owner %d, schema %d", owner, schema)
                        .isEqualTo(expected);
            }
        }
        assertThat(compared).isGreaterThan(100);
    }

    @ParameterizedTest
    @MethodSource("addedNames")
    void anErrorThatTheApplicationRaisesGetsNoBuiltInMessage(String name) {
        assertThat(Violation.of("a", name, Map.of()).message()).isEqualTo("The a is invalid.");
    }

    @ParameterizedTest
    @MethodSource("addedNames")
    void aRuleAndARulesetStillCannotShareTheName(String name) {
        assertThatThrownBy(() -> Portcullis.builder()
                        .check(name, SHORT)
                        .ruleset(name, "string")
                        .build())
                .hasMessageContaining("both named");
    }

    @ParameterizedTest
    @MethodSource("addedNames")
    void aNameThatStaysAnArgumentOrMessageTextIsDoubtful(String name) {
        for (String rules : List.of(
                "all_of:not_in:KP,#",
                "any_of:starts_with:X,#|string,integer",
                "any_of:integer,regex:city,#",
                "any_of:integer,default:city,#",
                "any_of:integer,when:b,#,(required)",
                "integer|msg:Bad|#:72")) {
            assertThat(doubts(rules.replace("#", name)))
                    .as(rules)
                    .singleElement()
                    .asString()
                    .contains(name, "never checked");
        }
        assertThat(doubts("any_of:(in:city," + name + "),(integer)")).isEmpty();
        assertThat(doubts("any_of:in:city,\"" + name + "\",integer")).isEmpty();
    }

    @Test
    void aBareNameAfterAMessageIsDoubtful() {
        assertThat(doubts("string|msg:Bad|iban")).hasSize(1);
    }

    @Test
    void aNameThatTheRuleBeforeItCannotTakeStartsAGroup() {
        for (String rules : List.of("any_of:regex:/^X/,iban", "any_of:max:3,iban", "any_of:regex:/^X/i,iban,country")) {
            Validator validator = Schema.rules(rules).compile();

            assertThat(doubts(rules)).isEmpty();
            assertThat(List.of("X1", "NO9386011117947", "other"))
                    .map(validator::isValid)
                    .containsExactly(true, true, false);
        }
    }

    private static List<String> doubts(String rules) {
        List<String> doubts = new ArrayList<>();
        Portcullis.builder()
                .onDoubtfulRule(doubt -> doubts.add(doubt.problem()))
                .build()
                .compile(Schema.rules("a=" + rules));
        return doubts;
    }

    /** The doubts other than those about an unchecked rule, the export, and the violations or the data of some documents. */
    private static String behaviour(
            String name, BiConsumer<Portcullis.Builder, String> owner, Function<String, Schema> source) {
        List<Object> seen = new ArrayList<>();
        Portcullis.Builder builder = Portcullis.builder().onDoubtfulRule(doubt -> {
            if (!doubt.problem().endsWith("is never checked.")) {
                seen.add(doubt.problem());
            }
        });
        owner.accept(builder, name);
        Portcullis portcullis = builder.build();
        Schema schema = source.apply(name);
        Validator validator = portcullis.compile(schema);
        seen.add(portcullis.toJsonSchema(schema));
        for (Object value : List.of(name, "city", "DE", "ab", "PT2H", 7, List.of("ab", "abc"))) {
            Result result = validator.validate(Map.of("a", value));
            seen.add(result.isValid() ? JsonMapper.shared().writeValueAsString(result.data()) : "invalid");
            result.violations().forEach(each -> seen.add(List.of(each, each.params(), wordsOf(each, name))));
        }
        return seen.toString();
    }

    /** A field's label has spaces for the underscores of its name. English would also treat some names as nouns. */
    private static String wordsOf(Violation violation, String name) {
        return violation.message(Locale.GERMAN).replace(name.replace('_', ' '), name);
    }
}
