package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SchemaRegistryConfig;
import com.networknt.schema.SpecificationVersion;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** Has networknt judge documents against a schema's export, and collects where it disagrees with our validator. */
final class ExportJudge {
    private static final SchemaRegistry REGISTRY = SchemaRegistry.withDefaultDialect(
            SpecificationVersion.DRAFT_2020_12,
            registry -> registry.schemaRegistryConfig(
                    SchemaRegistryConfig.builder().formatAssertionsEnabled(true).build()));
    private static final com.networknt.schema.Schema META_SCHEMA =
            REGISTRY.getSchema(SchemaLocation.of("https://json-schema.org/draft/2020-12/schema"));

    private final List<String> disagreements = new ArrayList<>();
    private int accepted;
    private int rejectedByBoth;

    void judge(Object source, Schema schema, List<?> documents) {
        Validator ours = schema.compile();
        JsonNode export = Conformance.JSON.valueToTree(schema.toJsonSchema());
        if (!META_SCHEMA.validate(export).isEmpty()) {
            disagreements.add(source + "\n  gave no valid schema: " + export + META_SCHEMA.validate(export) + "\n");
            return;
        }
        com.networknt.schema.Schema theirs = REGISTRY.getSchema(export);
        boolean exact = !export.toString().contains("\"x-rules\"");
        for (Object document : documents) {
            JsonNode json = Conformance.JSON.readTree(Conformance.JSON.writeValueAsString(document));
            boolean valid = ours.isValid(json);
            boolean exported = theirs.validate(json).isEmpty();
            if (valid != exported && (valid || exact)) {
                disagreements.add(
                        source + "\n  " + export + "\n  " + json + " is " + (valid ? "valid" : "invalid") + "\n");
                return;
            }
            accepted += valid ? 1 : 0;
            rejectedByBoth += exported ? 0 : 1;
        }
    }

    void assertAgreement(int leastOfEach) {
        assertThat(disagreements.stream()
                        .sorted(Comparator.comparingInt(String::length))
                        .limit(8))
                .isEmpty();
        assertThat(accepted).isGreaterThan(leastOfEach);
        assertThat(rejectedByBoth).isGreaterThan(leastOfEach);
    }
}
