package dev.portcullis.spring.openapi;

import static dev.portcullis.spring.openapi.Document.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.Http;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import tools.jackson.databind.JsonNode;

/** The older OpenAPI, in an application that also has groups and answers with 422. */
@SpringBootTest(
        classes = DocumentedApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            DocumentedApplication.CONFIGURATION,
            "springdoc.api-docs.version=openapi_3_0",
            "portcullis.problem.status=422",
            "springdoc.group-configs[0].group=guests",
            "springdoc.group-configs[0].paths-to-match=/guests"
        })
class OpenApi30Test {
    @LocalServerPort
    int port;

    @Test
    void keywordsAreThoseOf30() {
        Document document = Document.of(port);
        JsonNode booking = document.body("/bookings").get("properties");

        assertThat(document.root().get("openapi").asString()).startsWith("3.0");
        assertThat(booking.get("price")).isEqualTo(json("{'type': 'number', 'minimum': 0, 'exclusiveMinimum': true}"));
        assertThat(booking.at("/hotel/enum")).isEqualTo(json("['6BA7B810-9DAD-11D1-80B4-00C04FD430C8']"));
        assertThat(booking.at("/day/default").asString()).isEqualTo("2030-01-01");
        assertThat(booking.at("/note/nullable").asBoolean()).isTrue();
        assertThat(document.body("/users").at("/x-then/required")).isEqualTo(json("['age']"));
        assertThat(document.body("/figures").at("/oneOf/0/properties/kind")).isEqualTo(json("{'enum': ['circle']}"));
        document.assertReferencesResolve();
    }

    @Test
    void theProblemStandsUnderTheConfiguredStatus() {
        assertThat(Document.of(port).post("/users").get("responses").propertyNames())
                .containsExactly("200", "422");
    }

    @Test
    void aGroupShowsTheRulesToo() {
        Document group = new Document(new Http(port).get("/v3/api-docs/guests").json());

        assertThat(group.root().get("paths").propertyNames()).containsExactly("/guests");
        assertThat(group.body("/guests")
                        .at("/properties/display_name/maxLength")
                        .asInt())
                .isEqualTo(10);
        assertThat(group.root().at("/components/schemas").propertyNames()).contains("ValidationProblem");
    }
}
