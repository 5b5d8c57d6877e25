package dev.portcullis.structured;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Schemas and data as relaxed JSON, in which keys need no quotes and text takes single ones. */
final class Written {
    private static final JsonMapper JSON = JsonMapper.builder()
            .enable(JsonReadFeature.ALLOW_SINGLE_QUOTES, JsonReadFeature.ALLOW_UNQUOTED_PROPERTY_NAMES)
            .build();

    private Written() {}

    static Object data(String json) {
        return JSON.readValue(json, Object.class);
    }

    static Map<String, Object> map(String json) {
        return JSON.readValue(json, new TypeReference<>() {});
    }

    /** Options follow the schema, after the word "with". */
    static Schema cerberus(String written) {
        String[] parts = written.split(" with (?=\\{)", 2);
        return Schema.cerberus(map(parts[0]), parts.length > 1 ? map(parts[1]) : Map.of());
    }

    /** Each violation as path:code, or "valid". Maps, JSON trees and isValid must all agree on it. */
    static String verdict(Validator validator, String json) {
        Object data = data(json);
        String verdict = summary(validator.validate(data).violations());
        assertThat(summary(validator.validate(JSON.readTree(json)).violations()))
                .isEqualTo(verdict);
        assertThat(validator.isValid(data)).isEqualTo(verdict.equals("valid"));
        assertThat(data).as("the input").isEqualTo(data(json));
        return verdict;
    }

    static String summary(List<Violation> violations) {
        return violations.isEmpty()
                ? "valid"
                : violations.stream()
                        .map(each -> each.path() + ":" + each.code())
                        .collect(Collectors.joining(" "));
    }

    /** The outcome is a verdict, or the normalized data if it is written as a map or list. */
    static void assertOutcome(Validator validator, String json, String outcome) {
        if (outcome.startsWith("{") || outcome.startsWith("[")) {
            assertThat(verdict(validator, json)).isEqualTo("valid");
            assertThat(validator.validate(data(json)).data()).isEqualTo(data(outcome));
        } else {
            assertThat(verdict(validator, json)).isEqualTo(outcome);
        }
    }
}
