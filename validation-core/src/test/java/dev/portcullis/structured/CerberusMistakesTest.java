package dev.portcullis.structured;

import static dev.portcullis.structured.Written.cerberus;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.portcullis.Portcullis;
import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CerberusMistakesTest {
    private static final List<String> KEYS =
            List.of(("type required require_all nullable empty readonly allowed forbidden contains min max"
                            + " minlength maxlength regex dependencies excludes items schema schema schema keysrules valuesrules check_with meta"
                            + " allow_unknown allof anyof oneof noneof anyof_type oneof_schema anyof_anyof anyof_registry anyof_schema_ref rename"
                            + " rename_handler purge_unknown purge_readonly default default_setter coerce rules registry schema_ref name"
                            + " allow_list_missing when_key_is when_key_exists key choices default_choice a b a.b")
                    .split(" "));
    private static final List<Object> SCALARS = Arrays.asList(
            true,
            true,
            false,
            null,
            0,
            2,
            -1,
            2.5,
            Double.NaN,
            new BigDecimal("1e5000"),
            Long.MAX_VALUE,
            LocalDate.EPOCH,
            new Object(),
            "",
            "a",
            "a",
            "b",
            "^a",
            "^",
            ".",
            "dict",
            "dict",
            "list",
            "string",
            "integer",
            "date",
            "int",
            "now",
            "trim",
            "(",
            "required_if:a,1",
            "same:^",
            "distinct",
            "confirmed",
            "after:.",
            "rename:b");

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            {a: {typ: 'string'}}; a.typ; Did you mean "type"?
            {a: {type: 'strng'}}; a.type; Did you mean "string"?
            {a: {type: ['string', 5]}}; a.type.1; Expected text
            {a: {anyof_tpye: ['string']}}; a.anyof_tpye; Did you mean "anyof_type"?
            {a: {email: true}}; a.email; "rules: email"
            {a: {b: {type: 'string'}}}; a.b; put it under "schema"
            {a: null}; a; found nothing
            {a: [{type: 'string'}]}; a; found a list
            {'a.b': {required: 'yes'}}; a\\.b.required; true or false
            {a: {allowed: {x: 1}}}; a.allowed; Expected a list, but found a map
            {a: {items: {type: 'string'}}}; a.items; Expected a list
            {a: {anyof: {type: 'string'}}}; a.anyof; Expected a list
            {a: {type: 'dict', schema: [{}]}}; a.schema; a map of fields
            {a: {type: 'list', schema: {b: {}}}}; a.schema.b; type: dict
            {a: {type: 'list', items: [{}, {minlength: 'x'}]}}; a.items.1.minlength; whole number
            {a: {type: 'integer', min: '5'}}; a.min; Expected a number
            {a: {type: 'date', min: 'soon'}}; a.min; Expected a date
            {a: {regex: '('}}; a.regex; cannot be read
            {a: {coerce: ['int', 'flaot']}}; a.coerce.1; Did you mean "float"?
            {a: {coerce: 'email'}}; a.coerce; the name of a transform
            {a: {check_with: 'trim'}}; a.check_with; the name of a check
            {a: {default_setter: 'nwo'}}; a.default_setter; Did you mean "now"?
            {a: {default: 1, default_setter: 'now'}}; a.default_setter; both
            {a: {valuesrules: {rename: 'b'}}}; a.valuesrules.rename; Only a field
            {a: {rules: 'requird'}}; a.rules; Did you mean "required"?
            {a: {items: [{name: 'x'}, {name: 'x'}]}}; a.items.1.name; is taken
            {a: {name: 'b'}, b: {}}; a.name; is taken
            {a: {when_key_is: {key: 'k', choice: {}}}}; a.when_key_is.choice; Did you mean "choices"?
            {a: 'adress'} with {registry: {address: {}}}; a; Did you mean "address"?
            {a: {type: 'dict', schema: 'user'}}; a.schema; Nothing is registered
            {a: {type: 'dict', schema: 'u'}} with {registry: {u: {type: 'dict'}}}; a.schema; schema_ref: u
            {a: 'x'} with {registry: {x: 'y', y: {schema_ref: 'x'}}}; (options).registry.y.schema_ref; leads back to itself
            {a: 'x'} with {registry: {x: {anyof: [{}, 'x']}}}; (options).registry.x; for the same value
            {} with {schema_registry: {unused: {a: {typ: 1}}}}; (options).schema_registry.unused.a.typ; no rule
            {} with {allow_unkown: true}; (options).allow_unkown; Did you mean "allow_unknown"?
            {type: 'list', itmes: [{}]}; itmes; Did you mean "items"?
            """)
    void aMistakeNamesItsPlaceAndRemedy(String schema, String location, String words) {
        SchemaException mistake = catchThrowableOfType(
                SchemaException.class, () -> cerberus(schema).compile());

        assertThat(mistake).hasMessageContaining(words);
        assertThat(mistake.location()).isEqualTo(location);
    }

    @Test
    void aSchemaThatContainsItselfOrIsHugeIsRefused() {
        Map<String, Object> circular = new HashMap<>();
        circular.put("schema", circular);
        Map<String, Object> doubling = Map.of();
        Map<String, Object> deep = Map.of();
        for (int level = 0; level < 250; level++) {
            doubling = level < 40 ? Map.of("anyof", List.of(doubling, doubling)) : doubling;
            deep = Map.of("type", "dict", "schema", Map.of("a", deep));
        }

        for (Map<String, Object> rules : List.of(circular, doubling, deep)) {
            assertThatThrownBy(() -> Schema.cerberus(Map.of("a", rules)).compile())
                    .isInstanceOf(SchemaException.class);
        }
    }

    @Test
    void aDisabledRuleIsDisabledHereToo() {
        Portcullis restricted = Portcullis.builder().disable("regex").build();

        assertThatThrownBy(() -> restricted.compile(cerberus("{a: {regex: 'x'}}")))
                .hasMessageContaining("disabled");
    }

    @Test
    void anyMapIsASchemaOrAMistakeAndNoDataMakesASchemaThrow() {
        Random random = new Random(4);
        int compiled = 0;
        int rounds = 4000;
        for (int round = 0; round < rounds; round++) {
            Map<String, Object> schema =
                    random.nextInt(4) == 0 ? someMap(random, 4) : Map.of("a", someMap(random, 4), "b", Map.of());
            Map<String, Object> options =
                    random.nextBoolean() ? Map.of() : Map.of("registry", Map.of("a", someMap(random, 2)));
            try {
                exercise(Schema.cerberus(schema, options), random);
                compiled++;
            } catch (SchemaException mistake) {
                assertThat(mistake.remedy()).isNotBlank();
            } catch (RuntimeException | StackOverflowError crash) {
                throw new AssertionError(schema + " with " + options, crash);
            }
        }
        assertThat(compiled).isBetween(rounds / 20, rounds / 2);
    }

    private static void exercise(Schema schema, Random random) {
        for (Schema each : List.of(schema, schema.partial(), schema.extend(schema), schema.fillAndDrop())) {
            Validator validator = each.compile();
            Object data = Collections.singletonMap("a", someValue(random, 2));
            Result result = validator.validate(data);
            result.data();
            result.violations().forEach(Violation::message);
            assertThat(validator.isValid(data)).isEqualTo(result.isValid());
        }
        schema.toJsonSchema();
    }

    private static Map<String, Object> someMap(Random random, int depth) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = random.nextInt(3); i > 0; i--) {
            map.put(KEYS.get(random.nextInt(KEYS.size())), someValue(random, depth - 1));
        }
        return map;
    }

    private static Object someValue(Random random, int depth) {
        return switch (depth <= 0 ? 2 : random.nextInt(4)) {
            case 0 -> someMap(random, depth);
            case 1 ->
                Stream.generate(() -> someValue(random, depth - 1))
                        .limit(random.nextInt(3))
                        .toList();
            default -> SCALARS.get(random.nextInt(SCALARS.size()));
        };
    }
}
