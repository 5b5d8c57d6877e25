package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class CerberusConformanceTest {
    private static final Comparator<JsonNode> BY_VALUE = (one, other) -> one.isNumber() && other.isNumber()
            ? one.decimalValue().compareTo(other.decimalValue())
            : one.equals(other) ? 0 : 1;

    @Test
    void everyVerdictIsCerberussForMapsAndJsonTrees() throws IOException {
        List<JsonNode> cases = Conformance.cases("cerberus.jsonl");
        List<String> wrong = new ArrayList<>();
        for (JsonNode each : cases) {
            try {
                judge(each, wrong);
            } catch (SchemaException refused) {
                wrong.add(each.get("id") + " " + refused.getMessage());
            }
        }
        assertThat(cases).isNotEmpty();
        assertThat(wrong).isEmpty();
    }

    private static void judge(JsonNode each, List<String> wrong) {
        Validator validator = SampleSchemas.cerberus(each).compile();
        Set<String> expected = Set.copyOf(each.get("failed").propertyNames());
        JsonNode tree = each.get("data");
        Object withDoubles = JsonMapper.shared().readValue(tree.toString(), Object.class);
        for (Object data : List.of(tree, Conformance.JSON.convertValue(tree, Object.class), withDoubles)) {
            Result result = validator.validate(data);
            Set<String> failed =
                    result.violations().stream().map(Violation::path).collect(Collectors.toSet());
            if (!failed.equals(expected) || validator.isValid(data) != expected.isEmpty()) {
                wrong.add(each + " gave " + result + "\n");
                return;
            }
            if (result.isValid()
                    && !each.get("normalized").equals(BY_VALUE, Conformance.JSON.valueToTree(result.data()))) {
                wrong.add(each + " became " + result.data() + "\n");
                return;
            }
        }
    }
}
