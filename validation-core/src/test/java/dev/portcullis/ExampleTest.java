package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;

class ExampleTest {
    private static final Portcullis PORTCULLIS = Portcullis.builder()
            .clock(Clock.fixed(Instant.parse("2026-06-15T12:00:00Z"), ZoneOffset.UTC))
            .ruleset("sku", "string|regex:[A-Z]{3}-\\d{4}")
            .check("never", (value, context) -> false)
            .build();

    /** With {@code -Dexample.stride=1}, every schema of the conformance data is tried. */
    private static final int STRIDE = Integer.getInteger("example.stride", 4);

    private final List<String> unsolved = new ArrayList<>();
    private int met;

    @ParameterizedTest
    @ValueSource(
            strings = {
                "string|between:30,32",
                "integer|between:1000,1002",
                "numeric|gt:0|lt:0.001",
                "integer|lt:-500",
                "decimal:2|max:5",
                "boolean",
                "list:integer|size:12|distinct",
                "set|min:30",
                "map:x,y",
                "map|min:3",
                "accepted",
                "declined",
                "sku",
                "digits:9",
                "integer|digits_between:4,6",
                "integer|min_digits:5",
                "integer|multiple_of:7|odd",
                "prime|integer|gt:1000",
                "even",
                "alpha|size:40",
                "alpha_num:ascii|uppercase",
                "lowercase|min:9",
                "starts_with:ab|ends_with:yz|max:6",
                "doesnt_start_with:a,b,c",
                "regex:/^(a|b)\\d{3}-\\1$/",
                "regex:/^(?=.*[A-Z])(?=.*\\d)(?=.*\\W).{10,}$/",
                "regex:\\p{IsGreek}+",
                "not_regex:[aeiou]|string",
                "password:min=20,letters,mixed_case,numbers,symbols",
                "email:strict|max:12",
                "email|ends_with:@corp.test",
                "url:ftp",
                "url|starts_with:https://",
                "uri",
                "hostname",
                "ip",
                "ipv6",
                "mac_address",
                "uuid:7",
                "ulid",
                "json",
                "base64",
                "hex_color",
                "color:hsl",
                "slug",
                "semver",
                "phone",
                "phone:national,GB",
                "phone:DE",
                "id_card:cn",
                "timezone:Asia",
                "date|before:-18 years",
                "date|after:today|before:+3 days",
                "date_format:d/m/Y H:i|after:tomorrow",
                "date|date_equals:2001-02-03",
                "time",
                "in:a,b",
                "list|in:a,b",
                "string|contains:foo,bar",
                "list|contains:7",
                "required_array_keys:p,q",
                "any_of:(email),(integer|min:10000)",
                "one_of:(integer|min:5),(integer|max:50)",
                "none_of:(string),(numeric)",
                "trim|lower|email",
                "enum:java.time.DayOfWeek"
            })
    void thereIsOneForEachRule(String rules) {
        for (int seed = 0; seed < 5; seed++) {
            assertValid(Schema.rules("field=required|" + rules), seed);
        }
    }

    @Test
    void rulesAcrossFieldsAreMet() {
        Schema schema = Schema.rules(
                "password=required|password|confirmed",
                "email=required|email",
                "again=required|same:email",
                "from=required|date|after:today",
                "to=required|date|after:from",
                "low=required|integer|min:500",
                "high=required|integer|gt:low",
                "tags=required|list|min:3",
                "tags.*=alpha|distinct",
                "main=required|in_array:tags",
                "prices=required|map",
                "prices.*=numeric",
                "cheapest=required|key_of:prices",
                "card=required_without:cash|prohibits:cash",
                "cash=boolean");
        for (int seed = 0; seed < 20; seed++) {
            assertValid(schema, seed);
        }
    }

    @Test
    void theSeedDecides() {
        Schema schema = Schema.rules("id=required|uuid", "items.*.sku=required|sku");

        assertThat(PORTCULLIS.example(schema, 1))
                .isEqualTo(PORTCULLIS.example(schema, 1))
                .isNotEqualTo(PORTCULLIS.example(schema, 2));
    }

    @Test
    void optionalFieldsAreShownUnlessNoValueIsFoundForThem() {
        Schema schema = Schema.rules(
                "name=string", "address.city=string", "tags.*=string", "odd_one=never", "secret=prohibited");

        JsonNode example = Conformance.JSON.valueToTree(PORTCULLIS.example(schema, 0));

        assertThat(example.at("/address/city").isString()).isTrue();
        assertThat(example.at("/tags/0").isString()).isTrue();
        assertThat(example.propertyNames()).contains("name").doesNotContain("odd_one");
    }

    @Test
    void aSchemasOwnExamplesComeFirst() {
        assertThat(Schema.jsonSchema(Map.of("type", "string", "examples", List.of("Oslo")))
                        .example(0))
                .isEqualTo("Oslo");
    }

    @Test
    void whereThereIsNoneTheErrorNamesTheFieldAndTheRule() {
        assertThatThrownBy(() -> PORTCULLIS.example(Schema.rules("name=string", "code=required|never"), 0))
                .isInstanceOf(SchemaException.class)
                .hasMessageStartingWith("code: No valid example was found");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "false",
                "{\"type\": \"object\", \"required\": [\"a\", \"b\"], \"properties\": {\"a\": {\"$ref\": \"#\"}, \"b\": {\"$ref\": \"#\"}}}",
                "{\"type\": \"string\", \"minLength\": 2000000000}",
                "{\"type\": \"array\", \"minItems\": 2000000000}",
                "{\"type\": \"object\", \"minProperties\": 2000000000}",
                "{\"type\": \"string\", \"pattern\": \"^((a{9999}){9999}){9999}$\"}"
            })
    void theSearchEndsForSchemasWithoutADocumentOfUsableSize(String json) {
        assertThatThrownBy(
                        () -> Schema.jsonSchema(Conformance.JSON.readTree(json)).example(0))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("No valid example was found");
    }

    @Test
    void thereIsOneForJavaTypes() {
        for (int seed = 0; seed < 3; seed++) {
            for (Class<?> type : SampleSchemas.TYPES) {
                assertValid(Schema.type(type), seed);
            }
        }
    }

    @Test
    void thereIsOneForSchemasOfTheConformanceDataThatAcceptSomething() throws IOException {
        for (JsonNode group : JsonSchemaSuite.groups("draft2020-12")) {
            if (group.get("tests")
                    .valueStream()
                    .anyMatch(test -> test.get("valid").booleanValue())) {
                attempt(
                        Schema.jsonSchema(group.get("schema"), JsonSchemaSuite.options("draft2020-12")),
                        group.get("schema"));
            }
        }
        for (JsonNode each : Conformance.cases("rule-strings.jsonl")) {
            if (each.get("failed").isEmpty()) {
                attempt(
                        Schema.rules(Conformance.JSON.convertValue(
                                each.get("rules"), new TypeReference<Map<String, String>>() {})),
                        each.get("rules"));
            }
        }
        for (JsonNode each : Conformance.cases("cerberus.jsonl")) {
            if (each.get("failed").isEmpty()) {
                attempt(SampleSchemas.cerberus(each), each.get("schema"));
            }
        }
        assertThat(unsolved).isEmpty();
        assertThat(met).isGreaterThan(2000);
    }

    private void attempt(Schema schema, JsonNode source) {
        int seed = met++;
        if (seed % STRIDE != 0) {
            return;
        }
        try {
            assertValid(schema, seed);
        } catch (SchemaException none) {
            unsolved.add(source + " " + none.getMessage() + "\n");
        }
    }

    private static void assertValid(Schema schema, long seed) {
        String json = Conformance.JSON.writeValueAsString(PORTCULLIS.example(schema, seed));
        assertThat(PORTCULLIS
                        .compile(schema)
                        .validate(Conformance.JSON.readTree(json))
                        .violations())
                .as(json)
                .isEmpty();
    }
}
