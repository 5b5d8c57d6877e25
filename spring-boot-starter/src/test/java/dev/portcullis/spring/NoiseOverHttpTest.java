package dev.portcullis.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Schema;
import dev.portcullis.spi.Lookups;
import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.json.JsonMapper;

@SpringBootTest(
        classes = NoiseOverHttpTest.Application.class,
        webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT,
        properties = {
            "server.address=127.0.0.1",
            "portcullis.limits.errors=5",
            "portcullis.bean-validation.mode=replace"
        })
class NoiseOverHttpTest extends HttpCases {
    private static final String WEAK = "secret=password:numbers,symbols|msg:Too weak.";

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import({Endpoints.class, Trips.class})
    static class Application {
        @Bean
        Lookups nothingStored() {
            return new Lookups() {
                @Override
                public Column column(String table, String column, @Nullable String idColumn) {
                    return queries -> new BitSet();
                }

                @Override
                public FilteredColumn filteredColumn(
                        String table, String column, @Nullable String idColumn, List<Condition> conditions) {
                    return queries -> new BitSet();
                }
            };
        }
    }

    record Address(String city, String zip) {}

    record Trip(LocalDate from, LocalDate to, Integer low, Integer high, String secret, Address address) {}

    record Start(LocalDate from) {}

    record Stop(LocalDate to) {}

    record Order(UUID tenant, String sku) {}

    record Named(
            @NotNull(message = "Send it.") @NotBlank(message = "Fill it in.")
            String name) {}

    @RestController
    static class Endpoints {
        @PostMapping("/typed")
        @Validate({WEAK, "to=after:from", "high=gt:low", "address.city=required", "address.zip=required"})
        void typed(@RequestBody Trip trip) {}

        @PostMapping("/map")
        @Validate({
            WEAK,
            "from=date",
            "to=date|after:from",
            "low=integer",
            "high=gt:low",
            "address=array",
            "address.city=required",
            "address.zip=required"
        })
        void map(@RequestBody Map<String, Object> trip) {}

        @PostMapping("/form")
        @Validate({WEAK, "to=after:from", "high=gt:low"})
        void form(@ModelAttribute Trip trip) {}

        @GetMapping("/query")
        void query(@RequestParam LocalDate from, @RequestParam @Validate("after:from") LocalDate to) {}

        @GetMapping("/one-message")
        void oneMessage(
                @RequestParam LocalDate from,
                @RequestParam @Validate("after:from|before:2040-01-01|msg:Choose another day.") LocalDate to) {}

        @PostMapping("/two-forms")
        String twoForms(
                @ModelAttribute @Validate("from=required") Start start,
                BindingResult ofStart,
                @ModelAttribute @Validate("to=after:start.from") Stop stop,
                BindingResult ofStop) {
            return ofStart.getErrorCount() + " " + ofStop.getErrorCount();
        }

        @PostMapping("/mixed")
        @Validate("to=after:from")
        void mixed(@RequestParam LocalDate from, @RequestBody Stop stop) {}

        @PostMapping("/beside")
        void beside(@RequestParam @Validate("max:1") int limit, @RequestBody @Validate("to=required") Stop stop) {}

        @PostMapping("/orders")
        @Validate({"tenant=uuid", "sku=exists:stock,sku,where:tenant_id={tenant}"})
        void order(@RequestBody Order order) {}

        @PostMapping("/stock")
        @Validate("sku=exists:stock,sku,where:tenant_id={tenant}")
        void stock(@RequestParam long tenant, @RequestBody Map<String, Object> item) {}

        @PostMapping("/items")
        @Validate({"*=array", "*.a=required", "*.b=required", "*.c=max:1|alpha"})
        void items(@RequestBody List<Object> items) {}

        @PostMapping("/named")
        void named(@RequestBody @Valid Named named) {}

        @PostMapping("/by-hand")
        void byHand(@RequestBody Map<String, Object> body) {
            Schema.rules("a=list", "a.0=required", "b=any_of:(email),(integer|min:10000)")
                    .compile()
                    .validate(body)
                    .orThrow();
        }
    }

    static class Trips {
        @Validate({"from=date", "to=date|after:from", WEAK})
        void plan(String from, String to, String secret) {}
    }

    @ParameterizedTest
    @ValueSource(strings = {"/typed", "/map"})
    void aBodyHasOneErrorForEachFault(String path) {
        http.post(path, "{'from':'x','to':'2030-01-01','low':[],'high':1,'secret':'x','address':'x'}")
                .hasErrors(
                        "body secret password",
                        "body from date",
                        "body low integer",
                        path.equals("/map") ? "body address array" : "body address map");
    }

    @Test
    void aListWhereAnObjectBelongsHasNoMissingMembers() {
        http.post("/typed", "{'address':[1]}").hasErrors("body address map");
    }

    @Test
    void aNumberTooLargeForItsTypeIsNotComparedWith() {
        http.post("/typed", "{'low':3000000000,'high':1,'address':{'city':'a','zip':'b'}}")
                .hasErrors("body low max");
    }

    @Test
    void aFormAndAQueryHaveOneErrorForEachFault() {
        http.form("/form", "from=x&to=2030-01-01&low=x&high=1&secret=x")
                .hasErrors("form secret password", "form from date", "form low integer");
        http.get("/query?from=x&to=2030-01-01").hasErrors("query from date");
        http.get("/query?from=2031-01-01&to=2030-01-01").hasErrors("query to after");
    }

    @Test
    void anUnreadableParameterExplainsAnErrorInTheBody() {
        http.post("/mixed?from=x", "{'to':'2030-01-01'}").hasErrors("query from date");
        http.post("/mixed?from=2031-01-01", "{'to':'2030-01-01'}").hasErrors("body to after");
    }

    @Test
    void aMessageStaysIfItAlsoStandsForARuleThatComparesNothing() {
        http.get("/one-message?from=x&to=2030-01-01").hasErrors("query from date");
        http.get("/one-message?from=x&to=2050-01-01").hasErrors("query from date", "query to after");
    }

    @Test
    void aFormThatHasFailedNeverGetsAnEmptyBindingResult() {
        assertThat(http.form("/two-forms", "from=x&to=2030-01-01").ok()).isEqualTo("1 1");
        assertThat(http.form("/two-forms", "from=2031-01-01&to=2030-01-01").ok())
                .isEqualTo("0 1");
        assertThat(http.form("/two-forms", "from=2029-01-01&to=2030-01-01").ok())
                .isEqualTo("0 0");
    }

    @Test
    void aBodyOfTheWrongTypeHidesNoErrorOfAParameter() {
        http.post("/beside?limit=2", "[]").hasErrors("query limit max", "body map");
    }

    @Test
    void aLookUpIsNotBlamedForAnUnreadableCondition() {
        http.post("/orders", "{'tenant':'x','sku':'a'}").hasErrors("body tenant uuid");
        http.post("/orders", "{'tenant':{},'sku':'a'}").hasErrors("body tenant uuid");
        http.post("/orders", "{'sku':'a'}").hasErrors("body sku exists");
        http.post("/stock?tenant=x", "{'sku':'a'}").hasErrors("query tenant integer");
        http.post("/stock?tenant=1", "{'sku':'a'}").hasErrors("body sku exists");
    }

    @Test
    void onlyWhatIsListedCountsTowardsTheLimit() {
        for (String item : List.of("1", "{'a':1,'b':1,'c':null}")) {
            for (int items : List.of(5, 6)) {
                ValidationProblem problem = problemOf(
                        http.post("/items", Collections.nCopies(items, item).toString()));

                assertThat(problem.errors()).hasSize(5);
                assertThat(problem.truncated()).isEqualTo(items > 5);
            }
        }
    }

    @Test
    void eachConstraintOnNullIsStillReported() {
        assertThat(problemOf(http.post("/named", "{'name':null}")).errors()).hasSize(2);
    }

    @Test
    void aServiceCallHasOneErrorForEachFault(@Autowired Trips trips) {
        assertThatThrownBy(() -> trips.plan("x", "2030-01-01", "x"))
                .hasMessage("Validation failed: from: date, secret: password");
    }

    @Test
    void aClientsMessagesByFieldHaveTheCausesAndNoChildren() {
        Map<String, List<String>> messages =
                problemOf(http.post("/by-hand", "{'a':'x','b':5}")).messagesByField();

        assertThat(messages).containsOnlyKeys("a", "b");
        assertThat(messages.get("b")).last().asString().contains("10000");
    }

    private static ValidationProblem problemOf(Reply reply) {
        return JsonMapper.shared().readValue(reply.text(), ValidationProblem.class);
    }
}
