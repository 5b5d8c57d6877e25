package dev.portcullis.spring;

import static dev.portcullis.spring.Contexts.mistakeOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Violation;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** The drafts and the OpenAPI files that {@code json-schema} takes. */
class JsonSchemaSettingsTest {
    @TempDir
    Path directory;

    private ApplicationContextRunner schema(String yaml) throws IOException {
        Files.writeString(directory.resolve("application.yml"), "portcullis.schemas.s:\n" + yaml.indent(2));
        return Contexts.configuredBy(directory);
    }

    private static void assertCodes(ApplicationContextRunner runner, Object data, String expected) {
        runner.run(context -> assertThat(
                        context.getBean(NamedSchemas.class).get("s").compile().validate(data).violations().stream()
                                .map(Violation::code)
                                .toList())
                .hasToString(expected));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            04; []
            draft-06; [in]
            7; [in, prohibited]
            2019-09; [in, prohibited, contains]
            """)
    void theOptionNamesTheDraft(String draft, String expected) throws IOException {
        ApplicationContextRunner runner = schema("""
                json-schema:
                  items: [{const: 1}, {if: {}, then: false}, {contains: {}, minContains: 2}]
                options.draft: %s
                """.formatted(draft));

        assertCodes(runner, List.of(0, 0, List.of(0)), expected);
    }

    @Test
    void anOpenApiFileAndItsPartsAreYaml12() throws IOException {
        Files.writeString(directory.resolve("parts.yml"), "Country: {type: string, nullable: true, enum: [NO, null]}");
        Path api = Files.writeString(directory.resolve("my api.yml"), """
                openapi: 3.0
                components:
                  schemas:
                    Other: {example: 1:30, type: strng}
                    Main Shop:
                      properties:
                        country: {$ref: "parts.yml#/Country"}
                        floor: {maximum: 010}
                """);
        ApplicationContextRunner runner = schema("json-schema: file:" + api + "#/components/schemas/Main Shop")
                .withPropertyValues("portcullis.doubtful-rules=fail");

        assertCodes(runner, Map.of("country", "NO", "floor", 10), "[]");
        assertCodes(runner, Map.of("country", "SE", "floor", 11), "[in, max]");
        assertThat(mistakeOf(schema("json-schema: file:" + api + "#/components/schemas/Other")))
                .hasMessageContainingAll("api.yml", "line 4", "strng");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            /pets/{id}; ~1pets~1{id}
            /pets/{id}; ~1pets~1%7Bid%7D
            Page«Pet»; Page«Pet»
            Page«Pet»; Page%C2%ABPet%C2%BB
            List[Pet]; List[Pet]
            100%; 100%
            a+b.json#c; a+b.json#c
            """)
    void aFragmentMayBeWrittenWithOrWithoutEscapes(String key, String written) throws IOException {
        Path file = Files.writeString(directory.resolve("all.json"), "{\"" + key + "\": false}");

        assertCodes(schema("json-schema: 'file:" + file + "#/" + written + "'"), 1, "[prohibited]");
    }

    @Test
    void anOpenApiFileOfSeveralMegabytesIsRead() throws IOException {
        String comments = ("# " + "x".repeat(98) + "\n").repeat(33_000);
        Path api = Files.writeString(
                directory.resolve("api.yml"), "openapi: 3.1.0\n" + comments + "components: {schemas: {A: false}}");

        assertCodes(schema("json-schema: file:" + api + "#/components/schemas/A"), 1, "[prohibited]");
    }

    @Test
    void aWholeOpenApiFileIsNoSchema() throws IOException {
        assertThat(mistakeOf(schema("json-schema: classpath:contracts/openapi.yml")
                        .withPropertyValues("portcullis.doubtful-rules=fail")))
                .hasMessageContainingAll("openapi.yml", "#/components/schemas/Pet");
    }
}
