package dev.portcullis.spring.openapi;

import static dev.portcullis.spring.openapi.Document.json;
import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Validator;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.web.server.LocalServerPort;
import tools.jackson.databind.JsonNode;

@SpringBootTest(
        classes = DocumentedApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = DocumentedApplication.CONFIGURATION)
class OpenApiTest {
    @LocalServerPort
    int port;

    private Document document;

    @BeforeEach
    void fetch() {
        document = Document.of(port);
    }

    @Test
    void aBodyShowsItsRulesUnderTheNamesThatTheMapperReads() {
        JsonNode body = document.body("/users");

        assertThat(body.get("required")).isEqualTo(json("['display_name', 'email']"));
        assertThat(body.at("/properties/email")).isEqualTo(json("{'type': 'string', 'format': 'email'}"));
        assertThat(body.at("/properties/age"))
                .isEqualTo(json("{'type': 'integer', 'format': 'int32', 'minimum': 18, 'maximum': 120}"));
        assertThat(body.at("/properties/role/enum")).isEqualTo(json("['admin', 'user']"));
        assertThat(body.at("/properties/skus/items/pattern").asString()).isEqualTo("^[A-Z]{3}-\\d{4}$");
        assertThat(body.at("/properties/display_name/x-rules")).isEqualTo(json("['trim']"));
        assertThat(body.at("/then/required")).isEqualTo(json("['age']"));
    }

    @Test
    void operationsThatShareATypeEachShowTheirOwnRules() {
        assertThat(document.body("/users")
                        .at("/properties/display_name/maxLength")
                        .asInt())
                .isEqualTo(40);
        assertThat(document.body("/guests")
                        .at("/properties/display_name/maxLength")
                        .asInt())
                .isEqualTo(10);
        assertThat(document.body("/guests").has("required")).isFalse();
        assertThat(document.body("/teams").at("/items/required")).isEqualTo(json("['email']"));
    }

    @Test
    void anOperationShowsItsGroupsAndItsPatchMode() {
        Validator create = document.validator(document.body("/folders"));
        Validator any = document.validator(document.body("/folders/any"));
        Validator patch = document.validator(document.body("/folders/patch"));

        assertThat(create.isValid(json("{'name': 'a'}"))).isTrue();
        assertThat(create.isValid(json("{}"))).isFalse();
        assertThat(any.isValid(json("{'children': [{}]}"))).isTrue();
        assertThat(any.isValid(json("{'name': 'thirteen long'}"))).isFalse();
        assertThat(patch.isValid(json("{'link': {'children': [{'name': 'a'}]}}")))
                .isTrue();
        assertThat(patch.isValid(json("{'link': {'children': [{}]}}"))).isFalse();
    }

    @Test
    void anOperationWithoutRulesIsUntouched() {
        assertThat(document.body("/unchecked")).isEqualTo(json("{'$ref': '#/components/schemas/User'}"));
        assertThat(document.post("/unchecked").get("responses").propertyNames()).containsExactly("200");
        assertThat(document.root().at("/components/schemas/User/properties/email"))
                .isEqualTo(json("{'type': 'string'}"));
    }

    @Test
    void whatSpringdocKnowsStays() {
        assertThat(document.body("/guests").at("/properties/display_name"))
                .isEqualTo(json(
                        "{'type': 'string', 'description': 'What others see.', 'example': 'Ann', 'maxLength': 10}"));
        assertThat(document.post("/teams").at("/responses/400/description").asString())
                .isEqualTo("No such team can be.");
    }

    @Test
    void besideBeanValidationBothHold() {
        JsonNode body = document.body("/bookings");

        assertThat(body.at("/properties/guests"))
                .isEqualTo(json("{'type': 'integer', 'format': 'int32', 'minimum': 1, 'maximum': 10}"));
        assertThat(body.at("/properties/code/maxLength").asInt()).isEqualTo(8);
        assertThat(body.at("/properties/code").findValuesAsString("pattern")).contains("^[A-Z]", "[A-Z0-9]+");
        assertThat(body.get("required")).isEqualTo(json("['code', 'room']"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            /users/{id}; id; path; true; {'type': 'string', 'format': 'uuid'}
            /users/{id}; limit; query; false; {'type': 'integer', 'format': 'int32', 'minimum': 1, 'maximum': 100, 'default': 20, 'description': 'How many.'}
            /users/{id}; order; query; true; {'type': 'string', 'enum': ['asc', 'desc']}
            /users/{id}; ids; query; false; {'type': 'array', 'maxItems': 3, 'items': {'type': 'integer', 'format': 'int32', 'minimum': 1}}
            /users/{id}; X-Tenant; header; false; {'type': 'string', 'format': 'uri', 'x-rules': ['url', 'required_with:ids']}
            /notes; session; cookie; true; {'type': 'string', 'minLength': 4, 'maxLength': 4}
            /search; page; query; false; {'type': 'integer', 'format': 'int32', 'minimum': 1}
            /search; exact; query; false; {'type': 'boolean'}
            /payments; size; query; true; {'type': 'integer', 'format': 'int32', 'maximum': 50}
            """)
    void aParameterShowsItsRules(String path, String name, String in, boolean required, String schema) {
        JsonNode parameter = document.parameter(path, name);

        assertThat(parameter.get("in").asString()).isEqualTo(in);
        assertThat(parameter.get("required").asBoolean()).isEqualTo(required);
        assertThat(parameter.get("schema")).isEqualTo(json(schema));
    }

    @ParameterizedTest
    @CsvSource({"/browse", "/filters"})
    void aFormObjectShowsAllItsFields(String path) {
        JsonNode form = document.parameter(path, "filter").get("schema");

        assertThat(form.get("properties").propertyNames()).containsExactlyInAnyOrder("text", "page", "exact");
        assertThat(form.at("/properties/text/minLength").asInt()).isEqualTo(2);
        assertThat(form.get("required")).isEqualTo(json("['text']"));
    }

    @Test
    void partsShowTheirRules() {
        JsonNode parts = document.body("/avatars");

        assertThat(parts.get("required")).isEqualTo(json("['file', 'owner']"));
        assertThat(parts.at("/properties/file"))
                .isEqualTo(json("{'type': 'string', 'format': 'binary', 'x-rules': ['file', 'max:2MB']}"));
        assertThat(parts.at("/properties/owner/required")).isEqualTo(json("['email']"));
    }

    @Test
    void subtypesAreAlternatives() {
        assertThat(document.body("/figures")
                        .get("oneOf")
                        .valueStream()
                        .map(each -> each.at("/properties/kind/const").asString()))
                .containsExactly("circle", "group");
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            /users; true; {'display_name': 'Ann', 'email': 'ann@example.com', 'role': 'admin', 'age': 30, 'skus': ['ABC-1234']}
            /users; false; {'display_name': 'Ann', 'email': 'ann@example.com', 'role': 'admin'}
            /users; false; {'display_name': ' ', 'email': 'ann@example.com'}
            /teams; true; [{'email': 'a'}]
            /teams; false; [{}]
            /teams; true; [{'email': 'a', 'role': null}]
            /teams; false; [{'email': null}]
            /payments; true; {'amount': 19.99}
            /payments; false; {'amount': 19.99, 'tip': 1}
            /bookings; true; {'code': 'A1', 'room': 'x', 'note': null, 'floor': null, 'status': 'PAID'}
            /bookings; false; {'code': 'A1', 'room': 'x', 'price': 0}
            /categories; true; {'name': 'a', 'children': [{'name': 'b', 'children': []}]}
            /categories; false; {'name': 'a', 'children': [{'name': 'much too long', 'children': []}]}
            /figures; true; {'kind': 'group', 'figures': [{'kind': 'group', 'figures': [{'kind': 'circle', 'radius': 1}]}]}
            /figures; false; {'kind': 'group', 'figures': [{'kind': 'group', 'figures': [{'kind': 'circle', 'radius': 0}]}]}
            /figures; false; {'kind': 'square'}
            /figures; false; {'radius': 1}
            """)
    void theDocumentAndTheServerAgree(String path, boolean valid, String body) {
        Reply reply = new Http(port).post(path, body);

        assertThat(reply.status()).as(reply.text()).isEqualTo(valid ? 200 : 400);
        assertThat(document.validator(document.body(path)).isValid(json(body))).isEqualTo(valid);
    }

    @Test
    void theProblemHasTheSchemaThatIsShownForIt() {
        JsonNode schema = document.post("/users").at("/responses/400/content/application~1problem+json/schema");
        JsonNode problem = new Http(port).post("/users", "{'age': 3}").json();
        JsonNode components = document.root().at("/components/schemas");

        assertThat(document.validator(schema).validate(problem).violations()).isEmpty();
        assertThat(document.validator(schema).isValid(json("{}"))).isFalse();
        assertThat(components.at("/ValidationProblem/properties").propertyNames())
                .containsAll(problem.propertyNames());
        assertThat(problem.get("errors").values())
                .hasSize(3)
                .allSatisfy(error -> assertThat(components
                                .at("/ValidationProblemEntry/properties")
                                .propertyNames())
                        .containsAll(error.propertyNames()));
    }

    @Test
    void everyReferenceLeadsToAComponent() {
        document.assertReferencesResolve();
        assertThat(document.root().toString()).doesNotContain("x-portcullis", "x-supplied");
    }
}
