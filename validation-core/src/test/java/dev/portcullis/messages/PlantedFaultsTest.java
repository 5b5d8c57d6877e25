package dev.portcullis.messages;

import static dev.portcullis.messages.Faults.innermost;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Conformance;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.io.IOException;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonPointer;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

/**
 * Spoils one member of a valid document, and counts how often the causes of a failed choice name that member and nothing
 * else. {@code faults.seed} and {@code faults.rounds} give another run or a longer one.
 */
class PlantedFaultsTest {
    private static final int ROUNDS = Integer.getInteger("faults.rounds", 1);
    private static final List<JsonNode> WRONG_VALUES = List.copyOf(Conformance.JSON
            .readTree("[\"?\", -7, 0.5, false, [0], {\"?\": 0}]")
            .values());

    private final Random random = new Random(Long.getLong("faults.seed", 1));
    private final List<String> missed = new ArrayList<>();
    private int planted;

    @Test
    void inUnionsOfTaggedUnions() {
        for (int i = 0; i < 40 * ROUNDS; i++) {
            Unions unions = new Unions(random);
            Validator validator = Schema.jsonSchema(unions.schema()).compile();
            for (int j = 0; j < 10; j++) {
                plant(validator, Conformance.JSON.valueToTree(unions.document()), "");
            }
        }
        assertBlamed("generated unions", 0.99);
    }

    @Test
    void inSchemasFromTheWild() throws IOException {
        for (JsonNode each : Conformance.cases("real-schemas.jsonl")) {
            if (each.get("valid").asBoolean()) {
                try {
                    Validator validator = Schema.jsonSchema(each.get("schema")).compile();
                    for (int i = 0; i < 20 * ROUNDS; i++) {
                        plant(
                                validator,
                                each.get("data").deepCopy(),
                                each.get("id").asString());
                    }
                } catch (SchemaException refused) {
                    // Whether a schema loads is not the subject here.
                }
            }
        }
        assertBlamed("real schemas", 0.95);
    }

    private void plant(Validator validator, JsonNode document, String id) {
        List<JsonPointer> members = new ArrayList<>();
        addMembers(document, JsonPointer.empty(), members);
        if (members.isEmpty() || !validator.isValid(document)) {
            return;
        }
        JsonPointer place = members.get(random.nextInt(members.size()));
        ObjectNode parent = (ObjectNode) document.at(place.head());
        String name = place.last().getMatchingProperty();
        if (random.nextInt(4) == 0) {
            parent.remove(name);
        } else {
            parent.set(name, WRONG_VALUES.get(random.nextInt(WRONG_VALUES.size())));
        }

        List<Violation> violations = validator.validate(document).violations();
        if (violations.stream().anyMatch(violation -> isChoiceAround(violation, place))) {
            planted++;
            if (!innermost(violations).stream().allMatch(cause -> (pointerOf(cause) + "/").startsWith(place + "/"))) {
                missed.add(
                        id + " " + place + " = " + document.at(place) + " -> " + Faults.codes(innermost(violations)));
            }
        }
    }

    private static boolean isChoiceAround(Violation violation, JsonPointer place) {
        return !violation.causes().isEmpty() && place.toString().startsWith(pointerOf(violation) + "/");
    }

    private static String pointerOf(Violation violation) {
        return URI.create(violation.pointer()).getFragment();
    }

    private static void addMembers(JsonNode node, JsonPointer place, List<JsonPointer> members) {
        for (String name : node.propertyNames()) {
            members.add(place.appendProperty(name));
            addMembers(node.get(name), place.appendProperty(name), members);
        }
        for (int i = 0; node.isArray() && i < node.size(); i++) {
            addMembers(node.get(i), place.appendIndex(i), members);
        }
    }

    private void assertBlamed(String corpus, double share) {
        System.out.printf("%s: %d of %d planted faults are blamed%n", corpus, planted - missed.size(), planted);

        assertThat(planted).isGreaterThan(50);
        assertThat(missed).hasSizeLessThanOrEqualTo((int) (planted * (1 - share)));
    }
}
