package dev.portcullis.structured;

import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static dev.portcullis.structured.Written.map;
import static dev.portcullis.structured.Written.summary;
import static dev.portcullis.structured.Written.verdict;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class CerberusRulesTest {
    @TestFactory
    List<DynamicTest> typesAreStrict() {
        return Cases.of("""
                {a: {type: 'integer'}}
                  {a: 5} -> valid
                  {a: 123456789012345678901234567890} -> valid
                  {a: 5.5} -> a:integer
                  {a: '5'} -> a:integer
                  {a: true} -> a:integer
                  {a: null} -> a:integer
                  {b: 1} -> b:prohibited
                  [] -> :map
                  null -> :map
                {a: {type: 'float'}, b: {type: 'boolean'}, c: {type: 'container'}, d: {type: 'set'}}
                  {a: 5, b: false, c: {}, d: [1, 2]} -> valid
                  {a: '5', b: 1, c: 'x', d: [1, 1]} -> a:numeric b:boolean c:array d:set
                {a: {type: ['string', 'list'], schema: {type: 'string'}}}
                  {a: 'x'} -> valid
                  {a: ['x', 1]} -> a.1:string
                  {a: 1} -> a:any_of
                {a: {type: 'date'}}
                  {a: '2026-01-01'} -> a:date
                """);
    }

    @TestFactory
    List<DynamicTest> presenceHasCerberussMeaning() {
        return Cases.of("""
                {a: {type: 'string', required: true}}
                  {a: ''} -> valid
                  {} -> a:required
                  {a: null} -> a:required
                {a: {required: true, nullable: true, min: 3}, b: {}}
                  {a: null} -> valid
                  {a: 3, b: null} -> b:filled
                {a: {}, b: {required: false}, c: {type: 'dict', schema: {d: {}}}} with {require_all: true}
                  {c: {}} -> a:required c.d:required
                {a: {empty: false, minlength: 2}, b: {empty: true, minlength: 2, regex: 'x+', allowed: ['xx']}, c: {minlength: 1}}
                  {a: '', b: '', c: ''} -> a:filled c:min
                  {a: [], b: 'y'} -> a:filled b:min b:regex b:in
                {a: {readonly: true}}
                  {} -> valid
                  {a: null} -> a:prohibited
                {a: {type: 'integer', required: true}, b: {type: 'integer'}} with {ignore_none_values: true}
                  {a: 1, b: null, c: null} -> valid
                  {a: null, c: 1} -> a:required c:prohibited
                """);
    }

    @TestFactory
    List<DynamicTest> valueRulesPassOtherKinds() {
        return Cases.of("""
                {a: {min: 2, max: 3.5, minlength: 2, maxlength: 3, regex: '[a-z]+'}}
                  {a: 3.5} -> valid
                  {a: 'ab'} -> valid
                  {a: true} -> valid
                  {a: 1} -> a:min
                  {a: 'abcD'} -> a:max a:regex
                  {a: {b: 1}} -> a:min
                {a: {min: 'b', max: 'd'}}
                  {a: 'cat'} -> valid
                  {a: 'ant'} -> a:min
                {a: {allowed: [1, 2.5, 'x']}, b: {forbidden: [0, 'no']}}
                  {a: 1.0, b: '0'} -> valid
                  {a: [1, 'x'], b: [1]} -> valid
                  {a: {x: 9}, b: {no: 1}} -> valid
                  {a: '1', b: [1, 0.0]} -> a:in b:not_in
                  {a: [[1]], b: 'no'} -> a:in b:not_in
                {a: {allowed: []}}
                  {a: []} -> valid
                  {a: 1} -> a:in
                {a: {contains: ['x', 1]}, b: {contains: 'k'}}
                  {a: [1, 2, 'x'], b: {k: 1}} -> valid
                  {a: 7, b: 'ok'} -> valid
                  {a: ['x'], b: {v: 'k'}} -> a:contains b:contains
                {a: {meta: {label: ['anything']}, 'allow unknown': true, schema: {}}}
                  {a: {b: 1}} -> valid
                """);
    }

    @TestFactory
    List<DynamicTest> fieldsRelateToEachOther() {
        return Cases.of("""
                {a: {dependencies: ['b', 'c.d'], nullable: true}, b: {nullable: true}, c: {}}
                  {a: 1, b: null, c: {d: 1}} -> valid
                  {a: 1, b: 1, c: 5} -> a:prohibited_unless
                  {a: null, c: {d: 1}} -> a:prohibited_unless
                {a: {dependencies: {b: ['x', 2], c: 'y'}}, b: {}, c: {}}
                  {a: 1, b: 2.0, c: 'y'} -> valid
                  {a: 1, b: 'x'} -> a:prohibited_unless
                {top: {}, a: {type: 'list', schema: {type: 'dict', schema: {b: {dependencies: '^top'}, c: {dependencies: '^^x'}, '^x': {}}}}}
                  {top: 1, a: [{b: 1, c: 1, '^x': 1}]} -> valid
                  {a: [{}, {b: 1, c: 1}]} -> a.1.b:prohibited_unless a.1.c:prohibited_unless
                {a: {type: 'integer', required: true, excludes: 'b'}, b: {required: true, excludes: 'a'}}
                  {a: 1} -> valid
                  {b: 1} -> valid
                  {} -> a:required b:required
                  {a: 1, b: 1} -> a:prohibits b:prohibits
                  {a: 'x'} -> a:integer b:required
                {a: {excludes: 'b'}, b: {required: true}}
                  {a: 1} -> b:required
                """);
    }

    @TestFactory
    List<DynamicTest> containersAreCheckedInside() {
        return Cases.of("""
                {a: {keyschema: {regex: '[a-z]+'}, valueschema: {type: 'integer'}}}
                  {a: {x: 1}} -> valid
                  {a: {X: 1, y: 'z'}} -> a.X:regex a.y:integer
                {a: {type: 'dict', allow_unknown: {type: 'string'}, schema: {b: {type: 'dict', schema: {}}}}}
                  {a: {x: 'y', b: {z: 1}}} -> a.b.z:string
                {a: {type: 'list', items: [{type: 'string'}, {type: 'integer'}]}}
                  {a: [1, 1]} -> a.0:string
                  {a: [1]} -> a:size
                {a: {schema: {type: 'integer'}}, b: {schema: {c: {type: 'integer'}}}}
                  {a: ['x'], b: {c: 'x'}} -> a.0:integer b.c:integer
                  {a: {type: 1}, b: [1]} -> a:list b:map
                  {a: 1, b: 1} -> valid
                {type: {type: 'string'}, schema: {type: 'dict', schema: {type: {type: 'integer'}, schema: {type: 'list'}}}}
                  {type: 'x', schema: {type: 1, schema: []}} -> valid
                  {type: 1, schema: {type: 'x', schema: {}}} -> type:string schema.type:integer schema.schema:list
                {a: {schema: {type: {type: 'string'}, name: {type: 'string'}}}, b: {schema: {name: 'required'}}}
                  {a: {type: 1}, b: {}} -> a.type:string b.name:required
                {'a.b': {type: 'integer'}, '*': {type: 'string'}}
                  {'a.b': 1, '*': 'x'} -> valid
                """);
    }

    @TestFactory
    List<DynamicTest> ruleStringsStandForRules() {
        return Cases.of("""
                {type: 'required|in:folder,category', layer: 'required_if:type,folder|string'}
                  {type: 'category'} -> valid
                  {type: 'folder'} -> layer:required_if
                {a: {type: 'list', schema: {type: 'dict', schema: {kind: {}, note: {type: 'string', rules: 'required_if:kind,gift|max:3'}}}}}
                  {a: [{kind: 'x'}, {kind: 'gift'}, {note: 'long'}]} -> a.1.note:required_if a.2.note:max
                {mode: {}, a: {type: 'dict', schema: {b: 'required_if:^mode,full'}}}
                  {mode: 'full', a: {}} -> a.b:required_if
                {a: {type: 'list', schema: {type: 'dict', schema: {sku: 'distinct'}}}}
                  {a: [{sku: 1}, {sku: 2}, {sku: 1}]} -> a.0.sku:distinct a.2.sku:distinct
                {a: {type: 'list', schema: 'email'}, b: {valuesrules: ['integer', 'min:1']}, c: {anyof: ['email', 'uuid']}}
                  {a: ['x'], b: {k: 0}, c: 'y'} -> a.0:email b.k:min c:any_of
                {a: {type: 'string', rules: 'nullable|trim'}, password: 'confirmed'}
                  {a: null, password: 'x', password_confirmation: 'x'} -> valid
                  {a: ' x ', password: 'x'} -> password:confirmed
                {a: 'integer'} with {allow_unknown: 'string|max:1'}
                  {a: '5', b: 'x'} -> {a: 5, b: 'x'}
                  {b: 'xy'} -> b:max
                """);
    }

    @TestFactory
    List<DynamicTest> registeredNamesAllowRecursion() {
        return Cases.of("""
                {root: {type: 'dict', schema: 'node'}} with {schema_registry: {node: {id: 'id', children: {type: 'list', schema: {type: 'dict', schema: 'node'}}}}, rules_set_registry: {id: {type: 'integer', required: true}}}
                  {root: {id: 1, children: [{id: 2, children: [{id: 3}]}]}} -> valid
                  {root: {id: 1, children: [{id: 2, children: [{}]}]}} -> root.children.0.children.0.id:required
                {a: {schema: 'user', allow_unknown: true}, b: {schema: 'user'}} with {schema_registry: {user: {uid: {min: 1000}}}}
                  {a: {uid: 1, x: 1}, b: {x: 1}} -> a.uid:min b.x:prohibited
                {a: 'flags', b: 'email'} with {rules_set_registry: {flag: {type: 'boolean'}, flags: {valuesrules: 'flag'}, email: 'email'}}
                  {a: {x: 1}, b: 'x'} -> a.x:boolean b:email
                {registry: {nested: {type: 'list', schema: {anyof: [{type: 'integer'}, 'nested']}}}, schema_ref: 'nested'}
                  [1, [2, [3]]] -> valid
                  [1, [2, ['x']]] -> 1:any_of
                {registry: {n: {type: 'integer'}}, type: 'dict', schema: {a: 'n', b: {registry: {n: {type: 'string'}}, schema_ref: 'n'}}}
                  {a: 1, b: 'x'} -> valid
                  {a: 'x', b: 1} -> a:integer b:string
                {a: {schema_ref: 'p', required: true, schema: {b: {required: true}}}} with {registry: {p: {type: 'dict', schema: {next: {schema_ref: 'p', nullable: true}}}}}
                  {a: {b: 1, next: {next: null}}} -> valid
                  {a: {next: {b: 1}}} -> a.next.b:prohibited a.b:required
                {} with {allow_unknown: {type: 'dict', schema: {}}}
                  {a: {b: {c: 1}}} -> a.b.c:map
                """);
    }

    @Test
    void messagesAndParamsAreThoseOfTheEquivalentRuleStrings() {
        Validator structured = cerberus(
                        "{a: {required: true}, b: {type: 'integer', max: 3}, c: {minlength: 2, allowed: ['xy']}}")
                .compile();
        Validator strings =
                Schema.rules("a=required", "b=integer|max:3", "c=min:2|in:xy").compile();
        Object data = data("{b: 4, c: 'z'}");

        assertThat(structured.validate(data).violations())
                .hasSize(4)
                .isEqualTo(strings.validate(data).violations());
        assertThat(structured.validate(data).messagesByField(Locale.GERMAN))
                .isEqualTo(strings.validate(data).messagesByField(Locale.GERMAN));
    }

    @Test
    void rulesWithoutAnEquivalentHaveMessagesOfTheirOwn() {
        Validator validator = cerberus(
                        "{a: {dependencies: 'z'}, b: {dependencies: {a: [2, null]}}, c: {excludes: 'a'}, d: {readonly: true}, e: {}, f: {type: ['string', 'list']}}")
                .compile();

        assertThat(validator
                        .validate(data("{a: 1, b: 1, c: 1, d: 1, e: null, f: 1}"))
                        .violations())
                .extracting(Violation::message)
                .containsExactly(
                        "The a is only allowed together with the z.",
                        "The b is only allowed when the a is one of: 2, null.",
                        "The c cannot be combined with the a.",
                        "The d is read-only.",
                        "The e needs a value and must not be null.",
                        "The f must be one of these: text, a list.");
    }

    @Test
    void javaValuesHaveCerberussTypes() {
        record Scan(LocalDate day, Object at, Object image, double pages) {}
        Validator validator = cerberus(
                        "{day: {type: 'date', min: '2026-01-01'}, at: {type: 'datetime'}, image: {type: 'binary', maxlength: 2}, pages: {type: 'integer'}}")
                .compile();
        LocalDate day = LocalDate.of(2025, 12, 31);

        assertThat(summary(
                        validator.validate(new Scan(day, day, new byte[3], 2.0)).violations()))
                .isEqualTo("day:min at:date image:max pages:integer");
        assertThat(validator.isValid(Map.of("day", day.plusDays(1), "at", Instant.EPOCH, "image", new byte[2])))
                .isTrue();
    }

    @Test
    void laterChangesToTheMapsDoNotReachTheSchema() {
        Map<String, Object> rules = map("{type: 'string'}");
        Schema schema = Schema.cerberus(Map.of("a", rules));
        rules.put("type", "integer");

        assertThat(verdict(schema.compile(), "{a: 1}")).isEqualTo("a:string");
    }
}
