package dev.portcullis.spring.operations;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import dev.portcullis.spring.manual.Page;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.web.server.LocalServerPort;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

@Shop.Running
class EndpointTest {

    private final Http http;

    EndpointTest(@LocalServerPort int port) {
        http = new Http(port);
    }

    /** As if the application were in the package of the documentation's. */
    private JsonNode overview() {
        return JsonMapper.shared()
                .readTree(http.get("/actuator/portcullis").ok().replace(Shop.class.getName() + "$", "com.shop."));
    }

    private JsonNode method(String name) {
        return overview()
                .path("methods")
                .valueStream()
                .filter(method -> method.path("method").asString().contains("." + name + "("))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void everySchemaAndValidatedMethodIsListedOnce() {
        JsonNode overview = overview();

        assertThat(overview.path("schemas").findValuesAsString("name"))
                .containsExactly("order", "profile", "row", "spare");
        assertThat(overview.at("/schemas/3/usedBy")).isEmpty();
        assertThat(overview.path("methods").findValuesAsString("method"))
                .map(method -> method.replaceAll(".*\\.|\\(.*", ""))
                .containsExactly(
                        "close", "rename", "watch", "place", "profile", "redeem", "stock", "subscribe", "update");
    }

    @Test
    void theDocumentedEntriesAreListed() {
        JsonNode documented =
                JsonMapper.shared().readTree(Page.named("operations.md").fence("json"));

        assertThat(overview().path("schemas")).contains(documented.at("/schemas/0"));
        assertThat(overview().path("methods")).contains(documented.at("/methods/0"));
    }

    @Test
    void rulesAreListedWhereTheyAreWritten() {
        assertThat(method("stock").at("/rules/0").asString()).isEqualTo("counts.*=integer");
        assertThat(method("stock").at("/parameters/1/rules/0").asString()).isEqualTo("min:1");
        assertThat(method("stock").at("/parameters/1/in").asString()).isEqualTo("query");
        assertThat(method("close").path("strictTypes").asBoolean()).isTrue();
    }

    @Test
    void aSchemaIsShownAsJsonSchema() {
        JsonNode schema = http.get("/actuator/portcullis/spare").json();

        assertThat(schema.at("/properties/name/maxLength").asInt()).isEqualTo(40);
        assertThat(http.get("/actuator/portcullis/unknown").status()).isEqualTo(404);
    }

    @Test
    void aSchemaThatNamesAParameterOfItsMethodIsShownToo() {
        Reply reply = http.get("/actuator/portcullis/profile");

        assertThat(reply.json().at("/required/0").asString()).as(reply.text()).isEqualTo("email");
    }

    @Test
    void aSchemaThatCannotStandAloneIsRefusedAndIsNoServerError() {
        assertThat(http.get("/actuator/portcullis/row").status()).isEqualTo(400);
    }
}
