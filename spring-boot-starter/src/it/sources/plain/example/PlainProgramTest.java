package example;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import java.lang.module.ModuleFinder;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A program with the installed core as its only dependency. */
class PlainProgramTest {
    @Test
    void validatesAndTranslates() {
        Validator signup =
                Schema.rules("name=required|string", "age=integer|min:18").compile();

        assertTrue(signup.isValid(Map.of("name", "Ada", "age", 36)));
        assertEquals(
                Map.of("name", List.of("Das Feld „name“ ist erforderlich.")),
                signup.validate(Map.of()).messagesByField(Locale.GERMAN));
    }

    @Test
    void aRuleWhoseLibraryIsMissingNamesIt() {
        Map.of("phone:DE", "libphonenumber", "mimes:pdf", "tika-core").forEach((rule, library) -> {
            String message = assertThrows(SchemaException.class, Schema.rules(rule)::compile)
                    .getMessage();
            assertTrue(message.contains(library), message);
        });
    }

    @Test
    void theJarHasTheMetaSchemas() {
        Validator schemas = Schema.jsonSchema(Map.of("$ref", "https://json-schema.org/draft/2019-09/schema"))
                .compile();

        assertTrue(schemas.isValid(Map.of("type", "string")));
        assertFalse(schemas.isValid(Map.of("type", 1)));
    }

    @Test
    void theJarHasAModuleName() throws Exception {
        Path jar = Path.of(
                Schema.class.getProtectionDomain().getCodeSource().getLocation().toURI());

        assertTrue(ModuleFinder.of(jar).find("dev.portcullis").isPresent());
    }
}
