package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class JsonSchemaConformanceTest {
    @ParameterizedTest
    @CsvSource({"draft2020-12, 1299", "draft2019-09, 1259", "draft7, 927", "draft6, 839", "draft4, 618"})
    void everyRequiredTestPasses(String folder, int tests) throws IOException {
        assertThat(passes(folder)).isEqualTo(tests);
    }

    @ParameterizedTest
    @CsvSource({
        "draft2020-12/optional/format, 764",
        "draft2019-09/optional/format, 757",
        "draft7/optional/format, 676",
        "draft6/optional/format, 325",
        "draft4/optional/format, 219"
    })
    void everyFormatTestPasses(String folder, int tests) throws IOException {
        assertThat(passes(folder)).isEqualTo(tests);
    }

    /** The content keywords are only annotations, and 1.0 is an integer in every draft. */
    @ParameterizedTest
    @CsvSource({
        "draft2020-12/optional, 162",
        "draft2019-09/optional, 158",
        "draft7/optional, 108",
        "draft6/optional, 106",
        "draft4/optional, 99"
    })
    void theOtherOptionalTestsPass(String folder, int tests) throws IOException {
        assertThat(passes(folder, "content.json", "zeroTerminatedFloats.json")).isEqualTo(tests);
    }

    @Test
    void realSchemasLoadAsTheyAreAndGiveTheVerdictsOfTheirProjects() throws IOException {
        Portcullis quiet = Portcullis.builder().onDoubtfulRule(doubt -> {}).build();
        Map<JsonNode, Validator> validators = new HashMap<>();
        List<JsonNode> cases = Conformance.cases("real-schemas.jsonl");
        List<String> wrong = new ArrayList<>();
        for (JsonNode each : cases) {
            Validator validator =
                    validators.computeIfAbsent(each.get("schema"), schema -> quiet.compile(Schema.jsonSchema(schema)));
            Result result = validator.validate(each.get("data"));
            if (result.isValid() != each.get("valid").booleanValue()) {
                wrong.add(each.get("id") + " " + result.violations());
            }
        }

        assertThat(cases).isNotEmpty();
        assertThat(wrong).isEmpty();
    }

    private static int passes(String folder, String... exceptFiles) throws IOException {
        List<String> wrong = new ArrayList<>();
        int tests = 0;
        for (JsonNode group : JsonSchemaSuite.groups(folder, exceptFiles)) {
            tests += group.get("tests").size();
            for (Object schema : forms(group.get("schema"))) {
                try {
                    Validator validator = Schema.jsonSchema(schema, JsonSchemaSuite.options(folder))
                            .compile();
                    group.get("tests")
                            .valueStream()
                            .filter(test -> !agrees(validator, test))
                            .forEach(test -> wrong.add(group.get("description") + " " + test + "\n"));
                } catch (SchemaException refused) {
                    wrong.add(group.get("description") + " " + refused.getMessage() + "\n");
                }
            }
        }
        assertThat(wrong.stream().distinct()).isEmpty();
        return tests;
    }

    private static boolean agrees(Validator validator, JsonNode test) {
        boolean valid = test.get("valid").booleanValue();
        for (Object data : forms(test.get("data"))) {
            Result result = validator.validate(data);
            result.violations()
                    .forEach(violation -> assertThat(violation.message())
                            .matches("(?s)(The|Item) .*")
                            .doesNotContainPattern(" :[a-z]"));
            assertThat(result.data() == null).isEqualTo(test.get("data").isNull());
            if (result.isValid() != valid || validator.isValid(data) != valid) {
                return false;
            }
        }
        return true;
    }

    private static List<Object> forms(JsonNode json) {
        return Arrays.asList(json, Conformance.JSON.convertValue(json, Object.class));
    }
}
