package dev.portcullis.spring.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.http.HttpEntity;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** JSON bodies, checked as they were sent. */
public abstract class BodyCases extends HttpCases {

    public record NewUser(
            String name, @JsonProperty("e_mail") String email, int age, List<String> tags) {}

    public record Customer(String email) {}

    public record Item(String sku) {}

    public record NewOrder(Customer customer, List<Item> items) {}

    public record Note(String text) {}

    public record Parcel(
            @Rules("uuid") String id,
            @Rules("gt:0") double kilos,
            @Nullable String note) {}

    @RestController
    @RequestMapping("/bodies")
    public static class Endpoints {

        @PostMapping("/users")
        @Validate({"name=required|string|trim|max:8", "email=required|email", "age=min:18", "tags.*=alpha_dash"})
        public String create(@RequestBody NewUser body) {
            return body.toString();
        }

        @PostMapping("/orders")
        @Validate(schema = "order")
        public String place(
                @RequestBody NewOrder body, @RequestParam(defaultValue = "1") @Validate("max:100") int limit) {
            return body.toString();
        }

        @PostMapping("/paged")
        @Validate(schema = "paged-note")
        public String paged(@RequestBody Note note, @RequestParam int limit) {
            return note + " " + limit;
        }

        @PostMapping("/crossed")
        @Validate({"note.text=required_if:mode,full", "reason=required_if:text,x"})
        public String crossed(
                @RequestBody Note note, @RequestParam String mode, @RequestParam(required = false) String reason) {
            return note.toString();
        }

        @PatchMapping("/orders")
        @Validate(schema = "order", partial = true)
        public JsonNode amend(@RequestBody JsonNode changes) {
            return changes;
        }

        @PostMapping("/cerberus/{text}")
        @Validate(schema = "cerberus-note")
        public String cerberus(@RequestBody Note note, @PathVariable("text") String unrelated) {
            return note.toString();
        }

        @PostMapping("/json-schema")
        @Validate(schema = "json-note", value = "text=starts_with:a")
        public String jsonSchema(@RequestBody Note note) {
            return note.toString();
        }

        @PostMapping("/parcels")
        @ValidateTypes
        public String ship(@RequestBody Parcel parcel) {
            return parcel.toString();
        }

        @PostMapping("/entity")
        @Validate("text=required|upper")
        public String entity(HttpEntity<Note> entity) {
            return entity.getBody() + " " + entity.getHeaders().getFirst("X-Mark");
        }

        @PostMapping("/optional")
        public String optional(@RequestBody @Validate("text=required|upper") Optional<Note> note) {
            return note.toString();
        }

        @PostMapping("/list")
        @Validate({"notes=min:1", "*.text=required"})
        public String list(@RequestBody List<Note> notes) {
            return notes.toString();
        }

        @PostMapping("/map")
        @Validate({"count=required|integer", "colour=default:red"})
        public Map<String, Object> map(@RequestBody Map<String, Object> body) {
            return body;
        }

        @PostMapping("/tree")
        @Validate({"nick=sometimes|nullable|string|lower"})
        public JsonNode tree(@RequestBody JsonNode body) {
            return body;
        }

        @PostMapping("/text")
        public String text(@RequestBody @Validate("trim|max:3") String text) {
            return text;
        }
    }

    @Test
    void passesAValidBodyOnNormalized() {
        assertThat(http.post("/bodies/users", "{'name':' Ann ','e_mail':'a@b.example','age':30,'tags':['x']}")
                        .ok())
                .isEqualTo("NewUser[name=Ann, email=a@b.example, age=30, tags=[x]]");
    }

    @Test
    void namesEveryWrongFieldByItsJsonName() {
        http.post("/bodies/users", "{'e_mail':'no','age':3,'tags':['ok','not ok']}")
                .hasErrors("body name required", "body e_mail email", "body age min", "body tags.1 alpha_dash");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ,'age':'abc'       | body age integer
            ,'age':18.9        | body age integer
            ,'age':99999999999 | body age max
            ``                 | body age required
            """)
    void listsAValueThatCannotBeBoundWithTheOthers(String age, String error) {
        http.post("/bodies/users", "{'e_mail':'a@b.example'" + age + "}").hasErrors("body name required", error);
    }

    @Test
    void answersMalformedJsonWithItsLineAndColumn() {
        Reply reply = http.post("/bodies/users", "{\n  'name': secret}").hasErrors("body json");

        assertThat(reply.json().at("/errors/0/params/line").asInt()).isEqualTo(2);
        assertThat(reply.json().at("/errors/0/params/column").asInt()).isGreaterThan(10);
        assertThat(reply.text()).doesNotContain("secret");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "null", "  "})
    void requiresABodyThatSpringWouldRequire(String body) {
        http.post("/bodies/users", body).hasErrors("body required");
    }

    @Test
    void requiresABodyAlsoWhenNoContentTypeIsSent() {
        http.send("POST", "/bodies/users", BodyPublishers.noBody()).hasErrors("body required");
    }

    @Test
    void appliesANamedSchemaWithItsLabelsMessagesAndPolicy() {
        Reply reply = http.post("/bodies/orders", "{'customer':{},'items':[{'sku':'ABC-1234'}],'coupon':1}")
                .hasErrors("body customer.email required", "body items min", "body coupon prohibited");

        assertThat(reply.details()).startsWith("The email address is required.", "Add at least 2 items.");
    }

    @Test
    void letsANamedSchemaSpeakOfParameters() {
        Reply reply = http.post("/bodies/paged?limit=51", "{}").hasErrors("query limit max", "body text required");

        assertThat(reply.details()).startsWith("The page size must be at most 50.");
        assertThat(http.post("/bodies/paged?limit=x", "{'text':'a'}").details())
                .containsExactly("The page size must be a whole number.");
    }

    @Test
    void letsRulesOfBodyAndParametersReadEachOther() {
        http.post("/bodies/crossed?mode=full", "{}").hasErrors("body text required_if");
        http.post("/bodies/crossed?mode=full", "{'text':'x'}").hasErrors("query reason required_if");
        assertThat(http.post("/bodies/crossed?mode=short", "{}").ok()).isEqualTo("Note[text=null]");
    }

    @Test
    void checksOnlyWhatAPatchSends() {
        Http json = http.with("Content-Type", "application/json");

        assertThat(json.send("PATCH", "/bodies/orders", BodyPublishers.ofString("{}"))
                        .ok())
                .isEqualTo("{}");
        json.send("PATCH", "/bodies/orders", BodyPublishers.ofString("{\"customer\":{\"email\":null}}"))
                .hasErrors("body customer.email required");
    }

    @Test
    void appliesStructuredSchemasToTheBody() {
        assertThat(http.post("/bodies/cerberus/long", "{}").ok()).isEqualTo("Note[text=new]");
        http.post("/bodies/cerberus/a", "{'text':'long','x':1}").hasErrors("body text max", "body x prohibited");
        http.post("/bodies/json-schema", "{'text':'long'}").hasErrors("body text max", "body text starts_with");
    }

    @Test
    void takesDeclaredTypesAsTheSchema() {
        http.post("/bodies/parcels", "{'kilos':'2'}").hasErrors("body id required", "body kilos numeric");
        http.post("/bodies/parcels", "{'id':'x','kilos':0}").hasErrors("body id uuid", "body kilos gt");
    }

    @Test
    void checksTheBodyOfAnHttpEntity() {
        http.post("/bodies/entity", "{}").hasErrors("body text required");
        assertThat(http.with("X-Mark", "m")
                        .post("/bodies/entity", "{'text':'a'}")
                        .ok())
                .isEqualTo("Note[text=A] m");
    }

    @Test
    void checksAnOptionalBodyOnlyIfItIsSent() {
        assertThat(http.post("/bodies/optional", "").ok()).isEqualTo("Optional.empty");
        assertThat(http.post("/bodies/optional", "{'text':'a'}").ok()).isEqualTo("Optional[Note[text=A]]");
        http.post("/bodies/optional", "{}").hasErrors("body text required");
    }

    @Test
    void checksAListAtTheRoot() {
        http.post("/bodies/list", "[{'text':'a'},{}]").hasErrors("body 1.text required");
        http.post("/bodies/list", "[]").hasErrors("body min");
    }

    @Test
    void givesAMapItsConvertedValuesAndDefaults() {
        assertThat(http.post("/bodies/map", "{'count':'7'}").ok()).isEqualTo("{\"count\":7,\"colour\":\"red\"}");
    }

    @Test
    void tellsAbsentFromNullInAJsonNode() {
        assertThat(http.post("/bodies/tree", "{}").ok()).isEqualTo("{}");
        assertThat(http.post("/bodies/tree", "{'nick':null}").ok()).isEqualTo("{\"nick\":null}");
        assertThat(http.post("/bodies/tree", "{'nick':'AB'}").ok()).isEqualTo("{\"nick\":\"ab\"}");
        http.post("/bodies/tree", "{'nick':1}").hasErrors("body nick string");
    }

    @Test
    void checksMediaTypesThatEndInJson() {
        http.post("/bodies/optional", "application/merge-patch+json", "{}".getBytes(UTF_8))
                .hasErrors("body text required");
    }

    @Test
    void checksABodyOfPlainText() {
        assertThat(http.post("/bodies/text", "text/plain", " abc ".getBytes(UTF_8))
                        .ok())
                .isEqualTo("abc");
        http.post("/bodies/text", "text/plain", "abcd".getBytes(UTF_8)).hasErrors("body max");
        http.post("/bodies/text", "text/plain", new byte[0]).hasErrors("body required");
    }
}
