package dev.portcullis.structured;

import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static dev.portcullis.structured.Written.map;
import static dev.portcullis.structured.Written.summary;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VariantsTest {
    private final AtomicInteger calls = new AtomicInteger();
    private final Portcullis counting = Portcullis.builder()
            .transform("counted", value -> {
                assertThat(calls.incrementAndGet()).isLessThan(20_000);
                return value;
            })
            .check("never", (value, context) -> {
                assertThat(calls.incrementAndGet()).isLessThan(20_000);
                return false;
            })
            .build();

    @TestFactory
    List<DynamicTest> aFailedChoiceIsOneViolation() {
        return Cases.of("""
                {a: {type: 'number', anyof: [{min: 0, max: 10}, {min: 100}], nullable: true}}
                  {a: 5} -> valid
                  {a: null} -> valid
                  {a: 50} -> a:any_of
                {a: {oneof_regex: ['a.*', '.*z']}, b: {allof_min: [1, 2]}, c: {noneof_type: ['string', 'list']}}
                  {a: 'ab', b: 2, c: 1} -> valid
                  {a: 'az', b: 1, c: []} -> a:one_of b:all_of c:none_of
                {a: {anyof: [{required: true, type: 'string'}]}, b: {anyof: []}, c: {allof: []}}
                  {c: 1} -> valid
                  {b: 1} -> b:any_of
                {kind: {}, a: {anyof: [{dependencies: {kind: 'x'}, type: 'string'}, {dependencies: {kind: 'y'}, type: 'integer'}]}}
                  {kind: 'y', a: 1} -> valid
                  {kind: 'x', a: 1} -> a:any_of
                {a: {type: 'dict', anyof_schema: [{b: {}}]}} with {purge_unknown: true}
                  {a: {b: 1, c: 1}} -> a:any_of
                {a: {type: 'dict', purge_unknown: true, anyof_schema: [{b: {}}]}}
                  {a: {b: 1, c: 1}} -> {a: {b: 1}}
                {a: {type: 'dict', anyof_schema: [{b: {readonly: true}, c: 'missing'}]}}
                  {a: {b: 1}} -> valid
                  {a: {c: 1}} -> a:any_of
                """);
    }

    @TestFactory
    List<DynamicTest> theBranchThatPassesKeepsItsChanges() {
        return Cases.of("""
                {type: 'dict', anyof: [{schema: {gradient: {type: 'string'}, angle: {default: 0}}}, {schema: {image: {}, opacity: {default: 100}}}]}
                  {gradient: 'x'} -> {gradient: 'x', angle: 0}
                  {image: 'x'} -> {image: 'x', opacity: 100}
                  {other: 1} -> :any_of
                {a: {anyof: [{type: 'integer', coerce: 'int', min: 10}, {type: 'string', coerce: 'upper'}]}}
                  {a: '12'} -> {a: 12}
                  {a: '5'} -> {a: '5'}
                  {a: 'x'} -> {a: 'X'}
                  {} -> {}
                """);
    }

    @TestFactory
    List<DynamicTest> aKeyChoosesTheBranch() {
        return Cases.of("""
                {type: 'dict', schema: {name: {required: true}}, when_key_is: {key: 'type', choices: {elephant: {schema: {trunk: {type: 'integer', default: 60}}}, eagle: {schema: {wingspan: {type: 'integer'}}}}}}
                  {type: 'elephant', name: 'x'} -> {type: 'elephant', name: 'x', trunk: 60}
                  {type: 'eagle', wingspan: 'x', trunk: 1} -> name:required wingspan:integer trunk:prohibited
                  {type: 'ant'} -> type:in
                  {type: ['eagle']} -> type:in
                  {} -> type:required
                  [] -> :map
                {a: {when_key_is: {key: 'v', default_choice: 1, choices: {'1': {}, '2': {schema: {b: {required: true}}}}}}}
                  {} -> {}
                  {a: {}} -> {a: {v: 1}}
                  {a: {v: 2}} -> a.b:required
                  {a: null} -> a:map
                {schema: {kind: {coerce: 'lower'}}, when_key_is: {key: 'kind', choices: {a: {schema: {n: {coerce: 'int'}}}}}}
                  {kind: 'A', n: '1'} -> {kind: 'a', n: 1}
                {when_key_is: {key: 'a', choices: {x: {when_key_is: {key: 'b', choices: {y: {schema: {c: {required: true}}}}}}}}}
                  {a: 'x', b: 'y', c: 1} -> valid
                  {a: 'x', b: 'y'} -> c:required
                {type: 'dict', when_key_exists: {image: {schema: {image: {type: 'string'}, width: {type: 'integer'}}}, color: {schema: {color: {type: 'string'}}}}}
                  {image: 'x', width: 3} -> valid
                  {image: 'x', width: 'y'} -> width:integer
                  {color: 1, width: 3} -> color:string width:prohibited
                  {width: 3} -> :in_array_keys
                {allow_unknown: true, when_key_exists: {a: {}, b: {}}}
                  {a: 1, c: 1} -> valid
                  {a: 1, b: 1} -> b:prohibits
                {registry: {e: {when_key_is: {key: 'op', choices: {n: {schema: {v: 'integer'}}, neg: {schema: {of: 'e'}}}}}}, schema_ref: 'e'}
                  {op: 'neg', of: {op: 'neg', of: {op: 'n', v: 'x'}}} -> of.of.v:integer
                """);
    }

    @Test
    void causesAreThoseOfTheClosestBranch() {
        Validator validator = cerberus(
                        "{pay: {anyof: [{type: 'string'}, {schema: {iban: {required: true}, bic: {required: true}}}, {schema: {card: {minlength: 4}}}]}}")
                .compile();
        List<Violation> violations =
                validator.validate(data("{pay: {card: '1'}}")).violations();

        assertThat(summary(violations)).isEqualTo("pay:any_of");
        assertThat(summary(violations.get(0).causes())).isEqualTo("pay.card:min");
    }

    @Test
    void nestedChoicesTakeNoExponentialWork() {
        String rules = "{coerce: 'counted', check_with: 'never'}";
        for (int level = 0; level < 40; level++) {
            rules = "{anyof: [" + rules + ", {check_with: 'never'}]}";
        }

        assertThat(summary(counting.compile(cerberus("{a: " + rules + "}"))
                        .validate(map("{a: 1}"))
                        .violations()))
                .isEqualTo("a:any_of");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "{z: {check_with: 'never'}, next: 'n'}; {next: 'n', z: {}}",
                "{next: 'n', z: {coerce: 'counted', check_with: 'never'}}; {next: 'n', z: {}}",
                "{next: 'n', x: {default: 1}, z: {coerce: 'counted', check_with: 'never'}}; {next: 'n', y: {default: 1}, z: {}}",
                "{next: {schema_ref: 'n', required: false}, z: {check_with: 'never'}}; {next: {schema_ref: 'n'}, z: {coerce: 'counted'}}"
            })
    void recursiveChoicesTakeNoExponentialWork(String first, String second) {
        Validator validator = counting.compile(cerberus(
                "{registry: {n: {type: 'dict', anyof_schema: [" + first + ", " + second + "]}}, schema_ref: 'n'}"));
        Function<String, Object> nested = innermost -> data("{z: 1, next: ".repeat(60) + innermost + "}".repeat(60));

        assertThat(validator.validate(nested.apply("{}")).orThrow().data()).isNotNull();
        calls.set(0);
        assertThat(summary(validator.validate(nested.apply("5")).violations())).isEqualTo(":any_of");
    }
}
