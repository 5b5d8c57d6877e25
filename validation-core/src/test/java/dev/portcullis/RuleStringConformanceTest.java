package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.time.Clock;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class RuleStringConformanceTest {
    private static final TypeReference<Map<String, String>> TEXTS = new TypeReference<>() {};
    private static final Portcullis PORTCULLIS = Portcullis.builder()
            .clock(Clock.fixed(Instant.parse("2026-06-15T12:00:00Z"), ZoneOffset.UTC))
            .build();

    @Test
    void everyVerdictIsLaravelsForMapsAndJsonTrees() throws IOException {
        List<JsonNode> cases = Conformance.cases("rule-strings.jsonl");
        List<String> wrong = new ArrayList<>();
        for (JsonNode each : cases) {
            try {
                judge(each, wrong);
            } catch (SchemaException refused) {
                wrong.add(refused.getMessage());
            }
        }
        assertThat(cases).isNotEmpty();
        assertThat(wrong).isEmpty();
    }

    private static void judge(JsonNode each, List<String> wrong) {
        Validator validator = PORTCULLIS.compile(Schema.rules(Conformance.JSON.convertValue(each.get("rules"), TEXTS)));
        Map<String, String> expected = Conformance.JSON.convertValue(each.get("failed"), TEXTS);
        JsonNode tree = each.get("data");
        Object withDoubles = JsonMapper.shared().readValue(tree.toString(), Object.class);
        for (Object data : List.of(tree, Conformance.JSON.convertValue(tree, Object.class), withDoubles)) {
            Map<String, String> failed = new LinkedHashMap<>();
            for (Violation violation : validator.validate(data).violations()) {
                failed.putIfAbsent(violation.path(), violation.code());
            }
            if (!failed.equals(expected) || validator.isValid(data) != expected.isEmpty()) {
                wrong.add(each + " gave " + failed + "\n");
                return;
            }
        }
    }
}
