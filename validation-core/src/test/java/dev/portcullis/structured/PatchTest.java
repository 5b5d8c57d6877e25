package dev.portcullis.structured;

import static dev.portcullis.structured.Written.assertOutcome;
import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static dev.portcullis.structured.Written.map;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import dev.portcullis.Validator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class PatchTest {
    record Address(String city) {}

    record User(String name, Address work, List<Address> homes, Map<String, Address> others) {}

    /** One meaning in each schema language. */
    static List<Schema> users() {
        return List.of(
                Schema.rules("name=required", "work.city=required", "homes.*.city=required", "others.*.city=required"),
                cerberus("""
                        {registry: {a: {type: 'dict', schema: {city: {required: true}}}}, type: 'dict',
                         schema: {name: {required: true}, work: 'a', homes: {type: 'list', schema: 'a'},
                                  others: {type: 'dict', valuesrules: 'a'}}}"""),
                Schema.jsonSchema(map("""
                        {required: ['name'], '$defs': {a: {required: ['city']}},
                         properties: {work: {'$ref': '#/$defs/a'}, homes: {items: {'$ref': '#/$defs/a'}},
                                      others: {additionalProperties: {'$ref': '#/$defs/a'}}}}""")),
                Schema.type(User.class));
    }

    @ParameterizedTest
    @MethodSource("users")
    void onlyTheItemsOfAListStayComplete(Schema user) {
        Validator patch = user.patch().compile();

        assertOutcome(patch, "{}", "valid");
        assertOutcome(patch, "{work: {}, others: {x: {}}, homes: [{city: 'Oslo'}]}", "valid");
        assertOutcome(patch, "{homes: [{city: 'Oslo'}, {}]}", "homes.1.city:required");
        assertOutcome(user.partial().compile(), "{homes: [{}]}", "valid");
    }

    @ParameterizedTest
    @MethodSource("users")
    void theExportSaysTheSame(Schema user) {
        Validator exported = Schema.jsonSchema(user.patch().toJsonSchema()).compile();

        assertThat(exported.isValid(data("{work: {}, others: {x: {}}, homes: [{city: 'Oslo'}]}")))
                .isTrue();
        assertThat(exported.isValid(data("{homes: [{}]}"))).isFalse();
    }

    @Test
    void defaultsAreFilledOnlyInsideItems() {
        Validator patch = Schema.rules("plan=default:free", "all.*.size=default:1", "pair.0.size=default:2")
                .patch()
                .compile();

        assertOutcome(patch, "{}", "{}");
        assertOutcome(patch, "{all: [{}], pair: [{}]}", "{all: [{size: 1}], pair: [{size: 2}]}");
        assertOutcome(patch, "{all: {x: {}}}", "{all: {x: {}}}");
    }

    @Test
    void anItemThatIsNamedByItsIndexStaysComplete() {
        assertOutcome(Schema.rules("point.1=required").patch().compile(), "{}", "valid");
        assertOutcome(Schema.rules("point.1=required").patch().compile(), "{point: [1]}", "point.1:required");
        assertOutcome(
                Schema.jsonSchema(map("{prefixItems: [{required: ['a']}], unevaluatedItems: {required: ['b']}}"))
                        .patch()
                        .compile(),
                "[{}, {}]",
                "0.a:required 1.b:required");
    }

    @Test
    void aRecursiveSchemaIsCompleteFromTheFirstListOn() {
        Validator patch = Schema.jsonSchema(
                        map("{required: ['id'], properties: {next: {'$ref': '#'}, all: {items: {'$ref': '#'}}}}"))
                .patch()
                .compile();

        assertOutcome(patch, "{next: {all: [{id: 1, next: {}}]}}", "next.all.0.next.id:required");
    }

    @Test
    void aPatchComposesFurther() {
        Schema whole = Schema.rules("all.*.a=required");
        Schema more = Schema.rules("all.*.b=required");
        Validator extended = whole.patch().extend(more).compile();
        Validator closed = whole.patch().unknownFields(UnknownFields.REJECT).compile();

        assertOutcome(extended, "{all: [{}]}", "all.0.a:required all.0.b:required");
        assertOutcome(extended, "{all: {x: {}}}", "all.x.b:required");
        assertOutcome(more.extend(whole.patch()).compile(), "{all: {x: {}}}", "all.x.b:required");
        assertOutcome(closed, "{all: [{a: 1, c: 1}]}", "all.0.c:prohibited");
        assertOutcome(closed, "{all: {x: {c: 1}}}", "all.x.c:prohibited");
    }
}
