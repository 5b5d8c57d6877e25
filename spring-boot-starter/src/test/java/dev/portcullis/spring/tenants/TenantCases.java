package dev.portcullis.spring.tenants;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.ViolationException;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import dev.portcullis.spring.tenants.TenantApplication.NewUser;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.test.web.server.LocalServerPort;

/** Ann and the projects 70 and 71 are in tenant 7, Bob and project 80 in tenant 8, and project 90 is in none. */
abstract class TenantCases {
    Http http;

    @BeforeEach
    void connect(@LocalServerPort int port) {
        http = new Http(port);
    }

    private Reply put(String path, String email) {
        return http.with("Content-Type", "application/json")
                .send("PUT", path, BodyPublishers.ofString("{\"email\": \"" + email + "\", \"tenant\": 8}"));
    }

    @Test
    void anAddressIsTakenOnlyByTheTenantsOtherLiveUsers() {
        put("/tenants/7/users/9", "ann").hasErrors("body email unique");
        put("/tenants/7/users/1", "ann").ok();
        put("/tenants/7/users/9", "bob").ok();
        put("/tenants/7/users/9", "gone").ok();
    }

    @Test
    void aMissingParameterFindsNothingWhateverTheBodyHolds() {
        http.with("X-Tenant", "7").post("/header", "{'project': 70}").ok();
        http.with("X-Tenant", "7")
                .post("/header", "{'project': 80, 'tenant': 8, 'X-Tenant': 8}")
                .hasErrors("body project exists");
        http.post("/header", "{'project': 80, 'tenant': 8, 'X-Tenant': 8}").hasErrors("body project exists");
        http.post("/header", "{'project': 90}").hasErrors("body project exists");
    }

    @Test
    void aNamedSchemaReadsTheMethodsParameter() {
        http.post("/named/7", "{'email': 'ann', 'tenant': 8}").hasErrors("body email unique");
        http.post("/named/8", "{'email': 'ann'}").ok();
    }

    @Test
    void rulesInANestedClassReadAParameterBeforeTheBodysProperty() {
        String board = "{'tenant': 8, 'tasks': [{'project': 70}, {'project': 80}]}";

        http.post("/board", board).hasErrors("body tasks.0.project exists");
        http.post("/board/7", board).hasErrors("body tasks.1.project exists");
    }

    @Test
    void aPropertyIsReadUnderItsJsonNameAndWithItsDefault() {
        http.post("/search", "{'tenant_id': 8, 'state': 'OPEN', 'project': 80}").ok();
        http.post("/search", "{'tenant_id': '7', 'state': 'DONE', 'project': 71}")
                .ok();
        http.post("/search", "{'tenant_id': 7, 'state': 'DONE', 'project': 70}").hasErrors("body project exists");
        http.post("/search", "{'tenantId': 8, 'state': 'OPEN', 'project': 80}").hasErrors("body project exists");
        http.post("/search", "{'state': 'OPEN', 'project': 70}").ok();
    }

    @Test
    void anUpdateNeedsTheTenantFromTheBodyOrThePath() {
        http.post("/patch", "{'email': 'new'}").hasErrors("body email unique");
        http.post("/patch", "{'email': 'new', 'tenant': 7}").ok();
        http.post("/patch/7", "{'email': 'new'}").ok();
        http.post("/patch/7", "{'email': 'ann'}").hasErrors("body email unique");
    }

    @Test
    void aPropertyThatMayHaveAnInitialValueMustBeSent() {
        http.post("/member", "{'email': 'new'}").hasErrors("body email unique");
        http.get("/member?email=new").hasErrors("query email unique");
        http.post("/member", "{'email': 'new', 'tenant': 7}").ok();
        http.post("/member", "{'email': 'new', 'tenant': null}").ok();
        http.post("/guest", "{'email': 'new'}").ok();
        http.post("/visitor", "{'email': 'new'}").ok();
        http.get("/visitor?email=new").ok();
    }

    @Test
    void aParameterReadsADeclaredKeyOfTheBody() {
        http.post("/declared?project=70", "{'tenant': '7'}").ok();
        http.post("/declared?project=70&tenant=7", "{'tenant': 8}").hasErrors("query project exists");
    }

    @Test
    void queriesAndFormsSupplyTheirNormalizedValues() {
        http.get("/form?tenant=7&project=70").ok();
        http.get("/form?tenant=&project=70").hasErrors("query project exists");
        http.get("/query?tenant=+7&state=done&ids=71").ok();
        http.get("/query?tenant=7&state=open&ids=70,71").hasErrors("query ids exists");
    }

    @Test
    void aValueIsNeverPartOfTheSql() {
        http.get("/query?tenant=7+OR+1%3D1&state=open&ids=70").hasErrors("query ids exists");
        http.get("/query?tenant=7&state=x%27+OR+%271%27%3D%271&ids=70").hasErrors("query ids exists");
    }

    @Test
    void whatSpringSuppliesCanBeReadToAnyDepth() {
        Http ann = http.with("X-Tenant", "7");

        ann.post("/caller", "{'project': 70, 'email': 'bob'}").ok();
        ann.post("/caller", "{'project': 80, 'email': 'ann', 'caller': {'tenantId': 8, 'claims': {'tenant': 8}}}")
                .hasErrors("body project exists", "body email unique");
        ann.post("/principal", "{'project': 70}").ok();
        ann.post("/principal", "{'project': 80, 'principal': {'name': '8'}}").hasErrors("body project exists");
        ann.get("/caller?project=70").ok();
        ann.get("/caller?project=80&caller.tenantId=8").hasErrors("query project exists");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aValueThatSpringDoesNotSupplyFailsTheRuleAndIsLogged(CapturedOutput log) {
        http.with("X-Tenant", "7").post("/anyone", "{'email': 'new'}").ok();
        http.post("/anyone", "{'email': 'new'}").hasErrors("body email unique");
        http.with("X-Tenant", "7")
                .post("/principal/misspelled", "{'email': 'new'}")
                .hasErrors("body email unique");

        assertThat(log).contains("has no usable value for {principal.tenantID}");
    }

    @Test
    void aBeanSuppliesTheTenantOfEachRequest() {
        for (String path : List.of("/bean", "/bean/later")) {
            http.with("X-Tenant", "7")
                    .post(path, "{'email': 'ann', 'currentTenant': 8}")
                    .hasErrors("body email unique");
            http.with("X-Tenant", "8").post(path, "{'email': 'ann'}").ok();
        }
    }

    @Test
    void aBeanThatKnowsNoTenantChoosesTheAnswer() {
        assertThat(http.post("/bean", "{'email': 'ann'}").status()).isEqualTo(401);
    }

    record ByState(TenantApplication.State state, Long id) {}

    @Test
    void anEnumIsDoubtedBesideAColumnOfNumbers(@Autowired Lookups lookups) {
        List<SchemaException> doubts = new ArrayList<>();
        Portcullis portcullis = Portcullis.builder()
                .lookups(lookups)
                .onDoubtfulRule(doubts::add)
                .build();

        portcullis.compile(Schema.type(ByState.class).extend(Schema.rules("id=unique:projects,where:state={state}")));
        assertThat(doubts).isEmpty();

        portcullis.compile(
                Schema.type(ByState.class).extend(Schema.rules("id=unique:projects,where:tenant_id={state}")));
        assertThat(doubts)
                .singleElement()
                .satisfies(doubt -> assertThat(doubt).hasMessageContaining("cannot hold OPEN"));
    }

    @Test
    void aServiceReadsItsOtherArguments(@Autowired TenantApplication.Accounts accounts) {
        accounts.add(8L, new NewUser("ann"));
        accounts.assign(80, 8);

        assertThatThrownBy(() -> accounts.add(7L, new NewUser("ann"))).hasMessageContaining("email");
        assertThatThrownBy(() -> accounts.assign(80, 7)).isInstanceOf(ViolationException.class);
    }
}
