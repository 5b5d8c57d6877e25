package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ConfiguredFormatsTest {

    @Test
    void extraFormatsAreAnOption(@TempDir Path directory) throws IOException {
        Files.writeString(directory.resolve("application.yml"), """
                portcullis:
                  schemas:
                    s:
                      json-schema:
                        properties: {a: {format: json}, b: {format: color}}
                      options:
                        extra-formats: [json, color]
                """);

        assertThat(ConfiguredSchemasTest.violations(Contexts.configuredBy(directory), "{'a':'{','b':'x'}"))
                .containsExactly("a: json", "b: color");
    }
}
