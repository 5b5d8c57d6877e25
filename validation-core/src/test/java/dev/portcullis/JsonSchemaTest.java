package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What the test suite leaves open: where and how a failure is reported, defaults, options and mistakes. */
class JsonSchemaTest {
    /** Reads JSON that is written with apostrophes for quotes. */
    static JsonNode json(String text) {
        return Conformance.JSON.readTree(text.replace('\'', '"'));
    }

    private static Validator validator(String schema) {
        return Schema.jsonSchema(json(schema)).compile();
    }

    static List<String> failures(Result result) {
        return result.violations().stream()
                .map(each -> each.pointer() + " " + each.code())
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {'required': ['a', 'b']}; {}; [#/a required, #/b required]
            {'required': ['a/b', 'c.d', '*']}; {}; [#/a~1b required, #/c.d required, #/* required]
            {'items': {'properties': {'a': {'required': ['b']}}}}; [{}, {'a': {}}]; [#/1/a/b required]
            {'required': ['a'], 'additionalProperties': false}; {'b': 1}; [#/a required, #/b prohibited]
            {'allOf': [{'required': ['a']}, {'required': ['a']}]}; {}; [#/a required]
            {'dependentRequired': {'a': ['b']}}; {'a': null}; [#/b required_with]
            {'dependentSchemas': {'a': {'required': ['b']}}}; {'a': 1}; [#/b required]
            {'if': {'required': ['a']}, 'then': {'required': ['b']}, 'else': {'required': ['c']}}; {}; [#/c required]
            {'allOf': [{'properties': {'a': true}}], 'unevaluatedProperties': false}; {'a': 1, 'b': 1}; [#/b prohibited]
            {'allOf': [{'properties': {'a': {'minimum': 2}}}], 'unevaluatedProperties': false}; {'a': 1}; [#/a min]
            {'prefixItems': [true], 'items': false}; [1, 2]; [#/1 prohibited]
            {'contains': {'type': 'string'}}; [1]; [# contains]
            {'propertyNames': {'maxLength': 1}}; {'ab': 1}; [#/ab max]
            {'type': ['string', 'integer']}; true; [# any_of]
            {'type': ['string', 'null']}; true; [# string]
            {'minLength': 3, 'pattern': '^a', 'type': 'string'}; 'b'; [# min, # regex]
            {'enum': ['a'], 'type': 'string'}; 1; [# string]
            {'format': 'date-time'}; '2026-01-01'; [# date]
            {'format': 'duration'}; '1D'; [# regex]
            {'format': 'shoe-size'}; 'a'; []
            {'type': 'integer'}; '1'; [# integer]
            {'multipleOf': 0.1, 'maximum': 9007199254740992}; 9007199254740992.1; [# max]
            {'pattern': '^a$'}; 'a\\n'; [# regex]
            """)
    void eachFailureIsReportedOnceAtItsPointer(String schema, String data, String expected) {
        assertThat(failures(validator(schema).validate(json(data)))).hasToString(expected);
    }

    @Test
    void aMissingPropertyIsWordedAsTheRuleIs() {
        assertThat(validator("{'required': ['firstName']}").validate(Map.of()).violations())
                .extracting(Violation::message)
                .containsExactly("The first name is required.");
    }

    @Test
    void aFailedChoiceGivesTheCausesInItsClosestBranch() {
        Validator validator = validator("{'anyOf': [{'type': 'string'}, {'required': ['a'], 'type': 'object'}]}");

        assertThat(validator.validate(Map.of()).violations().get(0).causes())
                .extracting(Violation::pointer)
                .containsExactly("#/a");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {'properties': {'a': {'default': 1}, 'b': {'default': null}}}; {}; {'a': 1, 'b': null}
            {'properties': {'a': {'default': 1}}}; {'a': null}; {'a': null}
            {'items': {'properties': {'a': {'default': 1}}}}; [{}, {'a': 2}]; [{'a': 1}, {'a': 2}]
            {'prefixItems': [{'properties': {'a': {'default': 1}}}, {'default': 2}]}; [{}]; [{'a': 1}]
            {'additionalProperties': {'properties': {'a': {'default': 1}}}}; {'x': {}}; {'x': {'a': 1}}
            {'patternProperties': {'^x': {'properties': {'a': {'default': 1}}}}}; {'x': {}, 'y': {}}; {'x': {'a': 1}, 'y': {}}
            {'unevaluatedProperties': {'properties': {'a': {'default': 1}}}}; {'x': {}}; {'x': {'a': 1}}
            {'allOf': [{'properties': {'y': {'default': {}}, 'z': true}}], 'unevaluatedProperties': {'properties': {'a': {'default': 1}}}}; {'z': {}}; {'y': {}, 'z': {}}
            {'prefixItems': [true], 'unevaluatedItems': {'properties': {'a': {'default': 1}}}}; [{}, {}]; [{}, {'a': 1}]
            {'properties': {'x': {'properties': {'a': {'default': 1}}}}}; {}; {}
            {'properties': {'x': {'default': {}, 'properties': {'a': {'default': 1}}}}}; {}; {'x': {'a': 1}}
            {'properties': {'x': {'default': [{}], 'prefixItems': [{'properties': {'a': {'default': 1}}}]}}}; {}; {'x': [{'a': 1}]}
            {'properties': {'x': {'default': {'k': {}}, 'additionalProperties': {'properties': {'a': {'default': 1}}}}}}; {}; {'x': {'k': {'a': 1}}}
            {'properties': {'x': {'default': {'k': {}, 'l': {}}, 'patternProperties': {'k': {'properties': {'a': {'default': 1}}}}}}}; {}; {'x': {'k': {'a': 1}, 'l': {}}}
            {'properties': {'a': {'$ref': '#/$defs/a'}}, '$defs': {'a': {'default': 1}}}; {}; {'a': 1}
            {'properties': {'a': {'$ref': '#/$defs/a', 'default': 2}}, '$defs': {'a': {'default': 1}}}; {}; {'a': 2}
            {'allOf': [{'properties': {'a': {'default': 1}}}, {'properties': {'b': {'default': 2}}}]}; {}; {'a': 1, 'b': 2}
            {'properties': {'a': {'default': 1}, 'next': {'$ref': '#'}}}; {'next': {}}; {'a': 1, 'next': {'a': 1}}
            {'if': {'required': ['x']}, 'then': {'properties': {'a': {'default': 1}}}, 'else': {'properties': {'a': {'default': 2}}}}; {}; {'a': 2}
            {'oneOf': [{'required': ['x'], 'properties': {'a': {'default': 1}}}, {'properties': {'a': {'default': 2}}}]}; {}; {'a': 2}
            {'not': {'required': ['x'], 'properties': {'a': {'default': 1}}}}; {}; {}
            {'properties': {'a': {'type': 'string', 'default': 1}}, 'maxProperties': 0}; {}; {'a': 1}
            {'properties': {'a': {'default': 1}}, 'dependentRequired': {'a': ['b']}}; {}; {'a': 1}
            {'items': {'properties': {'a': {'default': 1}}}, 'uniqueItems': true}; [{}, {'a': 1}]; [{'a': 1}, {'a': 1}]
            """)
    void defaultsAreFilledAtEveryLevelAndFailNothing(String schema, String data, String expected) {
        JsonNode input = json(data);
        Result result = validator(schema).validate(input);

        assertThat(result.violations()).isEmpty();
        assertThat(Conformance.JSON.<JsonNode>valueToTree(result.data())).isEqualTo(json(expected));
        assertThat(input).isEqualTo(json(data));
    }

    @Test
    void aDefaultDoesNotSatisfyRequired() {
        Validator validator = validator("{'required': ['a'], 'properties': {'a': {'default': 1}}}");

        assertThat(failures(validator.validate(Map.of()))).containsExactly("#/a required");
        assertThat(validator.isValid(Map.of())).isFalse();
    }

    @Test
    void aDefaultThatHoldsItselfEnds() {
        assertThat(validator("{'properties': {'next': {'$ref': '#', 'default': {}}}}")
                        .validate(Map.of())
                        .data())
                .hasToString("{next={next={}}}");
    }

    @Test
    void formatsAreEnforcedUnlessSwitchedOff() {
        Map<String, Object> schema = Map.of("format", "email");

        assertThat(Schema.jsonSchema(schema).compile().isValid("a")).isFalse();
        assertThat(Schema.jsonSchema(schema, JsonSchemaOptions.defaults().formats(false))
                        .compile()
                        .isValid("a"))
                .isTrue();
    }

    @Test
    void theDraftIs2020UnlessTheSchemaSaysOtherwise() {
        String keywords = "'prefixItems': [{'type': 'string'}]}";

        assertThat(validator("{" + keywords).isValid(List.of(1))).isFalse();
        assertThat(validator("{'$schema': 'http://json-schema.org/draft-07/schema#', " + keywords)
                        .isValid(List.of(1)))
                .isTrue();
    }

    record Booking(LocalDate day, BigDecimal price, String note) {}

    @Test
    void javaObjectsAreReadAsTheirJson() {
        Validator validator = validator("""
                {'type': 'object', 'required': ['note'],
                 'properties': {'day': {'type': 'string', 'format': 'date'}, 'price': {'multipleOf': 0.01}}}
                """);

        assertThat(failures(validator.validate(new Booking(LocalDate.of(2026, 1, 2), new BigDecimal("0.001"), null))))
                .containsExactly("#/price multiple_of", "#/note required");
    }

    @Test
    void laterChangesToTheMapDoNotReachTheSchema() {
        Map<String, Object> written = new HashMap<>(Map.of("maximum", 1));
        Schema schema = Schema.jsonSchema(written);
        written.clear();

        assertThat(schema.compile().isValid(2)).isFalse();
    }

    @Test
    void anApplicationsRuleDoesNotChangeAKeyword() {
        Portcullis portcullis =
                Portcullis.builder().check("min", (value, context) -> true).build();

        assertThat(portcullis.compile(Schema.jsonSchema(Map.of("minimum", 2))).isValid(1))
                .isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {'properties': {'a': {'type': 'strng'}}}; #/properties/a/type; Did you mean "string"?
            {'minimum': '1'}; #/minimum; must be a number
            {'minLength': -1}; #/minLength; 0 or more
            {'multipleOf': 0}; #/multipleOf; greater than 0
            {'pattern': '('}; #/pattern; ECMA-262
            {'items': [true]}; #/items; Use prefixItems
            {'properties': {'a': {'required': true}}}; #/properties/a/required; list of names
            {'anyOf': []}; #/anyOf; empty
            {'$schema': 'http://json-schema.org/draft-03/schema#'}; #/$schema; not supported
            {'$ref': '#/$defs/adress', '$defs': {'address': true}}; #/$ref; Did you mean "address"?
            {'$ref': '#nowhere'}; #/$ref; no anchor
            {'$ref': '#'}; #; never end
            'text'; #; Parse JSON
            """)
    void aMistakeIsPlacedAndExplained(String schema, String location, String words) {
        assertThatThrownBy(() -> validator(schema))
                .isInstanceOf(SchemaException.class)
                .hasMessageStartingWith(location + ": ")
                .hasMessageContaining(words);
    }
}
