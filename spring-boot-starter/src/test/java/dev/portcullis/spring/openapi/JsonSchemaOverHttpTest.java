package dev.portcullis.spring.openapi;

import static dev.portcullis.spring.openapi.Document.json;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.SchemaException;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.core.NestedExceptionUtils;

/** The {@code json-schema} entries of docs/json-schema.md, on the server that {@link OpenApiTest} also uses. */
@SpringBootTest(
        classes = DocumentedApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = DocumentedApplication.CONFIGURATION)
class JsonSchemaOverHttpTest {
    @LocalServerPort
    int port;

    private Reply pay(String body) {
        return new Http(port).post("/payments", body);
    }

    @Test
    void theServerHasTheFilesOfThePage() throws IOException {
        String page = Files.readString(Path.of("../docs/json-schema.md"));

        for (String name : new String[] {"application.yml", "payment.json", "shared/money.json"}) {
            assertThat(page).contains(Files.readString(Path.of("src/test/resources/contracts", name)));
        }
    }

    @Test
    void theMethodReceivesTheDefaults() {
        assertThat(json(pay("{'amount': 19.99}").ok()))
                .isEqualTo(json("{'amount': 19.99, 'currency': 'EUR', 'payer': null}"));
    }

    @Test
    void allErrorsAreListedAtTheirPointers() {
        Reply reply = pay("{'currency': 'XXX', 'payer': 'ann', 'tip': 1}")
                .hasErrors("body amount required", "body currency in", "body payer email", "body tip prohibited");

        assertThat(reply.json().findValuesAsString("pointer"))
                .containsExactly("#/amount", "#/currency", "#/payer", "#/tip");
        assertThat(reply.text()).doesNotContain("XXX");
    }

    @Test
    void aReferencedFileIsCheckedWithExactNumbers() {
        assertThat(pay("{'amount': 19.990000000000000001}")
                        .hasErrors("body amount multiple_of")
                        .details())
                .containsExactly("Give the amount in whole cents.");
    }

    @Test
    void aBodyIsCheckedAsItWasSent() {
        pay("{'amount': '19.99'}").hasErrors("body amount numeric");
        pay("{'amount': 1, 'payer': 7}").hasErrors("body payer string");
        pay("{'amount': 1, 'currency': null}").hasErrors("body currency in");
        pay("[]").hasErrors("body map");
    }

    @Test
    void messagesAreInTheClientsLanguage() {
        assertThat(new Http(port)
                        .with("Accept-Language", "de")
                        .post("/payments", "{}")
                        .details())
                .containsExactly("Das Feld „amount“ ist erforderlich.");
    }

    @Test
    void parametersAreConvertedAndOptionsApply() {
        assertThat(new Http(port).get("/payments?size=50&contact=no-address").ok())
                .isEqualTo("50");
        new Http(port).get("/payments?size=51").hasErrors("query size max");
        new Http(port).get("/payments?size=many").hasErrors("query size integer");
    }

    @Test
    void aMissingReferenceStopsStartUpEvenIfNoMethodUsesItsSchema(@TempDir Path directory) throws IOException {
        Path schema = Files.writeString(
                directory.resolve("refund.json"), "{\"properties\": {\n\"a\": {\"$ref\": \"gone.json\"}}}");

        assertThatThrownBy(() -> SpringApplication.run(
                                DocumentedApplication.class,
                                "--" + DocumentedApplication.CONFIGURATION,
                                "--server.port=0",
                                "--portcullis.schemas.refund.json-schema=" + schema.toUri())
                        .close())
                .satisfies(failure -> assertThat(NestedExceptionUtils.getMostSpecificCause(failure))
                        .isInstanceOf(SchemaException.class)
                        .hasMessageContainingAll("refund.json", "line 2", "There is no schema at", "gone.json"));
    }
}
