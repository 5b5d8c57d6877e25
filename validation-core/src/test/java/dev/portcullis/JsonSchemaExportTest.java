package dev.portcullis;

import static dev.portcullis.JsonSchemaTest.json;
import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

/** What an export looks like. {@link ExportAgreementTest} holds what it means. */
class JsonSchemaExportTest {
    private static JsonNode written(Map<String, Object> export) {
        assertThat(export.remove("$schema")).isEqualTo("https://json-schema.org/draft/2020-12/schema");
        return Conformance.JSON.readTree(Conformance.JSON.writeValueAsString(export));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            string|between:2,5; {'type': 'string', 'minLength': 2, 'maxLength': 5}
            nullable|integer|gt:0|lte:9; {'type': ['integer', 'null'], 'exclusiveMinimum': 0, 'maximum': 9}
            numeric|multiple_of:0.5; {'type': 'number', 'multipleOf': 0.5}
            list|max:3|distinct:strict; {'type': 'array', 'maxItems': 3, 'uniqueItems': true}
            boolean|description:On or off.; {'type': 'boolean', 'description': 'On or off.'}
            string|regex:[A-Z]{3}; {'type': 'string', 'pattern': '^[A-Z]{3}$'}
            string|regex:/^a/i; {'type': 'string', 'pattern': '^[aA]'}
            uuid; {'type': 'string', 'format': 'uuid'}
            string|in:a,b; {'type': 'string', 'enum': ['a', 'b']}
            any_of:(string),(integer); {'anyOf': [{'type': 'string'}, {'type': 'integer'}]}
            string|trim|max:5; {'type': 'string', 'x-rules': ['trim', 'max:5']}
            a=required|integer & b=integer; {'type': 'object', 'properties': {'a': {'type': 'integer'}, 'b': {'type': 'integer'}}, 'required': ['a']}
            a=string|default:x; {'properties': {'a': {'type': ['string', 'null'], 'default': 'x'}}}
            a=integer & b=integer|gt:a; {'properties': {'a': {'type': 'integer'}, 'b': {'type': 'integer', 'x-rules': ['gt:a']}}}
            """)
    void rulesBecomeKeywords(String lines, String expected) {
        assertThat(written(Schema.rules(lines.split(" & ")).toJsonSchema())).isEqualTo(json(expected));
    }

    @Test
    void aConditionBecomesIfThen() {
        JsonNode export = written(
                Schema.rules("kind=string", "note=required_if:kind,gift|string").toJsonSchema());

        assertThat(export.at("/if/properties/kind/enum")).isEqualTo(json("['gift']"));
        assertThat(export.at("/then/required")).isEqualTo(json("['note']"));
        assertThat(export.findValues("x-rules")).isEmpty();
    }

    record Category(String name, List<Category> children) {}

    @Test
    void recursionBecomesADefinition() {
        JsonNode export = written(Schema.type(Category.class).toJsonSchema());

        assertThat(export.at("/properties/children/items/$ref").asString()).isEqualTo("#/$defs/Category");
        assertThat(export.at("/$defs/Category/properties")).isEqualTo(export.get("properties"));
    }

    enum Size {
        S,
        M
    }

    record Item(Size size, UUID id, Instant at, Set<String> tags, Optional<Byte> count, Map<String, Boolean> flags) {}

    @Test
    void javaTypesBecomeKeywords() {
        assertThat(written(Schema.type(Item.class).toJsonSchema())).isEqualTo(json("""
                {'type': 'object', 'required': ['size', 'id', 'at', 'tags', 'flags'], 'properties': {
                  'size': {'type': 'string', 'enum': ['S', 'M']},
                  'id': {'type': 'string', 'format': 'uuid'},
                  'at': {'type': 'string', 'format': 'date-time'},
                  'tags': {'type': 'array', 'uniqueItems': true, 'items': {'type': 'string'}},
                  'count': {'type': ['integer', 'null'], 'minimum': -128, 'maximum': 127},
                  'flags': {'type': 'object', 'additionalProperties': {'type': 'boolean'}}}}
                """));
    }

    @Test
    void cerberusBecomesAClosedObject() {
        Schema schema = Schema.cerberus(Map.of("age", Map.of("type", "integer", "min", 18, "required", true)));

        assertThat(written(schema.toJsonSchema())).isEqualTo(json("""
                {'type': 'object', 'properties': {'age': {'type': 'integer', 'minimum': 18}},
                 'additionalProperties': false, 'required': ['age']}
                """));
    }

    @Test
    void aTestThatAlwaysHoldsIsLeftOut() {
        Schema schema = Schema.cerberus(Map.of("name", Map.of("type", "string", "empty", false, "maxlength", 80)));

        assertThat(written(schema.toJsonSchema()).at("/properties/name"))
                .isEqualTo(json("{'type': 'string', 'minLength': 1, 'maxLength': 80}"));
    }

    @Test
    void aJsonSchemaNeedsItsOtherFilesNoLonger() {
        JsonNode export = written(Schema.jsonSchema(URI.create("classpath:contracts/payment.json"))
                .toJsonSchema());

        assertThat(export.at("/properties/amount"))
                .isEqualTo(json("{'type': 'number', 'exclusiveMinimum': 0, 'multipleOf': 0.01}"));
        assertThat(export.at("/properties/currency/default").asString()).isEqualTo("EUR");
    }

    @Test
    void aRulesetIsSpeltOutAndACustomRuleIsNamed() {
        Portcullis portcullis = Portcullis.builder()
                .ruleset("short", "string|max:3")
                .check("polite", (value, context) -> true)
                .build();

        assertThat(written(portcullis.toJsonSchema(Schema.rules("short|polite"))))
                .isEqualTo(json("{'type': 'string', 'maxLength': 3, 'x-rules': ['polite']}"));
    }
}
