package dev.portcullis.structured;

import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static dev.portcullis.structured.Written.summary;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.spi.Check;
import dev.portcullis.spi.DefaultValue;
import dev.portcullis.spi.Transform;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class NormalizationTest {
    private static final Instant NOW = Instant.parse("2026-06-15T12:00:00Z");
    private static final Portcullis CUSTOM = Portcullis.builder()
            .clock(Clock.fixed(NOW, ZoneOffset.UTC))
            .check("is_odd", (value, context) -> (Integer) value % 2 == 1)
            .check("objectid", (value, context) -> ((String) value).matches("[a-f0-9]{4}"))
            .rule("divisible_by", arguments -> {
                int divisor = arguments.integer(0);
                return (Check) (value, context) -> (Integer) value % divisor == 0;
            })
            .ruleset("sku", "string|size:3")
            .transform("twice", value -> (Integer) value * 2)
            .transform("pad", value -> "0" + value)
            .defaultValue("after_a", context -> (Integer) context.sibling("a") + 1)
            .defaultValue("after_b", context -> (Integer) context.sibling("b") + 1)
            .build();

    @TestFactory
    List<DynamicTest> keysChangeBeforeValuesAreChecked() {
        return Cases.of(CUSTOM, """
                {old: {rename: 'new'}, new: {type: 'integer', coerce: 'int'}}
                  {old: '1'} -> {new: 1}
                  {new: 2, old: 1} -> {new: 1}
                  {old: 'x'} -> new:integer
                {a: {rename: 'b'}}
                  {a: 1} -> b:prohibited
                {Known: {}} with {allow_unknown: {rename_handler: ['lower', 'pad']}}
                  {Known: 1, AB: 2} -> {Known: 1, '0ab': 2}
                {} with {allow_unknown: {rename_handler: 'int'}}
                  {x: 1} -> x:integer
                {a: {keysrules: {coerce: 'pad', maxlength: 2}, valuesrules: {coerce: 'int'}}}
                  {a: {x: '1'}} -> {a: {'0x': 1}}
                  {a: {xy: 1}} -> a.0xy:max
                {a: {keysrules: {type: 'integer', coerce: 'int'}}}
                  {a: {'1': 1}} -> valid
                {a: {keysrules: {coerce: 'int'}}}
                  {a: {x: 1}} -> a.x:integer
                {a: {type: 'dict', schema: {b: {}}, maxlength: 1}, c: {type: 'dict', allow_unknown: true, schema: {}}} with {purge_unknown: true}
                  {a: {b: 1, x: 1}, c: {x: 1}, x: 1} -> {a: {b: 1}, c: {x: 1}}
                {id: {readonly: true}, made: {readonly: true, default: 0}} with {purge_readonly: true}
                  {id: 1, made: 5} -> {made: 0}
                {made: {readonly: true, default: 0}}
                  {} -> {made: 0}
                  {made: 0} -> made:prohibited
                  {made: null} -> made:prohibited
                """);
    }

    @TestFactory
    List<DynamicTest> defaultsFillWhatIsMissing() {
        return Cases.of(CUSTOM, """
                {a: {coerce: 'int', default: '1'}, b: {default: [], nullable: true}, c: {default: null, nullable: true}}
                  {} -> {a: 1, b: [], c: null}
                  {a: null, b: null} -> {a: 1, b: null, c: null}
                {a: {type: 'dict', default: {}, schema: {b: {default: 1}}}, c: {type: 'dict', schema: {d: {default: 1}}}}
                  {} -> {a: {b: 1}}
                {c: {default_setter: 'after_b'}, b: {default_setter: 'after_a'}, a: {default: 1}}
                  {} -> {a: 1, b: 2, c: 3}
                  {b: 7} -> {a: 1, b: 7, c: 8}
                  {a: 'x', c: 1} -> b:default
                {a: {default_setter: 'after_b'}, b: {default_setter: 'after_a'}}
                  {a: 1} -> {a: 1, b: 2}
                  {} -> a:default b:default
                {a: {}, b: {default_setter: 'after_a'}}
                  {} -> b:default
                {a: {default: 1}} with {ignore_none_values: true}
                  {a: null} -> {a: 1}
                """);
    }

    @TestFactory
    List<DynamicTest> coercionsRunInTurn() {
        return Cases.of(CUSTOM, """
                {a: {coerce: ['trim', 'int', 'twice'], max: 4000}}
                  {a: ' 1_000 '} -> {a: 2000}
                  {a: -3.9} -> {a: -6}
                  {a: '3.5'} -> a:integer
                  {a: []} -> a:integer
                  {a: '9999999999'} -> a:twice
                {a: {coerce: 'float', nullable: true}, b: {coerce: 'str'}, c: {coerce: 'bool'}}
                  {a: '1e3', b: 1.5, c: 'Off'} -> {a: 1000.0, b: '1.5', c: false}
                  {a: null, b: true, c: 1} -> {a: null, b: 'true', c: true}
                  {a: 'nan', b: {}, c: 'maybe'} -> a:numeric b:string c:boolean
                  {a: '1e99999'} -> a:numeric
                {a: {type: 'date', coerce: 'date', max: 'today'}, b: {type: 'datetime', coerce: 'datetime'}}
                  {a: '2026-06-15', b: '2026-06-15T10:00:00+02:00'} -> valid
                  {a: '2026-06-16', b: 'noon'} -> a:max b:date
                {a: {type: 'date', coerce: 'date', allowed: ['2026-06-15']}, b: {type: 'datetime', default: '2026-06-15', forbidden: ['2026-01-01T10:00']}}
                  {a: '2026-06-15'} -> valid
                  {a: '2026-06-16'} -> a:in
                """);
    }

    @TestFactory
    List<DynamicTest> namesStandForTheApplicationsRules() {
        return Cases.of(CUSTOM, """
                {a: {check_with: ['is odd', 'divisible_by:3']}, b: {validator: 'email'}}
                  {a: 9, b: 'a@example.com'} -> valid
                  {a: 4, b: 'x'} -> a:is_odd a:divisible_by b:email
                {a: {is_odd: true, divisible_by: 5}, b: {is_odd: false}}
                  {a: 2, b: 2} -> a:is_odd a:divisible_by
                {a: {type: 'objectid', minlength: 9}, b: {type: ['objectid', 'integer']}, c: {type: 'sku'}}
                  {b: 1, c: 'abc'} -> valid
                  {a: 'xyz', b: 'xyz', c: 'ab'} -> a:objectid b:any_of c:size
                  {a: null} -> a:objectid
                """);
    }

    @TestFactory
    List<DynamicTest> positionsMayBeNamedOrMissing() {
        return Cases.of("""
                {type: 'list', items: [{type: 'string'}, {type: 'integer', min: 20, default: 20}]}
                  ['Apples', 40] -> ['Apples', 40]
                  ['Apples', 15] -> 1:min
                  ['Apples'] -> :size
                  {} -> :list
                {type: 'list', items: [{required: true}, {default: 20}, {}]} with {allow_list_missing: true}
                  ['Apples'] -> ['Apples', 20]
                  [] -> 0:required
                  [1, 2, 3, 4] -> :max
                {produce: {type: 'list', name: 'fruit', allow_list_missing: true, items: [{name: 'kind'}, {name: 'count', rules: 'integer'}, {}]}}
                  {produce: ['Apple', '5', 'High']} -> {fruit: {kind: 'Apple', count: 5, '2': 'High'}}
                  {produce: ['Apple']} -> {fruit: {kind: 'Apple'}}
                  {produce: ['Apple', 'x']} -> produce.1:integer
                {type: 'list', schema: {type: 'list', items: [{name: 'x'}, {name: 'y'}]}}
                  [[1, 2], [3, 4]] -> [{x: 1, y: 2}, {x: 3, y: 4}]
                """);
    }

    @Test
    void builtInDefaultsUseTheClockAndDiffer() {
        Validator validator = CUSTOM.compile(cerberus(
                "{at: {type: 'datetime', default_setter: 'now'}, id: {default_setter: 'uuid', rules: 'uuid:4'}}"));
        Map<?, ?> first = (Map<?, ?>) validator.validate(Map.of()).orThrow().data();

        assertThat(first.get("at")).isEqualTo(NOW.atOffset(ZoneOffset.UTC));
        assertThat(first.get("id")).isNotEqualTo(((Map<?, ?>) validator.normalize(Map.of())).get("id"));
    }

    @Test
    void aDefaultIsNotSharedBetweenResults() {
        Validator validator = cerberus("{tags: {default: ['new']}}").compile();
        ((List<?>) ((Map<?, ?>) validator.normalize(Map.of())).get("tags")).clear();

        assertThat(validator.normalize(Map.of())).isEqualTo(data("{tags: ['new']}"));
    }

    @Test
    void objectsMayStandForNames() {
        Transform negate = value -> -(Integer) value;
        Check positive = (value, context) -> (Integer) value > 0;
        DefaultValue one = context -> 1;
        Validator validator = Schema.cerberus(
                        Map.of("a", Map.of("coerce", negate, "check_with", positive, "default_setter", one)))
                .compile();

        assertThat(validator.isValid(Map.of("a", -2))).isTrue();
        assertThat(summary(validator.validate(Map.of()).violations())).isEqualTo("a:custom");
    }

    @Test
    void normalizingChecksNothing() {
        AtomicInteger checks = new AtomicInteger();
        Portcullis counting = Portcullis.builder()
                .check("counted", (value, context) -> checks.incrementAndGet() < 0)
                .build();
        Validator validator = counting.compile(cerberus(
                "{a: {coerce: 'int', max: 0, check_with: 'counted'}, b: {coerce: 'int'}, c: {required: true}}"));

        assertThat(validator.normalize(data("{a: '1', b: 'x', other: 2}"))).isEqualTo(data("{a: 1, b: 'x', other: 2}"));
        assertThat(checks).hasValue(0);
    }
}
