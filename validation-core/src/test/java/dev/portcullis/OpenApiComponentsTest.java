package dev.portcullis;

import static dev.portcullis.JsonSchemaTest.failures;
import static dev.portcullis.JsonSchemaTest.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class OpenApiComponentsTest {
    @TempDir
    Path directory;

    private final List<SchemaException> doubts = new ArrayList<>();

    private static Schema component(String version, String name) {
        String place = version.equals("2.0") ? ".json#/definitions/" : ".yml#/components/schemas/";
        return Schema.jsonSchema(URI.create("classpath:openapi/shop-" + version + place + name));
    }

    /** The component A of a file with this content. */
    private Schema written(String yaml) throws IOException {
        Path file = Files.writeString(directory.resolve("api.yaml"), yaml);
        return Schema.jsonSchema(URI.create(file.toUri() + "#/components/schemas/A"));
    }

    private Validator compile(Schema schema) {
        return Portcullis.builder().onDoubtfulRule(doubts::add).build().compile(schema);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            3.0; Product; {'name': 'a', 'note': null, 'country': 'NO', 'secret': 'a', 'maker': null}; []
            3.0; Product; {}; [#/name required]
            3.0; Product; {'name': null, 'note': 'long', 'price': 0}; [#/name string, #/note max, #/price gt]
            3.0; Product; {'name': 'a', 'id': 1, 'created': null}; [#/id prohibited, #/created prohibited]
            3.0; Product; {'name': 'a', 'stock': -2147483648, 'views': 9223372036854775807, 'image': 'YQ=='}; []
            3.0; Product; {'name': 'a', 'stock': 2147483648, 'views': -1e19, 'image': 'a'}; [#/stock max, #/views min, #/image base64]
            3.0; Product; {'name': 'a', 'maker': {'name': null}, 'seller': {'name': 'b'}}; []
            3.0; Product; {'name': 'a', 'maker': {'id': 1}, 'seller': null}; [#/maker/id prohibited, #/maker/name required, #/seller map]
            3.0; Payment; {'method': 'card', 'pan': '1', 'iban': 'a'}; []
            3.0; Payment; {'method': 'debit', 'pan': 1}; [#/pan string]
            3.0; Payment; {'method': 'transfer', 'pan': '1'}; [#/iban required]
            3.0; Payment; {'method': 'Cash'}; []
            3.0; Payment; {'method': 'Card'}; [#/pan required]
            3.0; Payment; {'method': 'gift'}; [#/code required]
            3.0; Payment; {'method': 'cheque', 'pan': '1'}; [#/method in]
            3.0; Payment; {'method': null}; [#/method in]
            3.0; Payment; {'pan': '1'}; [#/method required]
            3.0; Payment; 'later'; []
            3.0; Payment; 5; [# one_of]
            3.0; Pet; {'kind': 'Cat', 'lives': 10}; [#/name required, #/lives max]
            3.0; Pet; {'kind': 'dog', 'name': 'a', 'friend': {'kind': 'Kitten', 'name': 'b'}}; [#/friend/weeks required, #/bark required]
            3.0; Pet; {'kind': 'Pet', 'name': 'a'}; []
            3.0; Pet; {'kind': 'Fish', 'name': 'a'}; [#/kind in]
            3.0; Pet; {}; [#/kind required, #/name required]
            3.0; Dog; {'kind': 'dog', 'name': 'a'}; [#/bark required]
            3.0; Home; {'guard': null, 'pet': {'kind': 'dog', 'name': 'a', 'bark': 1}}; []
            3.0; Home; {'guard': {'kind': 'dog', 'name': 'a'}}; [#/guard/bark required]
            3.0; Home; {'pet': {'kind': 'dog', 'name': 'a'}}; [#/pet/bark required]
            3.0; Home; {}; []
            3.0; Shape; {'type': 'Circle', 'side': 1}; [#/radius required]
            3.0; Shape; {'type': 'Square', 'side': 1, 'radius': 1}; []
            3.0; Square; {'side': 1}; [#/type required]
            3.1; Product; {'note': null}; []
            3.1; Product; {'id': 'a', 'name': 'abc', 'price': 0}; [#/id prohibited, #/name max, #/price gt]
            3.1; Pair; [1]; [#/0 string]
            3.1; Event; null; []
            3.1; Event; {'type': 'opened', 'by': 1, 'sum': 1}; [#/by string, #/sum prohibited]
            3.1; Event; {'type': 'Paid'}; [#/sum required]
            3.1; Event; {'type': 'Lost'}; []
            3.1; Versioned; {'v': 1}; [#/sum required]
            3.1; Versioned; {'v': 2}; []
            2.0; Pet; {'kind': 'Dog', 'id': 1, 'name': null}; [#/id prohibited, #/bark required]
            """)
    void aComponentChecksARequestAndItsExportAgrees(String version, String name, String data, String expected) {
        Schema schema = component(version, name);
        Schema exported = Schema.jsonSchema(schema.toJsonSchema());

        assertThat(failures(compile(schema).validate(json(data))))
                .containsExactlyInAnyOrder(
                        expected.equals("[]")
                                ? new String[0]
                                : expected.substring(1, expected.length() - 1).split(", "));
        assertThat(doubts).isEmpty();
        assertThat(compile(exported).isValid(json(data))).isEqualTo(expected.equals("[]"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            3.0; Payment; method; [card, debit, transfer, Cash, gift]
            3.0; Pet; kind; [dog, Cat, Kitten]
            3.1; Event; type; [opened, Paid, Lost]
            """)
    void anUnknownTagIsToldTheLegalOnes(String version, String name, String tag, String legal) {
        Result result = compile(component(version, name)).validate(Map.of(tag, "other"));

        assertThat(result.violations())
                .filteredOn(violation -> violation.path().equals(tag))
                .singleElement()
                .satisfies(violation ->
                        assertThat(violation.params().get("values")).hasToString(legal));
    }

    @ParameterizedTest
    @CsvSource({"3.0, Product", "3.0, Payment", "3.0, Pet", "3.0, Home", "3.0, Shape", "3.1, Event", "2.0, Pet"})
    void aComponentHasAnExample(String version, String name) {
        Schema schema = component(version, name);

        assertThat(compile(schema).validate(schema.example(1)).violations()).isEmpty();
    }

    @Test
    void defaultsComeFromTheChosenBranchAndSkipWhatIsReadOnly() {
        assertThat(compile(component("3.0", "Payment"))
                        .validate(Map.of("method", "transfer", "iban", "a"))
                        .data())
                .isEqualTo(Map.of("method", "transfer", "iban", "a", "speed", "normal"));
        assertThat(compile(component("3.0", "Product"))
                        .validate(Map.of("name", "a"))
                        .data())
                .isEqualTo(Map.of("name", "a"));
    }

    @Test
    void aReadOnlyPropertyIsCalledSo() {
        Result result = compile(component("3.0", "Entity")).validate(Map.of("id", 1));

        assertThat(result.violations().get(0).message()).contains("read-only");
    }

    @Test
    void aPartialUpdateWithoutATagMustMeetSomeBranch() throws IOException {
        Validator patch = compile(written("""
                openapi: 3.0.0
                components:
                  schemas:
                    A: {oneOf: [{$ref: '#/components/schemas/B'}], discriminator: {propertyName: t}}
                    B: {required: [t, n], properties: {n: {minimum: 1}}}
                """).partial());

        assertThat(patch.isValid(Map.of("n", 1))).isTrue();
        assertThat(patch.isValid(Map.of("n", 0))).isFalse();
    }

    @Test
    void aPartialUpdateOfAParentNeedsTheTag() {
        Validator patch =
                compile(Schema.jsonSchema(URI.create("classpath:openapi/shop-3.0.yml#/components/schemas/Pet"))
                        .partial());

        assertThat(failures(patch.validate(Map.of("lives", 99)))).containsExactly("#/kind required");
        assertThat(failures(patch.validate(Map.of("kind", "Cat", "lives", 99)))).containsExactly("#/lives max");
        assertThat(patch.isValid(Map.of("kind", "Cat", "lives", 9))).isTrue();
    }

    @Test
    void aParentAndItsSubtypeDoNotDoubleTheWorkAtEachLevel() {
        Object pet = Map.of("kind", "Cat");
        for (int level = 0; level < 40; level++) {
            pet = Map.of("kind", "Cat", "name", "a", "friend", pet);
        }

        assertThat(failures(compile(component("3.0", "Pet")).validate(pet)))
                .containsExactly("#" + "/friend".repeat(40) + "/name required");
    }

    /** In each row, @ stands for a reference to a component. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            A: {oneOf: [@B], discriminator: {propertyName: t, mapping: {a: A}}}; {'t': 'a'}; [# one_of]
            A: {oneOf: [@B], discriminator: {propertyName: t, mapping: {a: A}}}; {'t': 'a', 'b': 1}; []
            A: {oneOf: [@B], discriminator: {propertyName: t, defaultMapping: A}}; {}; [# one_of]
            A: {oneOf: [@B, @C], discriminator: {propertyName: t, defaultMapping: C}}, C: {required: [c]}; {'t': 'x'}; [#/c required]
            A: {oneOf: [@B], discriminator: {propertyName: t, defaultMapping: C}}, C: {}; {'t': 'x'}; [# any_of]
            A: {oneOf: [@B], discriminator: {propertyName: t, defaultMapping: C}}, C: {}; 5; [# one_of]
            A: {allOf: [@P], nullable: true}, C: {allOf: [@P, @B]}; {'t': 'C'}; [#/b required]
            A: {allOf: [@P], nullable: true}, C: {allOf: [@P, @B]}; {'t': 'A'}; [#/t in]
            A: {allOf: [@P], nullable: true}, C: {allOf: [@P, @B]}; null; []
            A: {allOf: [@P]}, C: {allOf: [@A, @B]}; {'t': 'C'}; [#/b required]
            A: {allOf: [@P]}, C: {allOf: [@A, @B]}; {'t': 'C', 'b': 1}; []
            A: {allOf: [@P]}, C: {allOf: [@A, @B]}; {'t': 'A'}; []
            A: {allOf: [@P]}, C: {allOf: [@A, @B]}; {}; []
            A: {allOf: [@P]}, C: {allOf: [@A]}, D: {allOf: [@C, @B]}; {'t': 'D'}; [#/b required]
            A: {oneOf: [@C, @D]}, C: {allOf: [@P]}, D: {allOf: [@P]}, E: {allOf: [@C, @B]}; {'t': 'C'}; []
            A: {properties: {t: {readOnly: true}}, discriminator: {propertyName: t}}, C: {allOf: [@A]}; {'t': 'C'}; []
            A: {oneOf: [@C], discriminator: {propertyName: t}}, C: {properties: {t: {readOnly: true}}}; {'t': 'C'}; []
            A: {allOf: [@P], required: [t], properties: {t: {readOnly: true}}}; {}; []
            A: {required: [id], oneOf: [@C]}, C: {properties: {id: {readOnly: true}}}; {}; []
            A: {required: [id], anyOf: [@C, {}]}, C: {properties: {id: {readOnly: true}}}; {}; [#/id required]
            A: {properties: {id: {readOnly: true}}, oneOf: [{required: [id]}, @B]}; {}; [# one_of]
            A: {properties: {id: {readOnly: true}}, oneOf: [{required: [id]}, @B]}; {'b': 1}; []
            A: {properties: {id: {readOnly: true}}, anyOf: [{required: [id]}]}; {}; []
            A: {type: string, format: byte}; ''; []
            C: &c {required: [c], maxProperties: 0}, A: {maxProperties: 1, <<: [*c, {required: [d]}]}; {'a': 1}; [#/c required]
            """)
    void keywordsThatMeetLeaveNoGapAndNoDeadEnd(String components, String data, String expected) throws IOException {
        Schema schema = written("""
                openapi: 3.0.0
                components:
                  schemas: {B: {type: object, required: [b]}, P: {discriminator: {propertyName: t}}, %s}
                """.formatted(components.replaceAll("@(\\w)", "{\\$ref: '#/components/schemas/$1'}")));

        assertThat(failures(compile(schema).validate(json(data)))).hasToString(expected);
        assertThat(compile(Schema.jsonSchema(schema.toJsonSchema())).isValid(json(data)))
                .isEqualTo(expected.equals("[]"));
    }

    @Test
    void theFileMayChooseAnotherDialect() throws IOException {
        Validator validator = compile(written("""
                openapi: 3.1.1
                jsonSchemaDialect: http://json-schema.org/draft-04/schema#
                components:
                  schemas:
                    A: {properties: {n: {minimum: 1, exclusiveMinimum: true}, id: {readOnly: true}}}
                """));

        assertThat(failures(validator.validate(Map.of("n", 1, "id", 1)))).containsExactly("#/n gt", "#/id prohibited");
        assertThat(doubts).isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            3.1.0; {type: string, nullable: true}; no keyword nullable
            3.0.0; {type: string, enum: [a], nullable: true}; does not list null
            3.0.0; {$ref: '#/components/schemas/B', nullable: true}; no effect beside $ref
            """)
    void aNullableThatAllowsNoNullIsADoubt(String version, String schema, String words) throws IOException {
        Validator validator = compile(
                written("openapi: " + version + "\ncomponents: {schemas: {B: {type: string}, A: " + schema + "}}"));

        assertThat(validator.isValid(null)).isFalse();
        assertThat(doubts).singleElement().asString().contains(words);
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            3.0.yml#/components/schemas/Pat; Did you mean
            3.0.yml#/components/schemas/Broken; gone.yml
            3.1.yml#/components/schemas/Foreign; not supported
            """)
    void aPointerMustLeadToASoundSchema(String place, String words) {
        assertThatThrownBy(() -> compile(Schema.jsonSchema(URI.create("classpath:openapi/shop-" + place))))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(words);
    }

    @ParameterizedTest
    @CsvSource({"3.0.yml", "3.0.yml#/components/schemas", "3.0.yml#/paths/~1notes/post"})
    void aPointerToAnotherPartOfTheFileIsDoubtful(String place) {
        compile(Schema.jsonSchema(URI.create("classpath:openapi/shop-" + place)));

        assertThat(doubts).anyMatch(doubt -> doubt.toString().contains("is no schema, so it checks nothing"));
    }

    @Test
    void aSchemaMayStandInAnOperation() {
        URI place = URI.create(
                "classpath:openapi/shop-3.0.yml#/paths/~1notes/post/requestBody/content/application~1json/schema");

        assertThat(failures(compile(Schema.jsonSchema(place)).validate(Map.of())))
                .containsExactly("#/text required");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {openapi: 4.0.0, components: {schemas: {A: {}}}}; not supported
            {openapi: 3.0.0, components: {schemas: {A: {discriminator: {}}}}}; Add propertyName
            {openapi: 3.0.0, components: {schemas: {Bee: {}, A: {discriminator: {propertyName: t, mapping: {b: Be}}}}}}; Did you mean "Bee"?
            {openapi: 3.0.0, components: {schemas: {A: {properties: {id: {readOnly: yes}}}}}}; true or false
            {a: 1, a: 2}; not valid YAML at line 1
            {a: [hunter2; not valid YAML
            &a {not: *a}; holds itself
            &a {<<: *a}; refers to itself
            &a {properties: {next: {<<: [*a]}}, required: [name]}; refers to itself
            {a: {<<: 5}}; not valid YAML
            ---; empty
            """)
    void aMistakeInTheFileIsExplained(String yaml, String words) {
        assertThatThrownBy(() -> compile(written(yaml)))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining(words)
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void formatsOfOpenApiAreSwitchedOffWithTheOthers() {
        URI place = URI.create("classpath:openapi/shop-3.0.yml#/components/schemas/Product");
        Schema schema = Schema.jsonSchema(place, JsonSchemaOptions.defaults().formats(false));

        assertThat(compile(schema).isValid(Map.of("name", "a", "stock", 1L << 40, "image", "a")))
                .isTrue();
    }
}
