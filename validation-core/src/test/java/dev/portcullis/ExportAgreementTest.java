package dev.portcullis;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.databind.JsonNode;

/** An export agrees with the validator on JSON-typed data, and is never stricter where it has {@code x-rules}. */
class ExportAgreementTest {
    private static final int ROUNDS = Integer.getInteger("export.rounds", 300);

    private final ExportJudge judge = new ExportJudge();
    private final RandomSchemas random = new RandomSchemas(20_261_221);

    @Test
    void forRuleStrings() {
        for (int i = 0; i < ROUNDS; i++) {
            List<String> lines = random.lines();
            UnknownFields policy = random.chance(15) ? UnknownFields.REJECT : UnknownFields.ALLOW;
            Schema schema = Schema.rules(lines.toArray(String[]::new)).unknownFields(policy);
            if (compiles(schema)) {
                judge.judge(lines + " " + policy, schema, random.documents(60));
            }
        }
        judge.assertAgreement(ROUNDS * 5);
    }

    @Test
    void forComposedSchemas() {
        for (int i = 0; i < ROUNDS / 2; i++) {
            List<String> lines = random.lines();
            Schema schema = Schema.rules(lines.toArray(String[]::new));
            if (compiles(schema)) {
                judge.judge(lines + " required", schema.requireAll(), random.documents(30));
                judge.judge(lines + " filled", schema.fillAndDrop(), random.documents(30));
            }
        }
        judge.assertAgreement(ROUNDS);
    }

    @ParameterizedTest
    @ValueSource(strings = {"draft2020-12", "draft2019-09", "draft7", "draft4"})
    void forTheJsonSchemasOfTheTestSuite(String folder) throws IOException {
        for (JsonNode group : JsonSchemaSuite.groups(folder)) {
            Schema schema = Schema.jsonSchema(group.get("schema"), JsonSchemaSuite.options(folder));
            List<Object> documents = new ArrayList<>(random.documents(10));
            group.get("tests").forEach(test -> documents.add(test.get("data")));
            judge.judge(group.get("description"), schema, documents);
            assertThat(schema.toJsonSchema().toString())
                    .as(group.get("description").toString())
                    .doesNotContain("x-rules");
        }
        judge.assertAgreement(500);
    }

    @Test
    void forTheCerberusSchemasOfTheConformanceData() throws IOException {
        Map<List<JsonNode>, List<JsonNode>> bySchema = Conformance.cases("cerberus.jsonl").stream()
                .collect(groupingBy(
                        each -> List.of(each.get("schema"), each.get("options")), LinkedHashMap::new, toList()));
        bySchema.forEach((source, cases) -> {
            List<Object> documents = cases.stream()
                    .map(each -> Conformance.JSON.convertValue(each.get("data"), Object.class))
                    .flatMap(document -> around(document, 4).stream())
                    .toList();
            judge.judge(source, SampleSchemas.cerberus(cases.get(0)), documents);
        });
        judge.assertAgreement(1000);
    }

    @Test
    void forJavaTypes() {
        for (Class<?> type : SampleSchemas.TYPES) {
            Schema schema = Schema.type(type);
            for (int seed = 0; seed < 5; seed++) {
                judge.judge(type.getSimpleName(), schema, around(schema.example(seed), 100));
            }
        }
        judge.assertAgreement(250);
    }

    @Test
    void forFormatsOnTheTextsOfTheTestSuite() throws IOException {
        List<Object> texts = JsonSchemaSuite.groups("draft2020-12/optional/format").stream()
                .flatMap(group -> group.get("tests").valueStream())
                .<Object>map(test -> test.get("data"))
                .toList();
        for (String rule : List.of(
                "email", "email:strict", "url", "ip", "ipv4", "ipv6", "uuid", "date", "time", "date_format:Y-m-d")) {
            judge.judge(rule, Schema.rules(rule), texts);
        }
        judge.assertAgreement(100);
    }

    private List<Object> around(Object document, int count) {
        return Stream.concat(
                        Stream.of(document),
                        Stream.generate(() -> random.mutated(document)).limit(count))
                .toList();
    }

    private static boolean compiles(Schema schema) {
        try {
            schema.compile();
            return true;
        } catch (SchemaException contradiction) {
            return false;
        }
    }
}
