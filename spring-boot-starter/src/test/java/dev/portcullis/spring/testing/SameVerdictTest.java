package dev.portcullis.spring.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.portcullis.spring.ValidationProblem;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.Reply;
import dev.portcullis.spring.test.MethodCall;
import dev.portcullis.spring.test.ValidationTester;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.test.context.SpringBootTest.WebEnvironment;
import org.springframework.context.ApplicationContext;
import tools.jackson.databind.json.JsonMapper;

/** A tester, with the server's context and with none, must list what the running server lists. */
class SameVerdictTest {

    @Nested
    @SpringBootTest(
            classes = Shop.class,
            webEnvironment = WebEnvironment.RANDOM_PORT,
            properties = {Shop.CONFIGURATION, "spring.main.web-application-type=servlet"})
    class OnMvc extends Cases {}

    @Nested
    @SpringBootTest(
            classes = Shop.class,
            webEnvironment = WebEnvironment.RANDOM_PORT,
            properties = {Shop.CONFIGURATION, "spring.main.web-application-type=reactive"})
    class OnWebFlux extends Cases {}

    @Nested
    @SpringBootTest(
            classes = Shop.class,
            webEnvironment = WebEnvironment.RANDOM_PORT,
            properties = {
                Shop.CONFIGURATION,
                "spring.main.web-application-type=servlet",
                "portcullis.bean-validation.mode=replace"
            })
    class InPlaceOfBeanValidation extends Cases {}

    /** One request, written for the tester and for a client, and how many errors it has. */
    record Case(String name, int errors, Function<ValidationTester, MethodCall> call, Function<Http, Reply> request) {
        @Override
        public String toString() {
            return name;
        }
    }

    private static Case posted(int errors, String method, String path, String json) {
        return new Case(
                method + " " + json,
                errors,
                tester -> tester.method(method).body(json.replace('\'', '"')),
                http -> http.post(path, json));
    }

    private static Case order(int errors, String json) {
        return posted(errors, "place", "/orders", json);
    }

    private static Case replaced(int errors, String id, String json) {
        return new Case(
                "replace " + id + " " + json,
                errors,
                tester -> tester.method("replace").param("id", id).body(json),
                http -> http.with("Content-Type", "application/json")
                        .send("PUT", "/orders/" + id, BodyPublishers.ofString(json)));
    }

    private static Case amended(int errors, String json) {
        return new Case(
                "amend " + json,
                errors,
                tester -> tester.method("amend").param("id", "a b").body(json),
                http -> http.with("Content-Type", "application/merge-patch+json")
                        .send("PATCH", "/orders/a%20b", BodyPublishers.ofString(json)));
    }

    private static Case got(int errors, String path, Function<ValidationTester, MethodCall> call) {
        return new Case(path, errors, call, http -> http.get(path));
    }

    static Stream<Case> cases() {
        return Stream.of(
                order(0, "{'buyer_email': ' a@example.com ', 'lines': [{'sku': 'A1'}]}"),
                order(2, "{}"),
                order(1, "{'buyerEmail': 'a@example.com', 'lines': [{'sku': 'A1'}]}"),
                order(1, "{'mail': 'ä', 'lines': [{'sku': 'A1'}]}"),
                order(6, "{'speed': 'WARP', 'due': 'soon', 'lines': [{'count': 1.5}, {'sku': 'a', 'count': 10}]}"),
                order(1, "{'mail': 'a@example.com', 'buyer_email': 'a@example.com', 'lines': [{'sku': 'A1'}]}"),
                order(1, "{'lines': "),
                order(1, "[]"),
                order(1, "null"),
                order(1, ""),
                order(1, "{'buyer_email': '" + "a".repeat(3000) + "'}"),
                replaced(0, "1", "{\"sku\": \"A1\", \"count\": 1}"),
                replaced(3, "0", "{\"count\": \"2\"}"),
                replaced(1, "x", "{\"sku\": \"A1\", \"count\": 1}"),
                amended(0, "{}"),
                amended(1, "{\"name\": null}"),
                amended(2, "{\"name\": \"admin\", \"a.b\": 1}"),
                posted(0, "later", "/orders/later", "{'sku': 'A1'}"),
                posted(2, "later", "/orders/later", "{'count': 'x'}"),
                posted(0, "note", "/orders/notes", "{'text': 'Hi'}"),
                posted(1, "note", "/orders/notes", "{'text': ' '}"),
                got(1, "/orders/top?count=4", tester -> tester.method("top").param("count", 4)),
                got(0, "/orders?limit=5", tester -> tester.method("find").param("limit", 5)),
                got(1, "/orders", tester -> tester.method("find").param("limit", null)),
                got(1, "/orders?limit=", tester -> tester.method("find").param("limit", "")),
                got(
                        3,
                        "/orders?limit=x&tags=tea&tags=a%2Bb%26c&pgae=2",
                        tester -> tester.method("find")
                                .param("limit", "x")
                                .param("tags", List.of("tea", "a+b&c"))
                                .param("pgae", 2)),
                got(0, "/orders/files/a/b.pdf", tester -> tester.method("file").param("path", "a/b.pdf")),
                got(1, "/orders/files/a/b.txt", tester -> tester.method("file").param("path", "a/b.txt")),
                got(
                        1,
                        "/orders/export?format=csv&rows=6",
                        tester -> tester.method("export").param("format", "csv").param("rows", 6)),
                new Case(
                        "a header, a cookie and a language",
                        3,
                        tester -> tester.method("find")
                                .param("limit", 51)
                                .param("X-Tenant", "acme")
                                .param("theme", "pink")
                                .header("Accept-Language", "de-AT"),
                        http -> http.with("X-Tenant", "acme")
                                .with("Cookie", "theme=pink")
                                .with("Accept-Language", "de-AT")
                                .get("/orders?limit=51")),
                new Case(
                        "a valid form",
                        0,
                        tester -> tester.method("form").param("sku", "Ä1"),
                        http -> http.form("/orders/form", "sku=%C3%841")),
                new Case(
                        "an invalid form",
                        2,
                        tester -> tester.method("form").param("sku", "a b").param("count", "x"),
                        http -> http.form("/orders/form", "sku=a+b&count=x")));
    }

    @TestInstance(TestInstance.Lifecycle.PER_CLASS)
    abstract static class Cases {
        private Http server;
        private ValidationTester withContext;
        private ValidationTester standalone;

        @BeforeAll
        void start(@Autowired ApplicationContext context) {
            String stack = "spring.main.web-application-type";
            String mode = "portcullis.bean-validation.mode";
            server = new Http(context.getEnvironment().getRequiredProperty("local.server.port", Integer.class));
            withContext = ValidationTester.of(context, Shop.Orders.class);
            standalone = ValidationTester.of(Shop.Orders.class)
                    .withConfiguration(Shop.RuleBeans.class)
                    .withProperties(
                            Shop.CONFIGURATION,
                            stack + "=" + context.getEnvironment().getProperty(stack),
                            mode + "=" + context.getEnvironment().getProperty(mode, "beside"));
        }

        @AfterAll
        void stop() {
            standalone.close();
        }

        @ParameterizedTest
        @MethodSource("dev.portcullis.spring.testing.SameVerdictTest#cases")
        void verdictIsTheServersAndTheHandlerDoesNotRun(Case each) {
            Reply reply = each.request().apply(server);
            List<ValidationProblem.Entry> expected = reply.status() == 200
                    ? List.of()
                    : JsonMapper.shared()
                            .readValue(reply.text(), ValidationProblem.class)
                            .errors();
            assertThat(expected).as(reply.text()).hasSize(each.errors());
            assertThat(reply.status() == 200).as(reply.text()).isEqualTo(each.errors() == 0);
            int runs = Shop.RUNS.get();

            assertThat(each.call().apply(withContext).violations()).isEqualTo(expected);
            assertThat(each.call().apply(standalone).violations()).isEqualTo(expected);
            assertThat(Shop.RUNS).hasValue(runs);
        }

        @Test
        void errorsThatABindingResultTakesAreViolationsToo() {
            MethodCall page = standalone.method("page").param("lines[0].sku", "A1");

            assertThat(page).isValid();
            assertThat(page.param("lines[0].count", 10).param("due", "soon"))
                    .hasOnlyViolations("lines.0.count: between", "due: date");
        }

        @Test
        void refusalWithoutViolationsIsNotTakenForValid() {
            MethodCall text = standalone
                    .method("place")
                    .header("Content-Type", "text/plain")
                    .body("Hi");

            assertThatIllegalStateException()
                    .isThrownBy(text::violations)
                    .withMessageContaining("neither reached the method nor was refused with violations. POST /orders");
        }

        @Test
        void requestThatMissesTheMappingIsNotTakenForValid() {
            assertThatIllegalStateException()
                    .isThrownBy(standalone.method("export").param("rows", 1)::violations)
                    .withMessageContaining("format=csv");
            assertThatIllegalArgumentException()
                    .isThrownBy(standalone.method("amend").body("{}")::violations)
                    .withMessage("Give a param for each variable of [/orders/{id}].");
        }

        @Test
        void requestThatAnotherHandlerWouldGetRunsNeither() {
            int runs = Shop.RUNS.get();

            assertThatIllegalStateException()
                    .isThrownBy(standalone.method("file").param("path", "index")::violations)
                    .withMessageContaining("Orders#index()");
            assertThat(Shop.RUNS).hasValue(runs);
        }
    }
}
