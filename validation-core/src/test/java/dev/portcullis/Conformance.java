package dev.portcullis;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** The conformance data, which is read where it lies. A test that asks for it is skipped if it is missing. */
public final class Conformance {
    /** Reads numbers exactly. */
    public static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    private Conformance() {}

    public static Path file(String name) {
        Path file = Path.of(System.getProperty("conformance.dir", "../../shared/conformance"), name);
        assumeTrue(Files.exists(file), "The conformance data is missing: " + file);
        return file;
    }

    public static List<JsonNode> cases(String name) throws IOException {
        return Files.readAllLines(file(name)).stream().map(JSON::readTree).toList();
    }
}
