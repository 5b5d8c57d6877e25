package dev.portcullis.messages;

import static dev.portcullis.messages.Faults.causes;
import static dev.portcullis.messages.Faults.codes;
import static dev.portcullis.messages.Faults.innermost;
import static dev.portcullis.messages.Faults.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Conformance;
import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;

class ClosestBranchTest {
    private static final Validator WEBHOOKS = jsonSchema("""
            {'oneOf': [{'$ref': '#/$defs/issues'}, {'$ref': '#/$defs/stars'}, {'$ref': '#/$defs/push'}],
             '$defs': {
              'base': {'type': 'object', 'required': ['sender'], 'properties': {'sender': {'type': 'string'}}},
              'issue': {'allOf': [{'$ref': '#/$defs/base'}], 'required': ['issue', 'action'],
                        'properties': {'issue': {'required': ['id'], 'properties': {'id': {'type': 'integer'}}}}},
              'issues': {'oneOf': [
                {'allOf': [{'$ref': '#/$defs/issue'}, {'properties': {'action': {'type': 'string', 'enum': ['opened']}}}]},
                {'allOf': [{'$ref': '#/$defs/issue'}, {'properties': {'action': {'const': 'deleted'}}}]},
                {'allOf': [{'$ref': '#/$defs/issue'}], 'required': ['label', 'by'],
                 'properties': {'action': {'const': 'labeled'}, 'label': {'enum': ['bug', 'idea']}}}]},
              'stars': {'allOf': [{'$ref': '#/$defs/base'}], 'required': ['action', 'at'], 'oneOf': [
                {'properties': {'action': {'enum': ['created']}, 'at': {'type': 'string'}}},
                {'properties': {'action': {'enum': ['deleted']}, 'at': {'type': 'null'}}}]},
              'push': {'allOf': [{'$ref': '#/$defs/base'}], 'required': ['ref'], 'properties': {'ref': {'type': 'string'}}}}}
            """);

    private static Validator jsonSchema(String schema) {
        return Schema.jsonSchema(json(schema)).compile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {'action': 'opened', 'sender': 's', 'issue': {'id': 'x'}}; issue.id:integer
            {'action': 'labeled', 'sender': 's', 'issue': {'id': 1}}; label:required by:required
            {'action': 'labeled', 'sender': 's', 'issue': {'id': 1}, 'label': 'x', 'by': 1}; label:in[bug, idea]
            {'action': 'deleted', 'sender': 's', 'issue': {}}; issue.id:required
            {'action': 'deleted', 'sender': 's', 'at': 1}; at:in[null]
            {'action': 'created', 'sender': 's', 'issue': {'id': 1}}; at:required
            {'action': 'shut', 'sender': 's', 'issue': {'id': 1}}; action:in[opened, deleted, labeled, created]
            {'action': 7, 'sender': 's'}; action:in[opened, deleted, labeled, created]
            {'action': null}; action:in[opened, deleted, labeled, created]
            {'sender': 's', 'issue': {'id': 1}}; action:required
            {'sender': 's', 'ref': 1}; ref:string
            'text'; :map
            """)
    void aTagChoosesAmongChoicesOfChoices(String data, String expected) {
        List<Violation> violations = WEBHOOKS.validate(json(data)).violations();

        assertThat(codes(violations)).isEqualTo(":one_of");
        assertThat(causes(violations)).isEqualTo(expected);
    }

    @Test
    void theMessageForAMissingOrUnknownTagListsTheLegalOnes() {
        for (String data : List.of("{'issue': {}}", "{'issue': {}, 'action': 'shut'}")) {
            assertThat(WEBHOOKS.validate(json(data)).violations().get(0).causes())
                    .singleElement()
                    .extracting(Violation::message)
                    .asString()
                    .contains("opened", "deleted", "labeled", "created");
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {'required': ['iban']}, {'required': ['pan'], 'properties': {'pan': {'type': 'string'}}}; {'pan': 5}; pan:string
            {'required': ['iban']}, {'required': ['pan', 'cvc', 'until']}; {'pan': 5}; cvc:required until:required
            {'required': ['a', 'b']}, {'required': ['c']}; {}; c:required
            {'required': ['a']}, {'required': ['b'], 'properties': {'unit': {'enum': ['m', 'km']}}}; {'b': 1, 'unit': 'x'}; unit:in[m, km]
            {'required': ['a'], 'properties': {'u': {'enum': ['m', 'km']}}}, {'required': ['b'], 'properties': {'u': {'enum': ['g', 'kg']}}}; {'b': 1, 'u': 'x'}; u:in[g, kg]
            {'required': ['a']}, {'required': ['b'], 'properties': {'v': {'const': 1}}}; {'b': 1, 'v': 2}; v:in[1]
            {'required': ['a', 'b', 'c']}, {'required': ['d'], 'properties': {'t': {'const': 1}}}; {'a': 1, 'b': 1, 't': 1}; d:required
            {'properties': {'t': {'enum': [1, 2]}}, 'required': ['t', 'a']}, {'properties': {'t': {'enum': [3, 4]}}, 'required': ['t', 'b']}; {'t': 4, 'a': 1}; b:required
            {'properties': {'t': {'anyOf': [{'const': 1}, {'const': 2}]}}}, {'properties': {'t': {'const': 3}}}; {'t': 4}; t:in[1, 2, 3]
            {'properties': {'m': {'properties': {'t': {'const': 1}}}}}, {'properties': {'m': {'properties': {'t': {'const': 2}}}, 'a': false}}; {'m': {'t': 2}, 'a': 1}; a:prohibited
            {'prefixItems': [{'const': 'add'}]}, {'prefixItems': [{'const': 'neg'}, {'type': 'number'}]}; ['neg', 'x']; 1:numeric
            {'prefixItems': [{'const': 'add'}]}, {'prefixItems': [{'const': 'neg'}]}; ['mul']; 0:in[add, neg]
            {'const': 'a'}, {'const': 'b'}, {'anyOf': [{'enum': ['b', 'c']}, {'type': 'null'}]}; 'x'; :in[a, b, c, null]
            {'type': 'string', 'const': 'a'}, {'type': 'integer', 'const': 1}; true; :in[a, 1]
            {'const': 'auto'}, {'const': 'none'}, {'type': 'integer', 'minimum': 1}; 0; :min
            {'const': 'auto'}, {'const': 'none'}, {'type': 'integer', 'minimum': 1}; 'x'; :in[auto, none]
            {'type': 'null'}, {'type': 'string'}; 1; :string
            {'type': 'string'}, {'type': 'integer'}; 1.5; :integer
            {'type': 'string'}, {'anyOf': [{'type': 'boolean'}, {'type': 'array', 'minItems': 1}]}; []; :min
            {'items': {'type': 'string'}}, {'items': {'type': 'object', 'required': ['a']}}; [{}]; 0.a:required
            {'properties': {'a': true}, 'additionalProperties': false}, {'additionalProperties': {'type': 'string'}}; {'a': 'x', 'b': 'x', 'c': 1}; c:string
            {'required': ['run'], 'properties': {'shell': {'const': 'sh'}}}, {'required': ['uses'], 'properties': {'uses': true, 'with': true}, 'additionalProperties': false}; {'uses': 1, 'with': 1, 'shell': 'sh'}; shell:prohibited
            {'properties': {'t': {'const': 'a'}}}, {'properties': {'t': {'const': 'b'}}}, {'properties': {'t': {'pattern': '^x-'}}, 'required': ['c']}; {'t': 'x-1'}; c:required
            {'properties': {'t': {'const': 'a'}}}, {'properties': {'t': {'const': 'b'}}}, {'properties': {'t': {'pattern': '^x-'}}, 'required': ['c']}; {'t': 'y'}; t:in[a, b]
            {'properties': {'t': {'const': 'a'}}}, {'properties': {'t': {'const': 'b'}}}, {'properties': {'t': {'not': {'enum': ['a', 'b']}}}, 'required': ['c', 'd']}; {'t': 'y'}; c:required d:required
            {'properties': {'t': {'const': 'a'}}}, {'properties': {'t': {'const': 'b'}}}, {'properties': {'t': {'type': 'string'}}, 'required': ['c', 'd']}; {'t': 'y'}; t:in[a, b]
            {'type': 'string', 'maxLength': 0}, {'type': 'string', 'pattern': '^[0-9]+$'}; '2x'; :regex
            {'type': 'array', 'maxItems': 0}, {'type': 'array', 'items': {'required': ['a']}}; [{}]; 0.a:required
            {'enum': ['a', 'b']}, {'type': 'array'}; 3; :in[a, b]
            false, {'type': 'string'}; 1; :string
            """)
    void jsonSchemaGoesByTagThenByTypeThenByWhatMatched(String branches, String data, String expected) {
        for (String keyword : List.of("anyOf", "oneOf")) {
            Validator validator = jsonSchema("{'" + keyword + "': [" + branches + "]}");

            assertThat(causes(validator.validate(json(data)).violations())).isEqualTo(expected);
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            any_of:(email),(numeric|min:10000); 5; a:min
            any_of:(email),(numeric|min:10000); '5'; a:min
            any_of:(numeric|min:10000),(email); 'ann@'; a:email
            one_of:(uuid),(url),(integer|between:1,9|even); 11; a:between a:even
            any_of:(starts_with:x),(integer|min:10); 5; a:min
            any_of:(integer),(date); '2030-13-01'; a:date
            any_of:(ip),(list|min:2); [1]; a:min
            any_of:(in:none),(email); 'ann@'; a:email
            any_of:(size:0),(uuid); 'abc'; a:uuid
            any_of:(in:a,b),(in:c); 'x'; a:in[a, b, c]
            any_of:(trim|email),(trim|integer|min:10); ' 5'; a:min
            any_of:(boolean),(any_of:(email),(integer|max:3)); 5; a:max
            """)
    void aFormatImpliesAKindOfValue(String rules, String value, String expected) {
        Result result = Schema.rules("a=" + rules).compile().validate(json("{'a': " + value + "}"));

        assertThat(causes(result.violations())).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {'kind': 'card', 'iban': 'x'}; pay.pan:required pay.iban:prohibited
            {'kind': 'cash'}; pay.kind:in[bank, card]
            {'pan': '1'}; pay.kind:required
            """)
    void aCerberusSchemaHasTagsToo(String pay, String expected) {
        for (String more : List.of("", ", 'note': {'default': ''}")) {
            Map<String, ?> schema = Conformance.JSON.convertValue(
                    json("""
                    {'pay': {'type': 'dict', 'oneof_schema': [
                      {'kind': {'required': true, 'allowed': ['bank']}, 'iban': {'required': true}%s},
                      {'kind': {'required': true, 'allowed': ['card']}, 'pan': {'required': true}}]}}
                    """.formatted(more)), new TypeReference<Map<String, Object>>() {});
            Result result = Schema.cerberus(schema).compile().validate(json("{'pay': " + pay + "}"));

            assertThat(causes(result.violations())).isEqualTo(expected);
        }
    }

    @Test
    void aBranchIsNoCloserForReportingOnlyItsMissingTag() {
        Validator validator = jsonSchema("""
                {'oneOf': [
                  {'oneOf': [
                    {'required': ['do'], 'properties': {'do': {'const': 'add'}, 'team': true}, 'additionalProperties': false},
                    {'required': ['do'], 'properties': {'do': {'const': 'cut'}, 'team': true}, 'additionalProperties': false}]},
                  {'properties': {'team': true}, 'additionalProperties': false}]}
                """);

        assertThat(causes(validator.validate(json("{'team': 1, 'typo': 1}")).violations()))
                .isEqualTo("typo:prohibited");
    }

    @Test
    void norForHavingMoreFaultsThanAreListed() {
        Validator validator = jsonSchema("""
                {'anyOf': [
                  {'properties': {'a': {'items': {'type': 'string'}}}, 'additionalProperties': false},
                  {'properties': {'a': {'items': {'type': 'integer'}}}, 'additionalProperties': false}]}
                """);

        assertThat(causes(validator
                        .validate(Map.of("a", Collections.nCopies(20, 1), "typo", 1))
                        .violations()))
                .isEqualTo("typo:prohibited");
    }

    @Test
    void aCauseThatListsTheTagsHasTheSchemaPathOfItsChoice() {
        Schema schema = Schema.cerberus(Map.of(
                "a", Map.of("anyof", List.of(Map.of("allowed", List.of(1)), Map.of("allowed", List.of(2))))));

        assertThat(innermost(schema.compile().validate(Map.of("a", 3)).violations()))
                .extracting(Violation::schemaPath)
                .containsExactly("a.anyof");
    }

    @Test
    void theOuterTagOfTwoIsBelievedFirst() {
        Validator validator = jsonSchema("""
                {'oneOf': [
                  {'oneOf': [{'properties': {'do': {'const': 'open'}, 'on': {'const': 'door'}}},
                             {'properties': {'do': {'const': 'lock'}, 'on': {'const': 'door'}}}]},
                  {'oneOf': [{'properties': {'do': {'const': 'open'}, 'on': {'const': 'tap'}}},
                             {'properties': {'do': {'const': 'heat'}, 'on': {'const': 'tap'}}}]}]}
                """);

        assertThat(causes(
                        validator.validate(json("{'on': 'door', 'do': 'heat'}")).violations()))
                .isEqualTo("do:in[open, lock]");
        assertThat(causes(
                        validator.validate(json("{'on': 'lamp', 'do': 'heat'}")).violations()))
                .isEqualTo("on:in[door, tap]");
    }

    @ParameterizedTest
    @CsvSource({"1", "4", "100"})
    void theCausesLeadToAFaultAtAnyDepthInThreeLevels(int depth) {
        Validator validator = jsonSchema("""
                {'anyOf': [{'type': 'integer', 'minimum': 1},
                           {'type': 'object', 'required': ['x', 'y'], 'properties': {'next': {'$ref': '#'}}},
                           {'type': 'object', 'required': ['next'], 'properties': {'next': {'$ref': '#'}}}]}
                """);
        Object data = 0;
        for (int i = 0; i < depth; i++) {
            data = Map.of("next", data);
        }

        List<Violation> violations = validator.validate(data).violations();

        assertThat(innermost(violations)).singleElement().satisfies(cause -> {
            assertThat(cause.pointer()).isEqualTo("#" + "/next".repeat(depth));
            assertThat(cause.code()).isEqualTo("min");
        });
        assertThat(levels(violations)).isLessThanOrEqualTo(1 + 3);
    }

    private static int levels(List<Violation> violations) {
        return violations.stream()
                .mapToInt(each -> 1 + levels(each.causes()))
                .max()
                .orElse(0);
    }

    @Test
    void theMessagesByFieldAndTheTreeHaveThoseOfTheInnermostCauses() {
        Result result = WEBHOOKS.validate(json("{'action': 'opened', 'sender': 's', 'issue': {'id': 'x'}}"));
        List<String> ofChoice = List.of(result.violations().get(0).message());
        List<String> ofCause = List.of(innermost(result.violations()).get(0).message());

        assertThat(result.messagesByField(Locale.ENGLISH)).isEqualTo(Map.of("", ofChoice, "issue.id", ofCause));
        Result.MessageTree tree = result.messageTree(Locale.ENGLISH);
        assertThat(tree.messages()).isEqualTo(ofChoice);
        assertThat(tree.fields().get("issue").fields().get("id").messages()).isEqualTo(ofCause);
    }
}
