package dev.portcullis.spring.operations;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.portcullis.ViolationException;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.boot.test.web.server.LocalServerPort;
import org.springframework.jdbc.core.JdbcTemplate;

@Shop.Running
class RequestLookupsTest {

    private final Http http;

    RequestLookupsTest(@LocalServerPort int port) {
        http = new Http(port);
    }

    @Test
    void ignoreReadsAPathVariable() {
        for (String path : new String[] {"/users/", "/profiles/"}) {
            http.post(path + 1, "{'email': 'ada@example.org'}").ok();
            http.post(path + 2, "{'email': 'ada@example.org'}").hasErrors("body email unique");
        }
    }

    @Test
    void aBodyFieldCannotStandInForTheIgnoredParameter() {
        http.post("/users/2", "{'email': 'ada@example.org', 'id': 1}").hasErrors("body email unique");
    }

    @Test
    void ignoreReadsAnotherArgumentOfAService(@Autowired Shop.Accounts accounts) {
        accounts.rename(1, "ada@example.org");

        assertThatExceptionOfType(ViolationException.class)
                .isThrownBy(() -> accounts.rename(2, "ada@example.org"))
                .satisfies(refusal ->
                        assertThat(refusal.violations()).map(Object::toString).containsExactly("email: unique"));
    }

    @Test
    void eachMissingIdIsNamedAndOneOfTheWrongTypeOnlyOnce() {
        http.post("/orders", "{'ids': [1, 2, 1]}").ok();
        http.post("/orders", "{'ids': [9, 1, 'x', 9]}")
                .hasErrors("body ids.0 exists", "body ids.2 integer", "body ids.3 exists");
    }

    @Test
    @ExtendWith(OutputCaptureExtension.class)
    void aFailingDatabaseIsAServerErrorThatDoesNotRepeatTheValue(@Autowired JdbcTemplate jdbc, CapturedOutput log) {
        http.get("/coupons?code=s3cret").hasErrors("query code exists");
        jdbc.execute("DROP TABLE coupons");

        Reply reply = http.get("/coupons?code=s3cret");

        assertThat(reply.status()).isEqualTo(500);
        assertThat(reply.text()).doesNotContain("s3cret");
        assertThat(log).contains("COUPONS").doesNotContain("s3cret");
    }
}
