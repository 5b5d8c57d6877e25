package dev.portcullis;

import static dev.portcullis.Conformance.JSON;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Runs the examples of docs/json-schema.md that need no Spring. */
class JsonSchemaPageTest {
    private static final Pattern JSON_FENCE = Pattern.compile("(?s)```json(.*?)```");
    private static final Pattern ROW = Pattern.compile("(?m)^\\| `([^`]+)` \\| `([^`]+)` \\| `([^`]+)` \\|$");

    private static String page() throws IOException {
        return Files.readString(Path.of("../docs/json-schema.md"));
    }

    private static List<JsonNode> documents() throws IOException {
        return JSON_FENCE
                .matcher(page())
                .results()
                .map(fence -> JSON.readTree(fence.group(1)))
                .toList();
    }

    @Test
    void aSchemaIsReadFromTheClasspath() throws IOException {
        // doc: json-schema-in
        Validator payments = Schema.jsonSchema(URI.create("classpath:contracts/payment.json"))
                .compile();

        Result paid = payments.validate(Map.of("amount", 19.99)); // data(): {amount=19.99, currency=EUR}
        Result refused = payments.validate(Map.of("payer", "ann")); // #/amount required, #/payer email
        // end doc

        assertThat(paid.violations()).isEmpty();
        assertThat(paid.data()).hasToString("{amount=19.99, currency=EUR}");
        assertThat(refused.violations())
                .extracting(Violation::pointer, Violation::code)
                .containsExactly(tuple("#/amount", "required"), tuple("#/payer", "email"));
        assertThat(documents())
                .contains(
                        JSON.readTree(Path.of("src/test/resources/contracts/payment.json")),
                        JSON.readTree(Path.of("src/test/resources/contracts/shared/money.json")));
    }

    static Stream<Arguments> keywords() throws IOException {
        return ROW.matcher(page()).results().map(row -> Arguments.of(row.group(1), row.group(2), row.group(3)));
    }

    @ParameterizedTest
    @MethodSource("keywords")
    void aKeywordIsReportedAsItsRuleIs(String schema, String value, String rule) {
        Map<String, Object> data = Map.of("x", JSON.readTree(value));
        List<String> expected = reported(Schema.rules("x=" + rule), data);

        assertThat(expected).isNotEmpty();
        assertThat(reported(Schema.jsonSchema(Map.of("properties", Map.of("x", JSON.readTree(schema)))), data))
                .isEqualTo(expected);
    }

    private static List<String> reported(Schema schema, Object data) {
        return schema.compile().validate(data).violations().stream()
                .map(each -> String.join(
                        " ",
                        each.pointer(),
                        each.code(),
                        each.params().toString(),
                        each.message(),
                        each.message(Locale.GERMAN)))
                .toList();
    }

    @Test
    void rulesAreExportedAndHaveAnExample() throws IOException {
        // doc: json-schema-out
        Schema account = Schema.rules(
                "email=required|email",
                "plan=string|in:free,team|default:free|description:What is paid for.",
                "seats=integer|between:2,50|prime");

        Map<String, Object> exported = account.toJsonSchema();
        // end doc
        // doc: json-schema-example
        Object example = account.example(7);
        // end doc

        assertThat(documents()).contains(JSON.readTree(JSON.writeValueAsString(exported)));
        assertThat(account.compile().validate(example).violations()).isEmpty();
        assertThat(JSON.valueToTree(example).propertyNames()).contains("email", "seats");
    }
}
