package dev.portcullis.structured;

import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A violation knows where its rule stands in a Cerberus schema. */
class SchemaPathTest {
    private static Stream<String> paths(List<Violation> violations) {
        return violations.stream().flatMap(each -> Stream.concat(Stream.of(each.schemaPath()), paths(each.causes())));
    }

    private static List<String> paths(Schema schema, String json) {
        return paths(schema.compile().validate(data(json)).violations()).toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {a: {type: 'integer'}}; {a: 'x'}; a.type
            {a: {type: ['integer', 'list']}}; {a: 'x'}; a.type
            {a: {required: true}}; {}; a.required
            {a: {}} with {require_all: true}; {}; a.required
            {a: {}}; {a: null}; a.nullable
            {a: {readonly: true}, b: {readonly: true, default: 1}}; {a: 1, b: 1}; a.readonly b.readonly
            {a: {coerce: ['trim', 'int']}}; {a: 'x'}; a.coerce
            {a: {minlength: 3, regex: 'x+', allowed: ['x']}}; {a: 'y'}; a.minlength a.regex a.allowed
            {a: {check_with: 'email', dependencies: 'b', excludes: 'c'}, c: {}}; {a: 'y', c: 1}; a.check_with a.dependencies a.excludes
            {a: {type: 'list', schema: {type: 'dict', schema: {b: {min: 1}}}}}; {a: [{b: 0}]}; a.schema.schema.b.min
            {a: {items: [{}, {max: 1}]}, b: {items: [{}]}}; {a: [1, 2], b: []}; a.items.1.max b.items
            {a: {keysrules: {maxlength: 1}}}; {a: {bc: 0}}; a.keysrules.maxlength
            {a: {valueschema: {min: 1}}}; {a: {b: 0}}; a.valueschema.min
            {a: {allow_unknown: {rename_handler: 'int'}}}; {a: {b: 0}}; a.allow_unknown.rename_handler
            {a: {schema: {b: {}}}}; {a: []}; a.schema
            {a: {anyof: [{type: 'string'}, {min: 3}]}}; {a: 1}; a.anyof a.anyof.1.min
            {a: {anyof: [{coerce: 'int', min: 3}]}}; {a: '1'}; a.anyof a.anyof.0.min
            {a: {noneof_type: ['string']}, b: {oneof: [{}, {}]}}; {a: 'x', b: 1}; a.noneof_type b.oneof
            {a: 'min:3', b: {rules: 'any_of:(email),(uuid)'}}; {a: 'x', b: 'x'}; a b.rules b.rules
            {a: {when_key_is: {key: 'k', choices: {x: {schema: {n: {min: 1}}}}}}}; {a: {k: 'x', n: 0}}; a.when_key_is.choices.x.schema.n.min
            {a: {when_key_is: {key: 'k', choices: {x: {}}}}}; {a: {}}; a.when_key_is
            {a: {when_key_exists: {x: {}}}}; {a: {}}; a.when_key_exists
            {a: 'positive'} with {rules_set_registry: {positive: {min: 1}}}; {a: 0}; (options).rules_set_registry.positive.min
            {type: 'list', items: [{min: 1}]}; [0]; items.0.min
            {'v1.0': {min: 1}}; {'v1.0': 0}; v1\\.0.min
            """)
    void itIsThePlaceOfTheRule(String schema, String json, String expected) {
        assertThat(paths(cerberus(schema), json)).containsExactly(expected.split(" ", -1));
    }

    @Test
    void itFollowsTheValueWhereTheWordsDo() {
        Validator validator = cerberus("{a: {minlength: 2}}").compile();

        assertThat(List.of("{a: 'x'}", "{a: [1]}", "{a: 'y'}"))
                .extracting(json -> validator.validate(data(json)).violations().get(0))
                .allSatisfy(violation -> assertThat(violation.schemaPath()).isEqualTo("a.minlength"))
                .extracting(violation -> violation.message().contains("characters"))
                .containsExactly(true, false, true);
    }

    @Test
    void itSurvivesComposition() {
        Schema schema = cerberus("{a: {oneof: [{schema: {b: {required: true, min: 1}}}]}}")
                .extend(Schema.rules("c=integer"))
                .partial();

        assertThat(paths(schema, "{a: {b: 0}, c: 'x', d: 1}"))
                .containsExactlyInAnyOrder("a.oneof", "a.oneof.0.schema.b.min", "", "");
    }

    @Test
    void twoRulesThatSayTheSameAreStillOneViolation() {
        assertThat(paths(cerberus("{a: {check_with: 'email', rules: 'email'}}"), "{a: 'x'}"))
                .containsExactly("a.check_with");
    }
}
