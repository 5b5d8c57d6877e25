package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.databind.JsonNode;

class JsonSchemaConformanceTest {
    @ParameterizedTest
    @CsvSource({"draft2020-12, 1299", "draft7, 927"})
    void everyRequiredTestPasses(String folder, int tests) throws IOException {
        assertThat(passes(folder)).isEqualTo(tests);
    }

    @ParameterizedTest
    @CsvSource({"draft2020-12/optional/format, 764", "draft7/optional/format, 676"})
    void everyFormatTestPasses(String folder, int tests) throws IOException {
        assertThat(passes(folder)).isEqualTo(tests);
    }

    /** Draft 2019-09 is not read, and the content keywords are only annotations. */
    @ParameterizedTest
    @CsvSource({"draft2020-12/optional, 161", "draft7/optional, 106"})
    void theOtherOptionalTestsPass(String folder, int tests) throws IOException {
        assertThat(passes(folder, "cross-draft.json", "content.json")).isEqualTo(tests);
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
                    .forEach(violation ->
                            assertThat(violation.message()).startsWith("The ").doesNotContainPattern(" :[a-z]"));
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
