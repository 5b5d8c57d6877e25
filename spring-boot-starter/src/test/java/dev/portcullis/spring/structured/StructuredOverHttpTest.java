package dev.portcullis.spring.structured;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.SpringBootTest;
import tools.jackson.databind.JsonNode;

@SpringBootTest(
        classes = StructuredApplication.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "spring.config.location=classpath:structured/application.yml",
            "spring.main.web-application-type=servlet"
        })
class StructuredOverHttpTest extends HttpCases {

    @ParameterizedTest
    @ValueSource(strings = {"/inline", "/on-class-path", "/in-file"})
    void aSchemaKeepsItsEmptyValuesAndNumberTypesWhereverItIsWritten(String path) {
        assertThat(http.post(path, "{'code':2}").ok().replace('"', '\''))
                .matches("\\Q{'code':2,'tags':[],'extras':{},'note':null,'title':'','count':1,'price':2.5\\E0?"
                        + "\\Q,'Due_Day':'2026-01-31'}\\E");
        http.post(path, "{'note':'too long','count':1.0,'price':'1','code':'2','never':1,'dueday':1}")
                .hasErrors(
                        "body note max",
                        "body count integer",
                        "body price numeric",
                        "body code in",
                        "body never in",
                        "body dueday prohibited");
    }

    @Test
    void beansAndBuiltInNamesNormalizeWhatIsBound() {
        JsonNode ticket = http.post("/tickets", "{'headline':' Door  stuck ','due':'2026-07-01','seats':'4'}")
                .json();

        assertThat(ticket.toString().replace('"', '\''))
                .matches("\\{'id':'[-0-9a-f]{36}','opened':'2026-06-15T12:00:00Z','due':'2026-07-01',"
                        + "'title':'Door stuck','slug':'door-stuck','seats':4}");
        assertThat(http.post("/lower-keys", "{'A  B':1}").ok()).isEqualTo("{\"a b\":1}");
    }

    @Test
    void beansJudgeAndErrorsUseTheNamesThatWereSent() {
        http.post("/tickets", "{'id':'x','due':'2025-12-31','headline':'Help!','seats':3,'owner':1}")
                .hasErrors(
                        "body id prohibited",
                        "body due min",
                        "body headline no_shouting",
                        "body seats divisible_by",
                        "body owner prohibited");
        http.post("/tickets", "{'due':[],'title':{},'seats':'many'}")
                .hasErrors("body due date", "body title squeeze", "body seats integer");
        http.post("/lower-keys", "{'A':'x'}").hasErrors("body A integer");
    }

    @Test
    void aTypesErrorIsAtTheNameThatWasSent() {
        http.post("/renamed", "{'amount':'x'}").hasErrors("body amount integer");
        http.post("/renamed", "{'amount':3000000000}").hasErrors("body amount max");
    }

    @Test
    void aDateThatARuleMakesFitsAnyClassOfDates() {
        assertThat(http.post("/dates", "{'text':'2026-07-01','patterned':'2026-07-02'}")
                        .ok())
                .isEqualTo("2026-06-15T12:00 2026-06-15T12:00Z 2026-06-15T12:00:00Z 2026-07-01 2026-07-02");
    }

    @Test
    void namedPositionsBindToARecord() {
        assertThat(http.post("/produce", "['Apple',5]").ok()).isEqualTo("Produce[kind=Apple, count=5]");
        assertThat(http.post("/produce", "['Apple']").ok()).isEqualTo("Produce[kind=Apple, count=1]");
        assertThat(http.post("/crates", "{'content':['Fig',2]}").ok())
                .isEqualTo("Crate[content=Produce[kind=Fig, count=2]]");
        http.post("/produce", "[1,-1]").hasErrors("body 0 string", "body 1 min");
        http.post("/produce", "['Apple','x']").hasErrors("body 1 integer");
        http.post("/crates", "{'content':['Fig','x']}").hasErrors("body content.1 integer");
        http.post("/produce", "['Apple',3000000000]").hasErrors("body 1 max");
        http.post("/produce", "{'kind':'Apple','count':-1}").hasErrors("body list");
        http.post("/crates", "{'content':['Fig']}").hasErrors("body content size");
    }

    @Test
    void aKeyChoosesTheRulesAndTheSubtype() {
        assertThat(http.post("/animals", "{'type':'elephant'}").ok()).isEqualTo("Elephant[trunk=60]");
        http.post("/animals", "{'type':'eagle','wingspan':301,'trunk':1}")
                .hasErrors("body wingspan max", "body trunk prohibited");
        http.post("/animals", "{'type':'ant'}").hasErrors("body type in");
        http.post("/animals", "[]").hasErrors("body map");
    }

    @Test
    void aFailedChoiceCarriesOnlyItsClosestBranch() {
        Reply reply = http.post("/payments", "{'pay':{'card':'4242'}}").hasErrors("body pay any_of");

        assertThat(reply.json().at("/errors/0/causes").findValuesAsString("field"))
                .containsExactly("pay.card");
        assertThat(reply.text()).doesNotContain("iban", "4242");
    }

    @Test
    void aRecursiveSchemaChecksEveryLevel() {
        assertThat(http.post("/folders", "{'type':'folder','children':[{'type':'file'}]}")
                        .ok())
                .isEqualTo("Folder[type=folder, children=[Folder[type=file, children=null]]]");
        http.post("/folders", "{'type':'folder','children':[{'type':'folder','children':[{'type':'folder'}]}]}")
                .hasErrors("body children.0.children.0.children present_if");
        http.post("/folders", "{'type':'folder','children':{'type':'file'}}").hasErrors("body children list");
    }

    @Test
    void aSchemaExtendsOthersInAnyLanguage() {
        assertThat(http.post("/admins", "{'name':'Al','age':3,'role':'admin'}").ok())
                .isEqualTo("UserChange[name=Al, age=3, role=admin]");
        assertThat(http.post("/admins", "{'age':3,'x':1}")
                        .hasErrors("body name required", "body role required", "body x prohibited")
                        .details())
                .contains("The full name is required.");
        http.post("/auditors", "{'name':'A','age':3,'role':'guest'}")
                .hasErrors("body name min", "body age min", "body role in");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rules", "cerberus", "json", "type", "annotation"})
    void aPatchNeedsNoFieldAndGetsNoDefaultInAnyLanguage(String language) {
        assertThat(patch(language, "{'age':3}").ok()).isEqualTo("UserChange[name=null, age=3, role=null]");
        patch(language, "{'name':'A','age':'x'}").hasErrors("body name min", "body age integer");
        assertThat(patch(language, "{'name':null}").json().findValuesAsString("field"))
                .containsExactly("name");
    }

    private Reply patch(String language, String json) {
        return http.with("Content-Type", "application/json")
                .send("PATCH", "/users/" + language, BodyPublishers.ofString(json.replace('\'', '"')));
    }
}
