package dev.portcullis.structured;

import static dev.portcullis.structured.Written.assertOutcome;
import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.map;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code requireAll}, {@code forbid} and {@code fillAndDrop} make of absent and null fields. */
class FieldPresenceTest {
    record Home(@Nullable String city, @Nullable String zip) {}

    record Person(
            @Nullable String name,
            @Nullable Integer age,
            @Nullable List<Home> homes) {}

    /** Rule lines between spaces, or a Cerberus schema or a JSON Schema after that word. */
    private static Schema schema(String written) {
        String[] parts = written.split(" ", 2);
        return switch (parts[0]) {
            case "cerberus" -> cerberus(parts[1]);
            case "json" -> Schema.jsonSchema(map(parts[1]));
            default -> Schema.rules(written.split(" ", -1));
        };
    }

    static List<Schema> people() {
        return List.of(
                schema("name=string age=integer|default:1 homes.*.city=string homes.*.zip=string"),
                schema(
                        "cerberus {name: {}, age: {default: 1}, homes: {type: 'list', schema: {schema: {city: {}, zip: {}}}}}"),
                schema(
                        "json {properties: {name: {}, age: {default: 1}, homes: {items: {properties: {city: {}, zip: {}}}}}}"),
                Schema.type(Person.class));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            username=str|min:3; {}; username:required
            a=string b=list; {a: '', b: []}; valid
            a=string b=trim; {a: null, b: null}; a:string b:required
            a=filled; {}; a:required
            a=nullable|email b=sometimes|email c=default:1 d=exclude; {}; {c: 1}
            a=required_if:z,1|email b=prohibited c=when:z,1,(required) d=accepted_if:z,1; {}; valid
            a=present b=accepted; {}; a:present b:accepted
            a=when:z,1,(nullable)|email; {z: 1}; valid
            a=when:z,1,(nullable)|email; {z: 2}; a:required
            pin=confirmed; {pin: 1, pinConfirmation: 1}; valid
            mail=rename:email email=string; {email: 'x'}; valid
            mail=rename:email email=string; {mail: 'x'}; {email: 'x'}
            mail=rename:email email=string; {}; email:required
            a.b.c=string; {}; a:required
            a.b.c=string; {a: {b: null}}; a.b:required
            a.b.c=string; {a: {b: {}}}; a.b.c:required
            a.b=string; {a: 5}; a.b:required
            a=required_if:z,1 a.b=string c=nullable c.d=string; {}; valid
            a=required_if:z,1 a.b=string c=nullable c.d=string; {a: {}, c: {}}; a.b:required c.d:required
            a.*.b=string; {}; a:required
            a.*.b=string; {a: [null]}; a.0.b:required
            c.*.*.d.e=string; {c: [{k: null}]}; c.0.k.d:required
            a.*=nullable a.*.b=string; {a: [null]}; valid
            a.*.b=string; {a: [{b: ''}, {}]}; a.1.b:required
            cerberus {a: {schema: {b: {}, c: {nullable: true}, d: {readonly: true}}}}; {a: {}}; a.b:required
            cerberus {a: {excludes: 'b'}, b: {excludes: 'a'}, old: {rename: 'c'}, c: {}}; {a: 1, old: 1}; {a: 1, c: 1}
            cerberus {when_key_is: {key: 'k', choices: {x: {schema: {a: {}}}, y: {schema: {b: {}}}}}}; {k: 'y'}; b:required
            json {properties: {a: {type: ['string', 'null']}, b: {default: 1}}}; {}; a:required
            json {properties: {a: {type: ['string', 'null']}, b: {default: 1}}}; {a: null}; {a: null, b: 1}
            json {properties: {a: {type: 'string'}, next: {items: {$ref: '#'}}}}; {a: '', next: [{next: []}]}; next.0.a:required
            json {if: {properties: {a: {const: 1}}}, then: {properties: {b: {type: 'string'}}}}; {}; b:required
            json {not: {properties: {a: {const: 1}}}}; {}; :none_of
            """)
    void requireAllAsksForEachFieldThatDoesNotSayOtherwise(String schema, String json, String outcome) {
        assertOutcome(schema(schema).requireAll().compile(), json, outcome);
    }

    @Test
    void anUpdateLiftsRequireAll() {
        assertOutcome(schema("a=string b.c=string").requireAll().partial().compile(), "{b: {}}", "valid");
    }

    @ParameterizedTest
    @MethodSource("people")
    void forbidRefusesOnlyThoseFields(Schema person) {
        Validator validator = person.forbid("age", "homes.*.zip").compile();

        assertOutcome(validator, "{name: 'x', homes: [{city: 'c'}]}", "{name: 'x', homes: [{city: 'c'}]}");
        assertOutcome(validator, "{age: 2}", "age:missing");
        assertOutcome(validator, "{age: null}", "age:missing");
        assertOutcome(validator, "{homes: [{zip: ''}]}", "homes.0.zip:missing");
        assertThatThrownBy(() -> person.forbid("aeg").compile())
                .isInstanceOf(SchemaException.class)
                .hasMessageContainingAll("to forbid", "Did you mean \"age\"?");
    }

    @Test
    void forbidLeavesOtherUnknownFieldsAndHoldsInEveryBranch() {
        Schema either = schema("json {anyOf: [{properties: {a: {type: 'string'}}}, {properties: {b: {}}}]}");
        Portcullis withoutTheRule = Portcullis.builder().disable("missing").build();

        assertOutcome(withoutTheRule.compile(either.forbid("a")), "{a: 1, b: 1, c: 1}", "a:missing");
        assertOutcome(schema("a=required b=string").forbid("a").requireAll().compile(), "{b: ''}", "valid");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            name=required|string age=integer|min:0 size=in:S,M|default:M; {name: 'x', other: 1}; {name: 'x', age: null, size: 'M'}
            a=filled b=missing c=sometimes|required d=any_of:(email),(integer); {}; {a: null, b: null, c: null, d: null}
            a=map a.b=string c.*.d=integer; {c: [{}]}; {a: null, c: [{d: null}]}
            a=required_without:b|string b=required_without:a|string; {a: 'x'}; {a: 'x', b: null}
            cerberus {a: {excludes: 'b'}, b: {type: 'integer'}, c: {readonly: true}}; {a: 1}; {a: 1, b: null, c: null}
            json {properties: {a: {$ref: '#/$defs/n'}, b: {enum: [1]}}, $defs: {n: {type: 'integer'}}}; {}; {a: null, b: null}
            json {properties: {a: {type: ['string', 'null']}}, allOf: [{required: ['a']}]}; {a: null}; {a: null}
            cerberus {old: {rename: 'a'}, a: {type: 'string'}}; {old: 'x'}; {a: 'x', old: null}
            a.b.c=string a.*=map; {a: {}}; {a: {b: null}}
            a.b=required_without:a; {a: {b: null}}; {a: {b: null}}
            a=nullable|default:1 b=present; {a: null, b: null}; {a: null, b: null}
            """)
    void filledDataPassesAgainUnchanged(String schema, String json, String filled) {
        Validator validator = schema(schema).fillAndDrop().compile();

        assertOutcome(validator, json, filled);
        assertOutcome(validator, filled, filled);
    }

    @Test
    void aForbiddenFieldIsNotFilled() {
        Validator validator = schema("a=string b.c=string b.d=string")
                .forbid("a", "b.c")
                .fillAndDrop()
                .compile();

        assertOutcome(validator, "{b: {}}", "{b: {d: null}}");
        assertOutcome(validator, "{a: null, b: {c: null}}", "a:missing b.c:missing");
        Schema variants = cerberus("{when_key_is: {key: 'k', choices: {x: {schema: {a: {}, b: {}}}}}}");
        assertOutcome(variants.forbid("a").fillAndDrop().compile(), "{k: 'x'}", "{k: 'x', b: null}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            cerberus {old: {rename: 'a'}, older: {rename: 'a'}, a: {}}; old; {old: 1}; old:missing
            cerberus {old: {rename: 'a'}, older: {rename: 'a'}, a: {}}; old; {older: 1}; {a: 1}
            cerberus {m: {schema: {b: {rename_handler: 'upper'}, B: {}}}}; m.b; {m: {b: 1}}; m.b:missing
            old=rename:a a=integer; old; {old: 1}; old:missing
            """)
    void aForbiddenFieldIsNotRenamed(String schema, String forbidden, String json, String outcome) {
        assertOutcome(schema(schema).forbid(forbidden).compile(), json, outcome);
    }

    @Test
    void aNullItemKeepsItsPlace() {
        assertOutcome(schema("a.0=integer a.1=integer").fillAndDrop().compile(), "{a: [null, 1]}", "a.0:integer");
    }

    @Test
    void aFilledNullDoesNotStandForARequiredField() {
        Schema schema = schema("a=required b=required_if:a,1|string c=map c.d=required e=integer");

        assertOutcome(schema.fillAndDrop().compile(), "{a: null, c: {d: 1}}", "a:required");
        assertOutcome(schema.fillAndDrop().compile(), "{a: 1, b: null, c: null}", "b:required_if c.d:required");
        assertOutcome(schema.fillAndDrop().requireAll().compile(), "{a: 2, c: {d: 1}, e: null}", "e:required");
        assertOutcome(schema.fillAndDrop().partial().compile(), "{e: null}", "e:integer");
        assertThat(schema.partial().fillAndDrop().compile().isValid(map("{a: null, e: null}")))
                .isTrue();
    }
}
