package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonView;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.engine.Verdict;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A view that the converter chooses for one request, while the rules were written for every view. */
class ChosenViewTest {
    interface Customer {}

    interface Staff extends Customer {}

    interface Payment {}

    record Voucher() implements Payment {}

    static class Sale {
        @JsonView(Staff.class)
        public Boolean trusted;

        @JsonView(Staff.class)
        public String clerk;

        @JsonView(Staff.class)
        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY, property = "kind")
        @JsonSubTypes(@JsonSubTypes.Type(value = Voucher.class, name = "voucher"))
        public Payment payment;

        @JsonView(Customer.class)
        public Integer discount;

        @JsonView(Customer.class)
        public String captcha;
    }

    private static Body read(Endpoint endpoint, Class<?> view, String json) {
        return endpoint.read(
                endpoint.contract(), Endpoint.bytes(json), null, Map.of(), reader -> reader.withView(view));
    }

    private static List<String> errors(Endpoint endpoint, Class<?> view, String json) {
        return Endpoint.errors(
                read(endpoint, view, json).check(Map.of(), Verdict.VALID).violations());
    }

    @Test
    void aHiddenPropertyMeetsNoCondition() {
        Endpoint sales = Endpoint.of(Sale.class, "captcha=required_unless:trusted,true");

        assertThat(errors(sales, Customer.class, "{'trusted':true}")).containsExactly("captcha required_unless");
        assertThat(errors(sales, Staff.class, "{'trusted':true}")).isEmpty();
    }

    @Test
    void aHiddenPropertyWhoseTypeIdIsASiblingMeetsNoCondition() {
        Endpoint sales = Endpoint.of(Sale.class, "captcha=required_without:payment");
        String json = "{'kind':'voucher','payment':{}}";

        assertThat(errors(sales, Customer.class, json)).containsExactly("captcha required_without");
    }

    @Test
    void aHiddenPropertyKeepsNoOtherFromBeingExcluded() {
        Endpoint sales = Endpoint.of(Sale.class, "discount=exclude_unless:trusted,true");
        String json = "{'trusted':true,'discount':90}";

        assertThat(errors(sales, Customer.class, json)).isEmpty();
        assertThat(((Sale) read(sales, Customer.class, json).value()).discount).isNull();
        assertThat(((Sale) read(sales, Staff.class, json).value()).discount).isEqualTo(90);
    }

    @Test
    void theRulesOfAHiddenPropertyHoldOnlyInItsOwnView() {
        Endpoint sales = Endpoint.of(Sale.class, "trusted=required", "clerk=required|max:3");

        assertThat(errors(sales, Customer.class, "{'clerk':'Grace'}")).isEmpty();
        assertThat(errors(sales, Staff.class, "{'clerk':'Grace'}")).containsExactly("trusted required", "clerk max");
    }

    @Test
    void sendingAHiddenPropertyMayStillBeForbidden() {
        Endpoint closed = Endpoint.of(Sale.class, "discount=integer").unknown(UnknownFields.REJECT);

        assertThat(errors(Endpoint.of(Sale.class, "trusted=prohibited"), Customer.class, "{'trusted':true}"))
                .containsExactly("trusted prohibited");
        assertThat(errors(closed, Customer.class, "{'trusted':true}")).containsExactly("trusted prohibited");
    }

    @Test
    void aHiddenPropertyThatIsOnlySometimesForbiddenMeetsNoCondition() {
        Endpoint sales =
                Endpoint.of(Sale.class, "trusted=prohibited_if:captcha,x", "discount=exclude_unless:trusted,true");

        assertThat(((Sale) read(sales, Customer.class, "{'trusted':true,'discount':90}")
                                .value())
                        .discount)
                .isNull();
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Member.class, name = "member"),
        @JsonSubTypes.Type(value = Guest.class, name = "guest")
    })
    interface Account {}

    static class Member implements Account {
        @JsonView(Staff.class)
        public String role;
    }

    static class Guest implements Account {
        @JsonAnySetter
        final Map<String, String> others = new HashMap<>();
    }

    @Test
    void aNameThatOneSubtypeHidesKeepsItsRulesForTheAnySetterOfAnother() {
        assertThat(errors(
                        Endpoint.of(Account.class, "role=in:user"), Customer.class, "{'kind':'guest','role':'admin'}"))
                .containsExactly("role in");
    }
}
