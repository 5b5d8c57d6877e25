package dev.portcullis;

import static dev.portcullis.JsonSchemaTest.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonSchemaReferencesTest {
    @TempDir
    Path directory;

    private Path write(String name, String schema) throws IOException {
        Path file = directory.resolve(name);
        Files.createDirectories(file.getParent());
        return Files.writeString(file, json(schema).toString());
    }

    private static void assertTakesOnlyPositive(Validator validator) {
        assertThat(validator.isValid(1)).isTrue();
        assertThat(validator.isValid(-1)).isFalse();
    }

    private static void assertRefused(Schema schema, String... words) {
        assertThatThrownBy(schema::compile).isInstanceOf(SchemaException.class).hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @ValueSource(strings = {"https://www.example.com/v1/amount.json", "https://example.com/amount"})
    void aFileInTheSameFolderIsFoundByItsId(String id) throws IOException {
        Path order = write("order.json", "{'$id': 'https://example.com/order.json', '$ref': '" + id + "'}");

        write("amount.json", "{'$id': '" + id + "', 'minimum': 0}");
        assertTakesOnlyPositive(Schema.jsonSchema(order).compile());

        write("amount.json", "{'$id': 'https://example.org/amount.json', 'minimum': 0}");
        assertRefused(Schema.jsonSchema(order), "There is no schema at " + id);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "classpath:contracts/shared/money.json",
                "classpath:/contracts/shared/money.json",
                "contracts/shared/money.json",
                "contracts/payment.json#/properties/amount"
            })
    void aReferenceReadsTheClasspath(String reference) {
        assertTakesOnlyPositive(Schema.jsonSchema(Map.of("$ref", reference)).compile());
    }

    @Test
    void aBaseGivesRelativeReferencesTheirStart() {
        JsonSchemaOptions options = JsonSchemaOptions.defaults().base(URI.create("classpath:contracts/inline.json"));

        assertTakesOnlyPositive(
                Schema.jsonSchema(Map.of("$ref", "shared/money.json"), options).compile());
    }

    @Test
    void filesAreFollowedFromFolderToFolderAndReadOnlyWhenCompiled() throws IOException {
        Path first = write("a b/first.json", "{'$ref': '../größe/second.json#/$defs/x'}");
        Path second = write("größe/second.json", "{'$defs': {'x': {'$ref': 'third.json#positive'}}}");
        Path third = write("größe/third.json", "{'$defs': {'y': {'$anchor': 'positive', 'minimum': 0}}}");
        Validator validator = Schema.jsonSchema(first).compile();
        Files.delete(second);
        Files.delete(third);

        assertTakesOnlyPositive(validator);
    }

    @Test
    void filesMayReferToEachOther() throws IOException {
        Path team = write("team.json", "{'properties': {'lead': {'$ref': 'person.json'}}}");
        write("person.json", "{'required': ['name'], 'properties': {'team': {'$ref': 'team.json'}}}");

        assertThat(Schema.jsonSchema(team.toUri())
                        .compile()
                        .validate(json("{'lead': {'name': 'a', 'team': {'lead': {}}}}"))
                        .violations())
                .extracting(Violation::path)
                .containsExactly("lead.team.lead.name");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "{'$ref': 'gone.json'}",
                "{'$defs': {'unused': {'$ref': 'gone.json'}}}",
                "{'then': {'$ref': 'gone.json'}}"
            })
    void aMissingDocumentIsNamedWithTheOneThatWantsIt(String schema) throws IOException {
        assertRefused(
                Schema.jsonSchema(write("main.json", schema)), "main.json#/", "There is no schema at", "gone.json");
    }

    @Test
    void aDocumentThatIsNotJsonIsPlacedButNotQuoted() throws IOException {
        Path file = Files.writeString(directory.resolve("notes.txt"), "\nhunter2");

        assertThatThrownBy(Schema.jsonSchema(file)::compile)
                .hasMessageContainingAll("notes.txt", "not valid JSON at line 2")
                .hasMessageNotContaining("hunter2");
    }

    @Test
    void nothingIsFetchedOverTheNetwork() throws IOException {
        AtomicInteger requests = new AtomicInteger();
        HttpServer server =
                HttpServer.create(new InetSocketAddress(InetAddress.getByAddress(new byte[] {127, 0, 0, 1}), 0), 0);
        server.createContext("/", exchange -> {
            requests.incrementAndGet();
            exchange.sendResponseHeaders(404, -1);
            exchange.close();
        });
        server.start();
        try {
            String address = "http://127.0.0.1:" + server.getAddress().getPort() + "/a.json";
            assertRefused(Schema.jsonSchema(Map.of("$ref", address)), address, "Nothing is fetched");
            assertRefused(Schema.jsonSchema(Map.of("$ref", "jar:" + address + "!/b.json")), "Nothing is fetched");
            assertRefused(Schema.jsonSchema(URI.create(address)), "Nothing is fetched");
            assertRefused(Schema.jsonSchema(Map.of("$schema", address)), "not supported");
        } finally {
            server.stop(0);
        }
        assertThat(requests).hasValue(0);
    }

    @Test
    void resourcesCanBeSwitchedOffAndTheResolverIsStillAsked() throws IOException {
        Map<String, Object> documents = Map.of("urn:positive", Map.of("minimum", 0));
        JsonSchemaOptions closed = JsonSchemaOptions.defaults().resources(false).resolver(documents::get);

        assertRefused(
                Schema.jsonSchema(Map.of("$ref", write("a.json", "true").toUri().toString()), closed),
                "cannot be read here");
        assertRefused(Schema.jsonSchema(Map.of("$ref", "contracts/payment.json"), closed), "cannot be read here");
        assertTakesOnlyPositive(
                Schema.jsonSchema(Map.of("$ref", "urn:positive"), closed).compile());
    }
}
