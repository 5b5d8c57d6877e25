package dev.portcullis.structured;

import static dev.portcullis.structured.Written.assertOutcome;
import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static dev.portcullis.structured.Written.map;
import static dev.portcullis.structured.Written.verdict;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class CompositionTest {
    record Address(String city, String zip) {}

    record User(String name, int age, List<Address> homes) {}

    /** One meaning in each schema language. */
    static List<Schema> users() {
        return List.of(
                Schema.rules(
                        "name=required|string",
                        "age=required|integer",
                        "homes=present|list",
                        "homes.*.city=required|string",
                        "homes.*.zip=required|string"),
                cerberus("""
                        {name: {type: 'string'}, age: {type: 'integer'},
                         homes: {type: 'list', schema: {type: 'dict', schema: {city: {type: 'string'}, zip: {type: 'string'}}}}} with {require_all: true, allow_unknown: true}"""),
                Schema.jsonSchema(map("""
                        {$ref: '#/$defs/user', $defs: {
                          user: {type: 'object', required: ['name', 'age', 'homes'],
                                 properties: {name: {type: 'string'}, age: {type: 'integer'}, homes: {type: 'array', items: {$ref: '#/$defs/home'}}}},
                          home: {type: 'object', required: ['city', 'zip'], properties: {city: {type: 'string'}, zip: {type: 'string'}}}}}""")),
                Schema.type(User.class));
    }

    @ParameterizedTest
    @MethodSource("users")
    void partialLetsAnyFieldBeAbsentButChecksThoseThatAreThere(Schema user) {
        Validator patch = user.partial().compile();

        assertOutcome(patch, "{}", "valid");
        assertOutcome(patch, "{homes: [{zip: '1'}]}", "valid");
        assertOutcome(patch, "{age: 'x', homes: [{zip: 1}]}", "age:integer homes.0.zip:string");
        assertThat(patch.isValid(data("{name: null}"))).isFalse();
        assertThat(user.compile().isValid(Map.of())).isFalse();
    }

    @ParameterizedTest
    @MethodSource("users")
    void pickAndOmitLeaveTheOtherFieldsUnknown(Schema user) {
        for (Schema part : List.of(user.pick("name", "homes.*.city"), user.omit("age", "homes.*.zip"))) {
            assertOutcome(part.compile(), "{name: 'x', age: 'x', homes: [{city: 'y'}]}", "valid");
            assertOutcome(part.compile(), "{homes: [{}]}", "name:required homes.0.city:required");
            assertOutcome(
                    part.unknownFields(UnknownFields.REJECT).compile(),
                    "{name: 'x', age: 1, homes: []}",
                    "age:prohibited");
        }
        assertThatThrownBy(() -> user.omit("homes.*.zpi").compile()).hasMessageContaining("Did you mean \"zip\"?");
        assertThatThrownBy(() -> user.pick("").compile()).isInstanceOf(SchemaException.class);
    }

    @ParameterizedTest
    @MethodSource("users")
    void extendAddsAndReplacesFieldsAtAnyDepth(Schema user) {
        Schema rules = Schema.rules("role=required|in:admin", "age=string", "homes.*.floor=integer");
        Schema structured = cerberus(
                "{role: {required: true, allowed: ['admin']}, age: {type: 'string'}, homes: {type: 'list', schema: {type: 'dict', schema: {floor: {type: 'integer'}}}}}");

        for (Schema more : List.of(rules, structured)) {
            Validator admin =
                    user.extend(more).unknownFields(UnknownFields.REJECT).compile();
            assertOutcome(admin, "{name: 'x', role: 'admin', homes: [{city: 'y', zip: 'z', floor: 1}]}", "valid");
            assertThat(verdict(admin, "{age: 1, homes: [{zip: 'z', floor: 'x'}], other: 1}")
                            .split(" "))
                    .containsExactlyInAnyOrder(
                            "name:required",
                            "age:string",
                            "homes.0.city:required",
                            "homes.0.floor:integer",
                            "role:required",
                            "other:prohibited");
        }
    }

    @ParameterizedTest
    @MethodSource("users")
    void anySchemaCanBeTheExtension(Schema user) {
        Validator validator = cerberus("{id: {required: true}, age: {type: 'string'}}")
                .extend(user)
                .compile();

        assertOutcome(validator, "{id: 1, name: 'x', age: 1, homes: []}", "valid");
        assertOutcome(validator, "{name: 'x', homes: [], other: 1}", "id:required age:required other:prohibited");
    }

    @ParameterizedTest
    @MethodSource("users")
    void fillAndDropGivesExactlyTheDeclaredFields(Schema user) {
        assertOutcome(
                user.partial().fillAndDrop().compile(),
                "{other: 1, homes: [{zip: 'z', other: 1}]}",
                "{name: null, age: null, homes: [{city: null, zip: 'z'}]}");
        assertOutcome(user.fillAndDrop().compile(), "{age: 1, homes: []}", "name:required");
    }

    @Test
    void anExtensionThatOnlySaysRequiredKeepsTheOtherRules() {
        for (Schema stricter : List.of(
                Schema.rules("email=required"),
                cerberus("{email: {required: true}}"),
                Schema.jsonSchema(map("{required: ['email']}")))) {
            Validator validator =
                    Schema.rules("email=nullable|email").extend(stricter).compile();
            assertOutcome(validator, "{}", "email:required");
            assertOutcome(validator, "{email: 'x'}", "email:email");
        }
        assertOutcome(
                Schema.rules("a=required|email")
                        .extend(Schema.rules("a=sometimes"))
                        .compile(),
                "{}",
                "valid");
    }

    @Test
    void anExtensionKeepsTheOrderTheTextsAndTheFieldsInside() {
        Schema base = Schema.rules("a=required", "b=map", "b.c=required").labels(Map.of("a", "first"));
        Validator validator = base.extend(
                        Schema.rules("d=required", "b=map|min:2").messages(Map.of("d.required", "No d.")))
                .compile();
        Result result = validator.validate(data("{b: {}}"));

        assertThat(result.violations()).extracting(Violation::path).containsExactly("a", "b", "b.c", "d");
        assertThat(result.violations()).extracting(Violation::message).contains("The first is required.", "No d.");
    }

    @Test
    void variantsLearnTheFieldsOfAnExtension() {
        Schema animal =
                cerberus("{when_key_is: {key: 'type', choices: {eagle: {schema: {wingspan: {type: 'integer'}}}}}}");
        Validator named = animal.extend(cerberus("{name: {required: true}}")).compile();

        assertOutcome(named, "{type: 'eagle', wingspan: 1, name: 'x'}", "valid");
        assertOutcome(named, "{type: 'eagle', wingspan: 'x'}", "wingspan:integer name:required");
    }

    @Test
    void recursiveSchemasCompose() {
        Schema tree =
                cerberus("{registry: {n: {type: 'dict', schema: {id: {required: true}, next: 'n'}}}, schema_ref: 'n'}");

        assertOutcome(tree.partial().compile(), "{next: {next: {}}}", "valid");
        assertOutcome(tree.omit("id").compile(), "{next: {}}", "next.id:required");
        assertOutcome(tree.extend(tree).compile(), "{id: 1, next: {id: 2, next: {}}}", "next.next.id:required");
    }

    @Test
    void partialFillsInNoDefaultsAndKeepsWhatChoosesTheRules() {
        assertOutcome(
                cerberus("{a: {default: 1}, b: 'default:2', c: {coerce: 'int'}}")
                        .partial()
                        .compile(),
                "{c: '3'}",
                "{c: 3}");
        assertOutcome(Schema.rules("a=required").partial().compile(), "{a: ''}", "a:required");
        assertOutcome(
                cerberus("{when_key_is: {key: 'k', choices: {x: {schema: {a: 'required|integer'}}}}}")
                        .partial()
                        .compile(),
                "{a: 'x'}",
                "k:required");
        assertOutcome(
                Schema.jsonSchema(map("{oneOf: [{required: ['a']}, {required: ['b']}], not: {required: ['c']}}"))
                        .partial()
                        .compile(),
                "{}",
                "valid");
        assertOutcome(
                Schema.jsonSchema(map("{if: {required: ['a']}, then: {properties: {b: {type: 'string'}}}}"))
                        .partial()
                        .compile(),
                "{b: 1}",
                "valid");
    }
}
