package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

/** A field is known if some branch that applies names it. */
class UnknownFieldsInBranchesTest {
    private static final List<String> NAMES = List.of("a", "b", "c", "d");

    private static final String PAYMENT = """
            {'properties': {'kind': {}, 'payer': {'properties': {'name': {}}}},
             'oneOf': [{'properties': {'kind': {'const': 'card'}, 'card': {'properties': {'number': {}}}}},
                       {'properties': {'kind': {'const': 'bank'}, 'iban': {}}}]}""";

    private final Random random = new Random(20_261_231);

    private static Map<String, Object> json(String text) {
        return Conformance.JSON.readValue(text.replace('\'', '"'), new TypeReference<>() {});
    }

    private static Schema jsonSchema(String text) {
        return Schema.jsonSchema(Conformance.JSON.readTree(text.replace('\'', '"')));
    }

    private static List<String> rejected(Schema schema, String data) {
        return schema.unknownFields(UnknownFields.REJECT).compile().validate(json(data)).violations().stream()
                .map(Violation::toString)
                .toList();
    }

    private static Object stripped(Schema schema, String data) {
        Result result = schema.unknownFields(UnknownFields.STRIP).compile().validate(json(data));
        assertThat(result.violations()).isEmpty();
        return result.data();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'properties':{'a':{}},'allOf':[{'properties':{'b':{}}}]}
            {'properties':{'a':{}},'anyOf':[{'properties':{'b':{}}},{'properties':{'x':{'type':'string'}}}]}
            {'oneOf':[{'properties':{'a':{},'b':{}}},{'properties':{'x':{'type':'string'}}}]}
            {'properties':{'a':{}},'if':{'required':['a']},'then':{'properties':{'b':{}}},'else':{'properties':{'x':{}}}}
            {'properties':{'a':{}},'if':{'required':['x']},'then':{'properties':{'b':{}}}}
            {'properties':{'a':{}},'dependentSchemas':{'a':{'properties':{'b':{}}},'c':{'properties':{'x':{}}}}}
            {'properties':{'a':{}},'$ref':'#/$defs/b','$defs':{'b':{'properties':{'b':{}}}}}
            {'properties':{'a':{},'b':{}},'not':{'properties':{'x':{'type':'string'}}}}
            {'properties':{'a':{}},'anyOf':[{'patternProperties':{'^b':{}}}]}
            {'properties':{'a':{}},'anyOf':[{'required':['b']}]}
            """)
    void keepsWhatAnApplicableBranchNames(String text) {
        Schema schema = jsonSchema(text);

        assertThat(stripped(schema, "{'a':1,'b':2,'x':3}")).isEqualTo(json("{'a':1,'b':2}"));
        assertThat(rejected(schema, "{'a':1,'b':2,'x':3}")).containsExactly("x: prohibited");
    }

    @Test
    void reachesTheObjectsInsideABranch() {
        String data = "{'kind':'card','iban':1,'card':{'number':1,'x':1},'payer':{'name':1,'x':1}}";

        assertThat(stripped(jsonSchema(PAYMENT), data))
                .isEqualTo(json("{'kind':'card','card':{'number':1},'payer':{'name':1}}"));
        assertThat(rejected(jsonSchema(PAYMENT), data))
                .containsExactlyInAnyOrder("iban: prohibited", "card.x: prohibited", "payer.x: prohibited");
    }

    @Test
    void joinsWhatSeveralBranchesSayOfOneInnerObject() {
        Schema schema = jsonSchema("""
                {'properties': {'lines': {'items': {'properties': {'sku': {}}}}},
                 'allOf': [{'properties': {'lines': {'items': {'properties': {'count': {}}}}}}]}""");
        String data = "{'lines':[{'sku':1,'count':2,'x':3}]}";

        assertThat(stripped(schema, data)).isEqualTo(json("{'lines':[{'sku':1,'count':2}]}"));
        assertThat(rejected(schema, data)).containsExactly("lines.0.x: prohibited");
    }

    @Test
    void aConditionOnAnInnerObjectDoesNotCloseIt() {
        Schema schema = jsonSchema("""
                {'properties': {'order': {'properties': {'meta': {'type': 'object'}}}},
                 'if': {'properties': {'order': {'properties': {'meta': {'properties': {'v': {'const': 1}}}}}}},
                 'then': {'required': ['order']}}""");
        String data = "{'order':{'meta':{'v':1,'free':2},'x':3}}";

        assertThat(stripped(schema, data)).isEqualTo(json("{'order':{'meta':{'v':1,'free':2}}}"));
        assertThat(rejected(schema, data)).containsExactly("order.x: prohibited");
    }

    @Test
    void followsARecursiveChoiceToAnyDepth() {
        Schema schema =
                jsonSchema("{'anyOf':[{'type':'integer'},{'type':'object','properties':{'next':{'$ref':'#'}}}]}");
        String open = "{'next':".repeat(100);
        String close = "}".repeat(100);

        assertThat(stripped(schema, open + "{'x':1}" + close)).isEqualTo(json(open + "{}" + close));
        assertThat(rejected(schema, open + "{'x':1}" + close)).containsExactly("next.".repeat(100) + "x: prohibited");
    }

    @Test
    void blamesNoNamedFieldWhenNoBranchPasses() {
        assertThat(rejected(jsonSchema(PAYMENT), "{'kind':'cash','iban':1,'x':1}"))
                .containsExactlyInAnyOrder("one_of", "x: prohibited");
    }

    @Test
    void aLaterPolicyReplacesAnEarlierOneAndAnExtensionAddsKnownFields() {
        Schema closed = jsonSchema(PAYMENT).unknownFields(UnknownFields.REJECT);
        Object data = json("{'kind':'bank','note':'a'}");

        assertThat(closed.compile().isValid(data)).isFalse();
        assertThat(closed.unknownFields(UnknownFields.ALLOW).compile().isValid(data))
                .isTrue();
        assertThat(closed.extend(Schema.rules("note=string")).compile().isValid(data))
                .isTrue();
    }

    @Test
    void appliesToTheVariantsOfAStructuredSchema() {
        Schema schema = Schema.cerberus(json("""
                {'pay': {'when_key_is': {'key': 'kind', 'choices': {
                    'card': {'schema': {'number': {}}}, 'bank': {'schema': {'iban': {}}}}}},
                 'to': {'allow_unknown': true, 'anyof': [{'schema': {'city': {}}}]}}"""));
        String data = "{'pay':{'kind':'card','number':1,'iban':2},'to':{'city':1,'x':2}}";

        assertThat(stripped(schema, data)).isEqualTo(json("{'pay':{'kind':'card','number':1},'to':{'city':1}}"));
        assertThat(rejected(schema, data)).containsExactlyInAnyOrder("pay.iban: prohibited", "to.x: prohibited");
    }

    @Test
    void appliesBesideAChoiceInRuleStrings() {
        Schema schema = Schema.rules("to=any_of:(string),(map)", "to.city=string");

        assertThat(stripped(schema, "{'to':{'city':'a','x':2}}")).isEqualTo(json("{'to':{'city':'a'}}"));
    }

    @Test
    void exportsAsUnevaluatedProperties() {
        Schema schema =
                jsonSchema("{'properties':{'a':{}},'anyOf':[{'properties':{'b':{'const':1}}},{'required':['a']}]}");

        assertThat(schema.unknownFields(UnknownFields.REJECT).toJsonSchema())
                .containsEntry("unevaluatedProperties", false)
                .doesNotContainKey("x-rules");
    }

    @Test
    void agreesWithAnotherValidatorsUnevaluatedProperties() {
        SchemaRegistry registry = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);
        ExportJudge exports = new ExportJudge();
        for (int round = 0; round < 300; round++) {
            Map<String, Object> source = randomSchema(2, false);
            source.put("properties", Map.of("a", Map.of()));
            Schema schema = Schema.jsonSchema(source);
            Validator rejecting = schema.unknownFields(UnknownFields.REJECT).compile();
            Validator stripping = schema.unknownFields(UnknownFields.STRIP).compile();
            Map<String, Object> closed = new HashMap<>(source);
            closed.put("unevaluatedProperties", false);
            com.networknt.schema.Schema oracle = registry.getSchema(Conformance.JSON.<JsonNode>valueToTree(closed));
            List<Map<String, Object>> documents =
                    Stream.generate(() -> randomDocument(false)).limit(20).toList();
            for (Map<String, Object> document : documents) {
                var errors = oracle.validate(Conformance.JSON.<JsonNode>valueToTree(document));
                assertThat(rejecting.isValid(document))
                        .as("%s on %s", source, document)
                        .isEqualTo(errors.isEmpty());
                Result result = stripping.validate(document);
                if (result.isValid()) {
                    Map<String, Object> kept = new HashMap<>(document);
                    errors.forEach(error -> kept.remove(error.getProperty()));
                    assertThat(result.data()).as("%s on %s", source, document).isEqualTo(kept);
                }
            }
            exports.judge(source, schema.unknownFields(UnknownFields.REJECT), documents);
        }
        exports.assertAgreement(500);
    }

    @Test
    void exportsAgreeWithTheRulesOnNestedObjects() {
        ExportJudge exports = new ExportJudge();
        for (int round = 0; round < 300; round++) {
            Map<String, Object> source = randomSchema(2, true);
            exports.judge(
                    source,
                    Schema.jsonSchema(source).unknownFields(UnknownFields.REJECT),
                    Stream.generate(() -> randomDocument(true)).limit(30).toList());
        }
        exports.assertAgreement(500);
    }

    /** {@code rich} adds inner objects, and members that are required but not described. */
    private Map<String, Object> randomSchema(int depth, boolean rich) {
        Map<String, Object> schema = new LinkedHashMap<>();
        Map<String, Object> properties = new LinkedHashMap<>();
        for (String name : NAMES) {
            if (random.nextInt(3) == 0) {
                Object plain = random.nextBoolean() ? Map.of() : Map.of("const", random.nextInt(2));
                properties.put(
                        name, rich && depth > 0 && random.nextInt(3) == 0 ? randomSchema(depth - 1, true) : plain);
            }
        }
        schema.put("properties", properties);
        String name = NAMES.get(random.nextInt(NAMES.size()));
        if (random.nextInt(3) == 0 && (rich || (depth < 2 && properties.containsKey(name)))) {
            schema.put("required", List.of(name));
        }
        for (int i = depth == 0 ? 0 : random.nextInt(3); i > 0; i--) {
            List<Object> branches = new ArrayList<>();
            Stream.generate(() -> randomSchema(depth - 1, rich)).limit(3).forEach(branches::add);
            switch (random.nextInt(9)) {
                case 0 -> schema.put("allOf", branches.subList(0, 2));
                case 1, 2 -> schema.put("anyOf", branches);
                case 3 -> schema.put("oneOf", branches.subList(0, 2));
                case 4, 5 ->
                    schema.putAll(Map.of("if", branches.get(0), "then", branches.get(1), "else", branches.get(2)));
                case 6 -> schema.put("dependentSchemas", Map.of(name, branches.get(0)));
                case 7 -> schema.put("patternProperties", Map.of("^" + name, Map.of()));
                default -> schema.put("not", Map.of("required", List.of(name), "maxProperties", 1));
            }
        }
        if (rich && random.nextInt(15) == 0) {
            schema.put(random.nextBoolean() ? "additionalProperties" : "unevaluatedProperties", random.nextBoolean());
        }
        return schema;
    }

    private Map<String, Object> randomDocument(boolean nested) {
        Map<String, Object> document = new LinkedHashMap<>();
        for (String name : NAMES) {
            if (random.nextInt(5) < 2) {
                document.put(name, nested && random.nextInt(3) == 0 ? randomDocument(false) : random.nextInt(2));
            }
        }
        return document;
    }
}
