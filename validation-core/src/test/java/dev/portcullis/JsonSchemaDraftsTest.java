package dev.portcullis;

import static dev.portcullis.JsonSchemaTest.failures;
import static dev.portcullis.JsonSchemaTest.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** How the drafts differ, and what becomes of the oddities of schemas that were written for other validators. */
class JsonSchemaDraftsTest {
    private final List<SchemaException> doubts = new ArrayList<>();

    private static Schema schema(String draft, String schema) {
        return Schema.jsonSchema(
                json(schema), JsonSchemaOptions.defaults().draft(JsonSchemaOptions.Draft.valueOf("DRAFT_" + draft)));
    }

    private Validator compile(Schema schema) {
        return Portcullis.builder().onDoubtfulRule(doubts::add).build().compile(schema);
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
            http://json-schema.org/draft-04/schema#, [#/1 list]
            https://json-schema.org/draft-04/schema, [#/1 list]
            http://json-schema.org/draft-04/hyper-schema#, [#/1 list]
            json-schema.org/draft-04/schema, [#/1 list]
            http://json-schema.org/draft-06/schema#, '[#/0 in, #/1 list]'
            https://json-schema.org/draft-07/schema#, '[#/0 in, #/1 list, #/2 prohibited]'
            https://json-schema.org/draft/07/schema#/, '[#/0 in, #/1 list, #/2 prohibited]'
            http://www.json-schema.org/draft-7/schema.json, '[#/0 in, #/1 list, #/2 prohibited]'
            http://json-schema.org/draft/2019-09/schema#, '[#/0 in, #/1 list, #/2 prohibited, #/3 min]'
            http://json-schema.org/schema#, '[#/0 in, #/1 list, #/2 prohibited, #/3 min]'
            """)
    void theDraftIsKnownByAnyOfItsSpellings(String uri, String expected) {
        JsonNode schema = json("""
                {'$schema': '%s', 'definitions': {'any': {}},
                 'items': [{'const': 1}, {'type': 'array'}, {'if': {}, 'then': false},
                           {'$ref': '#/definitions/any', 'minimum': 1}]}
                """.formatted(uri));

        assertThat(failures(compile(Schema.jsonSchema(schema)).validate(List.of(0, 0, 0, 0))))
                .hasToString(expected);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            04; {'minimum': 1, 'exclusiveMinimum': true}; 1; [# gt]
            04; {'maximum': 1, 'exclusiveMaximum': false}; 2; [# max]
            04; {'$id': 5, 'examples': 'a', 'readOnly': 'yes', 'type': 'string'}; 1; [# string]
            07; {'$defs': {'description': 'x'}, 'deprecated': 'use b', 'type': 'string'}; 1; [# string]
            07; {'$defs': 5, '$anchor': [], 'id': {}, 'nullable': true, 'type': 'string'}; null; [# string]
            07; {'$ref': '#/$defs/a', '$defs': {'a': {'type': 'string'}, 'b': {'type': 'x'}}}; 1; [# string]
            07; {'items': {'$ref': '#a'}, '$defs': {'a': {'$id': '#a', 'type': 'string'}}}; [1]; [#/0 string]
            07; {'properties': {'a': {'readOnly': true}}, 'required': ['a'], 'discriminator': 5}; {}; [#/a required]
            07; {'format': 'int32', 'allOf': [], 'required': []}; 1e20; []
            07; {'enum': [1, 1], 'required': ['a', 'a'], 'type': ['object', 'object']}; {}; [# in, #/a required]
            07; {'$id': 'urn:a', '$ref': 'urn:a#/definitions/b', 'definitions': {'b': false}}; 1; [# prohibited]
            07; {'$ref': '#/definitions/a b<c>%25', 'definitions': {'a b<c>%25': false}}; 1; [# prohibited]
            07; {'type': 'array', 'items': {'$ref': '#/'}}; [1]; [#/0 list]
            07; {'items': {'$ref': '#/x/a'}, 'definitions': {'b': {'$id': '#/x/a', 'enum': []}}}; [1]; [#/0 in]
            04; {'items': [{'id': 'a', 'type': 'string'}, {'id': 'a', 'type': 'array'}]}; [1, 1]; [#/0 string, #/1 list]
            07; {'pattern': '^[\\\\w-.]+\\\\_\\\\@{$'}; 'a-b_@{'; []
            2019_09; {'contains': {'const': 1}, 'unevaluatedItems': false}; [1]; [#/0 prohibited]
            2019_09; {'contains': {'const': 1}}; [2]; [# contains]
            2020_12; {'definitions': {'description': 'x'}, '$recursiveAnchor': 'a', 'type': 'string'}; 1; [# string]
            """)
    void whatIsHarmlessLoadsWithoutADoubt(String draft, String schema, String data, String expected) {
        assertThat(failures(compile(schema(draft, schema)).validate(json(data))))
                .hasToString(expected);
        assertThat(doubts).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            06; {'if': true, 'then': false}; 1; []; #/if; no keyword if in draft-06
            04; {'const': 1}; 2; []; #/const; not checked
            07; {'prefixItems': 5}; [1]; []; #/prefixItems; not checked
            07; {'items': {'$ref': '#', 'maximum': 0}}; [1]; []; #/items/maximum; no effect beside $ref
            07; {'minimum': 1, 'exclusiveMinimum': true}; 1; [# gt]; #/exclusiveMinimum; from draft-04
            04; {'exclusiveMaximum': 1}; 1; [# lt]; #/exclusiveMaximum; from draft-06
            04; {'exclusiveMaximum': true}; 1; []; #/exclusiveMaximum; no maximum
            04; {'properties': {'a': {'required': true}}}; {}; [#/a required]; #/properties/a/required; draft-03
            04; {'properties': {'a': {'required': false}}}; {}; []; #/properties/a/required; draft-03
            2020_12; {'$schema': 'http://json-schema.org/schema', 'items': [{}], 'additionalItems': false}; [1, 2]; [#/1 prohibited]; #/items; not a list
            04; {'type': 'any'}; 1; []; #/type; draft-03
            07; {'enum': null}; 1; []; #/enum; checks nothing
            07; {'description': ['a', 'b']}; 1; []; #/description; not text
            2020_12; {'deprecated': 'use b'}; 1; []; #/deprecated; not true or false
            2020_12; {'dependencies': {'left-pad': '^1'}}; {'left-pad': 1}; []; #/dependencies; no keyword
            07; {'definitions': {'a': {'$ref': '#/gone'}}}; 1; []; #/definitions/a/$ref; Nothing uses
            07; {'definitions': {'a': {'items': {'$ref': '#/definitions/a'}, 'type': 'x'}}}; 1; []; #/definitions/a/type; Nothing uses
            04; {'items': {'id': 'a', 'not': {'$ref': '#/definitions/b'}}, 'definitions': {'b': {}}}; [1]; [#/0 none_of]; #/items/not/$ref; document's root
            07; {'items': {'pattern': '(?i)\\\\Aab\\\\z'}}; ['AB', 'abc']; [#/1 regex]; #/items/pattern; PCRE
            07; {'patternProperties': {'^(?P<n>a)$': false}}; {'a': 1, 'b': 1}; [#/a prohibited]; #/patternProperties/^(?P<n>a)$; PCRE
            07; {'items': {'pattern': '^\\\\y\\\\d\\\\\\\\y$'}}; ['y1\\\\y', 'y1y']; [#/1 regex]; #/items/pattern; stands for itself
            04; {'items': [{'const': 1}, {'const': 2}]}; []; []; #/items/0/const; first of 2 places
            """)
    void whatItsAuthorWouldWantToHearOfIsADoubt(
            String draft, String schema, String data, String expected, String location, String words) {
        assertThat(failures(compile(schema(draft, schema)).validate(json(data))))
                .hasToString(expected);
        assertThat(doubts).singleElement().satisfies(doubt -> {
            assertThat(doubt.location()).isEqualTo(location);
            assertThat(doubt.problem()).contains(words);
        });
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            04; {'items': {'$ref': '#/definitions/a'}, 'definitions': {'a': {'$ref': '#/gone'}}}; no "gone"
            07; {'$ref': '#/$defs/a', '$defs': {'a': 'text'}}; must be a schema
            04; {'items': [{'id': 'a'}, {'id': 'a', 'type': 'array'}, {'$ref': 'a'}]}; same name
            2020_12; {'anyOf': [{'$anchor': 'a'}, {'$anchor': 'a', 'type': 'array'}], 'not': {'$ref': '#a'}}; same name
            04; {'properties': {'required': ['a']}}; must be a schema
            04; {'required': 'a'}; must be a list
            07; {'pattern': '\\\\y('}; ECMA-262
            07; {'items': {'$id': 'a', '$schema': 'urn:other'}}; not supported
            2020_12; {'minimum': 1, 'exclusiveMinimum': true}; from draft-04
            """)
    void whatWouldSkipACheckIsAMistake(String draft, String schema, String words) {
        assertThatThrownBy(() -> compile(schema(draft, schema)))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "http://json-schema.org/draft-04/schema#",
                "http://json-schema.org/draft-06/schema",
                "https://json-schema.org/draft-07/schema#",
                "https://json-schema.org/draft/2019-09/schema",
                "https://json-schema.org/draft/2019-09/meta/applicator",
                "https://json-schema.org/draft/2020-12/schema",
                "http://json-schema.org/schema#"
            })
    void aMetaSchemaNeedsNoOtherLibraryAndFillsNothingIn(String uri) throws Exception {
        Thread thread = Thread.currentThread();
        ClassLoader before = thread.getContextClassLoader();
        Validator validator;
        try (URLClassLoader empty = new URLClassLoader(new URL[0], null)) {
            thread.setContextClassLoader(empty);
            validator = compile(Schema.jsonSchema(
                    Map.of("$ref", uri), JsonSchemaOptions.defaults().resources(false)));
        } finally {
            thread.setContextClassLoader(before);
        }
        Map<String, Object> sent = Map.of("properties", Map.of("a", Map.of("type", "string")));

        assertThat(validator.validate(sent).data()).isEqualTo(sent);
        assertThat(validator.isValid(Map.of("properties", Map.of("a", 1)))).isFalse();
        assertThat(doubts).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            04; {'type': 'array', 'minItems': 2, 'items': [{'type': 'integer', 'minimum': 1, 'exclusiveMinimum': true, 'maximum': 2}], 'additionalItems': {'enum': ['a']}, 'maxItems': 2}; [2, a]
            2019_09; {'type': 'array', 'contains': {'const': 'needle'}, 'maxItems': 1}; [needle]
            """)
    void anExampleMeetsTheOlderForms(String draft, String schema, String expected) {
        assertThat(schema(draft, schema).example(1)).hasToString(expected);
    }

    @Test
    void defaultsAreFilledInAnOlderDraft() {
        Schema schema = schema("04", """
                {'items': [{'$ref': '#item'}], 'definitions': {'a': {'id': '#item', 'properties': {'n': {'default': 1}}}}}
                """);

        assertThat(compile(schema).validate(List.of(Map.of())).data()).isEqualTo(List.of(Map.of("n", 1)));
    }
}
