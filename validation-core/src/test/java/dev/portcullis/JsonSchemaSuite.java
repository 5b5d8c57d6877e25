package dev.portcullis;

import dev.portcullis.JsonSchemaOptions.Draft;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** Reads the test suite of the JSON Schema organisation. */
final class JsonSchemaSuite {
    private static final String REMOTES = "http://localhost:1234/";

    private static final Map<String, Draft> DRAFTS = Map.of(
            "draft4", Draft.DRAFT_04,
            "draft6", Draft.DRAFT_06,
            "draft7", Draft.DRAFT_07,
            "draft2019-09", Draft.DRAFT_2019_09,
            "draft2020-12", Draft.DRAFT_2020_12);

    private JsonSchemaSuite() {}

    /** The groups of the files directly in a folder; each has a schema and its tests. */
    static List<JsonNode> groups(String folder, String... exceptFiles) throws IOException {
        try (Stream<Path> files = Files.list(Conformance.file("json-schema-test-suite/tests/" + folder))) {
            return files.filter(Files::isRegularFile)
                    .filter(file ->
                            !List.of(exceptFiles).contains(file.getFileName().toString()))
                    .sorted()
                    .flatMap(file -> Conformance.JSON.readTree(file).valueStream())
                    .toList();
        }
    }

    static JsonSchemaOptions options(String folder) {
        Path remotes = Conformance.file("json-schema-test-suite/remotes");
        return JsonSchemaOptions.defaults()
                .draft(DRAFTS.get(folder.split("/", -1)[0]))
                .formats(folder.endsWith("format"))
                .resolver(uri -> uri.startsWith(REMOTES)
                        ? Conformance.JSON.readTree(remotes.resolve(uri.substring(REMOTES.length())))
                        : null);
    }
}
