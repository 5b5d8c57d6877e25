package dev.portcullis.internal.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Ruleset;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.Rule;
import dev.portcullis.spi.Transform;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** An application's own rule does the same under any name, even under that of a built-in rule. */
class CustomRuleNamesTest {
    private static final Check PASSES = (value, context) -> true;
    private static final Check FAILS = (value, context) -> false;
    private static final Transform UNCHANGED = value -> value;

    /** A line is a schema, with # for the custom rule, in which a built-in rule looks at the rules around it. */
    private static final List<String> SCHEMAS = """
            a=#|min:3
            a=#|in:1,true
            a=#|strict
            a=#|integer
            a=#|alpha|digits:2
            a=#|default:10
            a=#|default:null
            a=#|distinct:strict
            a=#|after:2020-01-01
            a=#|format:x,y
            a=color|#|format:hex
            a=#[string]
            a=#|nonsense
            a=#; b=same:a
            a=#; b=required_if:a,1
            a=list:#|in:1
            a=when:b,1,(#)|min:3
            a=when:b,1,(integer)|#
            a.*=#; a.0=min:3
            """.lines().toList();

    private static final List<Map<String, Object>> DOCUMENTS = Stream.of(
                    "{}",
                    "{'a':null}",
                    "{'a':'10','b':1}",
                    "{'a':'01','b':1}",
                    "{'a':'2024-01-01'}",
                    "{'a':['10','01'],'a_confirmation':1}")
            .map(CustomRuleNamesTest::json)
            .toList();

    private static final Map<String, List<String>> UNDER_OWN_NAME = SCHEMAS.stream()
            .collect(Collectors.toMap(schema -> schema, schema -> behaviour("own", unused -> PASSES, schema)));

    static Stream<String> builtInNames() {
        Catalogue catalogue = Catalogue.of(Map.of(), Set.of());
        return catalogue.names().stream()
                .filter(name -> catalogue.find(name).name().equals(name));
    }

    @ParameterizedTest
    @MethodSource("builtInNames")
    void aRuleThatReplacesABuiltInOneActsAsUnderAnyOtherName(String name) {
        Pattern used = Pattern.compile("\\b" + name + "\\b");
        for (String schema : SCHEMAS) {
            if (!used.matcher(schema).find()) {
                assertThat(behaviour(name, unused -> PASSES, schema)).as(schema).isEqualTo(UNDER_OWN_NAME.get(schema));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("builtInNames")
    void aTransformThatReplacesABuiltInRuleMayChangeAnything(String name) {
        String schema = name.equals("integer") ? "a=#|boolean" : "a=#|integer";

        assertThat(behaviour(name, unused -> UNCHANGED, schema))
                .isEqualTo(behaviour("own", unused -> UNCHANGED, schema));
    }

    @ParameterizedTest
    @MethodSource("builtInNames")
    void anExampleIsFoundWhateverArgumentsTheReplacingRuleTakes(String name) {
        Portcullis portcullis =
                Portcullis.builder().rule(name, unused -> PASSES).build();
        for (Ruleset type :
                List.of(Ruleset.of(), Ruleset.of().string(), Ruleset.of().numeric())) {
            for (String use : List.of(name, name + ":x")) {
                Schema schema = Schema.rules(Map.of("a", type.required().and(use)));

                assertThat(portcullis.example(schema, 1)).isNotNull();
            }
        }
    }

    @Test
    void aRuleObjectIsNotTakenForTheBuiltInRuleWithItsCode() {
        Schema schema =
                Schema.rules(Map.of("a", Ruleset.of().check("integer", PASSES).min(3)));

        assertThat(schema.compile().isValid(Map.of("a", "10"))).isFalse();
    }

    @Test
    void aRuleWhoseNameEndsInRegexGetsNoHintAboutPatterns() {
        assertThat(behaviour("safe_regex", unused -> PASSES, "a=#|nonsense"))
                .isEqualTo(behaviour("own", unused -> PASSES, "a=#|nonsense"));
    }

    @Test
    void theArgumentsOfARuleThatReplacesRegexAreQuotedAsAnyList() {
        Portcullis portcullis =
                Portcullis.builder().rule("regex", unused -> PASSES).build();
        Schema schema = Schema.rules(Map.of("a", Ruleset.of().rule("regex", "x,y")));

        assertThat(portcullis.toJsonSchema(schema).toString()).contains("regex:\"x,y\"");
    }

    @Test
    void aTransformNamedLikeACerberusOptionMayChangeAnything() {
        assertThat(behaviour("purge_unknown", unused -> UNCHANGED, "a=#|integer"))
                .isEqualTo(behaviour("own", unused -> UNCHANGED, "a=#|integer"));
    }

    @Test
    void aCheckNamedInIsNotTakenForTheTagOfABranch() {
        Portcullis portcullis = Portcullis.builder().check("in", FAILS).build();
        Schema schema = cerberus("{'a':{'anyof':[{'schema':{'x':'alpha|min:3'},'type':'dict'},"
                + "{'schema':{'x':'in'},'type':'dict'}]}}");

        Violation choice = portcullis
                .compile(schema)
                .validate(json("{'a':{'x':'1'}}"))
                .violations()
                .get(0);

        assertThat(choice.causes()).extracting(Violation::code).containsExactly("in");
    }

    @Test
    void aCheckNamedConfirmedDeclaresNoFieldInACerberusSchema() {
        Portcullis portcullis = Portcullis.builder().check("confirmed", PASSES).build();

        Result result = portcullis.compile(cerberus("{'a':'confirmed'}")).validate(json("{'a':1,'a_confirmation':1}"));

        assertThat(result.violations()).extracting(Violation::toString).containsExactly("a_confirmation: prohibited");
    }

    @Test
    void aCerberusKeywordUsesTheRuleThatReplacesItsOwn() {
        Portcullis portcullis = Portcullis.builder().check("string", FAILS).build();
        Schema schema = cerberus("{'a':{'type':'string'}}");

        assertThat(portcullis.compile(schema).validate(json("{'a':'text'}")).violations())
                .extracting(Violation::toString)
                .containsExactly("a: string");
    }

    @Test
    void aRulesetAndARuleMayBothHaveTheNameOfABuiltInOne() {
        Portcullis portcullis = Portcullis.builder()
                .check("email", FAILS)
                .ruleset("email", "string")
                .build();

        assertThat(portcullis
                        .compile(Schema.rules("a=email"))
                        .validate(json("{'a':1}"))
                        .violations())
                .extracting(Violation::toString)
                .containsExactly("a: string");
    }

    @Test
    void aMessageForAReplacingRuleMayUseItsParamsWhereItIsNotInUse() {
        Portcullis portcullis = Portcullis.builder()
                .check("email", PASSES.withParam("host", "x"))
                .build();
        Schema schema = Schema.rules("a=string").messages(Map.of("email", "Use :host."));

        assertThat(portcullis.compile(schema).isValid(Map.of())).isTrue();
    }

    /** The export, the verdicts and the normalized data, or the mistake, with # for the rule's name. */
    private static List<String> behaviour(String name, Rule rule, String lines) {
        Portcullis portcullis = Portcullis.builder().rule(name, rule).build();
        Schema schema = Schema.rules(lines.replace("#", name).split("; ")).unknownFields(UnknownFields.REJECT);
        return orMistake(name, () -> {
            List<String> seen = new ArrayList<>();
            seen.add(portcullis.toJsonSchema(schema).toString().replaceAll("x-rules=\\[[^\\]]*\\]", "x-rules"));
            Validator validator = portcullis.compile(schema);
            for (Object document : DOCUMENTS) {
                Result result = validator.validate(document);
                seen.add(
                        result.isValid()
                                ? JsonMapper.shared().writeValueAsString(result.data())
                                : result.violations().stream()
                                        .map(Violation::path)
                                        .toList()
                                        .toString());
            }
            return seen;
        });
    }

    private static List<String> orMistake(String name, Supplier<List<String>> behaviour) {
        try {
            return behaviour.get();
        } catch (SchemaException mistake) {
            return List.of(mistake.problem().replaceAll("\"" + name + "\\b", "\"#"), mistake.remedy());
        }
    }

    private static Schema cerberus(String schema) {
        return Schema.cerberus(json(schema));
    }

    private static Map<String, Object> json(String text) {
        return JsonMapper.shared().readValue(text.replace('\'', '"'), new TypeReference<>() {});
    }
}
