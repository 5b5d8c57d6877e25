package dev.portcullis.spring.parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** A type id beside its value, as {@code EXTERNAL_PROPERTY} has it, gets the errors of one inside the value. */
abstract class ExternalTypeIdCases extends ParityCases {

    @JsonSubTypes({
        @JsonSubTypes.Type(value = Card.class, name = "card"),
        @JsonSubTypes.Type(value = Transfer.class, name = "transfer")
    })
    sealed interface Payment {}

    record Card(@Rules("digits:4") String number) implements Payment {}

    record Transfer(String account) implements Payment {}

    record Order(
            @Rules("max:3") String note,

            @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY, property = "kind")
            Payment payment) {}

    /** Has setters, and a property for the id. */
    static class Invoice {
        public String kind;

        @JsonTypeInfo(
                use = JsonTypeInfo.Id.NAME,
                include = JsonTypeInfo.As.EXTERNAL_PROPERTY,
                property = "kind",
                visible = true)
        public Payment payment;
    }

    record Ledger(List<Order> orders, Invoice invoice) {}

    @RestController
    static class Endpoints {

        @PostMapping("/plain/orders")
        String plainOrder(@RequestBody Order body) {
            return body.toString();
        }

        @PostMapping("/validated/orders")
        @Validate
        String order(@RequestBody Order body) {
            return body.toString();
        }

        @PostMapping("/plain/ledgers")
        String plainLedger(@RequestBody Ledger body) {
            return "booked";
        }

        @PostMapping("/validated/ledgers")
        @Validate
        String ledger(@RequestBody Ledger body) {
            return "booked";
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /orders  | {'kind':'cash','payment':{}}                 | body kind in
            /orders  | {'payment':{},'kind':'cash'}                 | body kind in
            /orders  | {'payment':{'number':'1234'}}                | body kind required
            /ledgers | {'orders':[{},{'kind':'cash','payment':{}}]} | body orders.1.kind in
            /ledgers | {'orders':[{},{'payment':{}}]}               | body orders.1.kind required
            /ledgers | {'invoice':{'kind':'cash','payment':{}}}     | body invoice.kind in
            /ledgers | {'invoice':{'payment':{}}}                   | body invoice.kind required
            """)
    void namesTheTypeField(String path, String body, String error) {
        bothRefuse(path, body, error);
    }

    @Test
    void listsTheKnownIdsAndNotTheOneThatWasSent() {
        Reply reply = validated("/orders", "{'kind':'cash','payment':{}}");

        assertThat(reply.details())
                .singleElement()
                .asString()
                .contains("card", "transfer")
                .doesNotContain("cash");
    }

    @Test
    void listsABadIdAmongTheOtherErrors() {
        Reply reply = validated("/ledgers", "{'orders':[{'kind':'cash','payment':{}},{'note':'long'},{'payment':{}}]}");

        assertThat(reply.json().path("errors").valueStream())
                .map(error -> error.path("field").asString() + " "
                        + error.path("code").asString())
                .containsExactlyInAnyOrder("orders.0.kind in", "orders.1.note max", "orders.2.kind required");
    }

    @ParameterizedTest
    @ValueSource(strings = {"{'kind':'card','payment':{'number':'%s'}}", "{'payment':{'number':'%s'},'kind':'card'}"})
    void aKnownIdChoosesTheRulesWhereverItStands(String body) {
        bothBind("/orders", body.formatted("1234"), "Card[number=1234]");
        onlyPlainBinds("/orders", body.formatted("12"), "Card[number=12]", "body payment.number digits");
    }
}
