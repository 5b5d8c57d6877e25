package example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import example.dropin.Build;
import example.dropin.OnlyWithPortcullis;
import java.net.http.HttpResponse;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

/** Bodies whose classes openapi-generator made. */
class GeneratedModelTest extends ShopServer {
    private static final String SMALLEST_ORDER =
            "{'customer_email': 'ada@example.com', 'priority': 'standard', 'gift_note': 'Hi', 'lines': [{'sku': 'AB-1', 'quantity': 1}]}";

    @Test
    void completeOrderReachesTheHandlerAsItWasSent() throws Exception {
        String order = """
                {'customer_email': 'ada@example.com', 'priority': 'next-day', 'gift_note': 'Hello', 'discount': 50,
                 'reference': '123e4567-e89b-42d3-a456-426614174000', 'deliver_on': '2030-02-28',
                 'lines': [{'sku': 'AB-1', 'quantity': 99, 'unit_price': 999.99}], 'tags': ['red', 'big'],
                 'parcels': [[{'sku': 'CD-2', 'quantity': 1}], []], 'addresses': {'home': {'postal_code': '1234'}},
                 'pickup': {'postal_code': '12345678', 'locker': 1}, 'payment': {'method': 'card', 'last_digits': '0042'},
                 'contact': {'channel': 'phone', 'name': ' Ada ', 'phone_number': '+1555'}}""";

        assertBound(send("POST", "/orders", order), order);
    }

    @Test
    void missingRequiredPropertiesAreListed() {
        assertRefused(
                send("POST", "/orders", "{'gift_note': 'Hi', 'lines': [{}]}"),
                "customer_email required",
                "priority required",
                "lines.0.sku required",
                "lines.0.quantity required");
    }

    @Test
    void boundsPatternsAndFormatsAreChecked() {
        assertRefused(
                orderWith(
                        "'customer_email': 'ada', 'lines': [{'sku': 'ab', 'quantity': 0, 'unit_price': 0}, {'sku': 'AB-1', 'quantity': 100, 'unit_price': 1000}]"),
                "customer_email email",
                "lines.0.sku regex",
                "lines.0.quantity min",
                "lines.0.unit_price gt",
                "lines.1.quantity max",
                "lines.1.unit_price max");
    }

    @Test
    void emptyTextPassesAsAnAddress() throws Exception {
        assertBound(orderWith("'customer_email': ''"), "{'customer_email': ''}");
    }

    @Test
    void listIsCheckedForItsSize() {
        assertRefused(orderWith("'lines': []"), "lines between");
    }

    @Test
    void constraintsOnANullableApplyToItsValue() {
        assertRefused(orderWith("'gift_note': 'Too long', 'discount': 51"), "gift_note max", "discount max");
    }

    @Test
    void lengthCountsUtf16Units() {
        assertRefused(orderWith("'gift_note': '😀😀😀'"), "gift_note max");
    }

    @Test
    void nullAndAbsentStayApartInANullable() {
        assertThat(read(orderWith("'discount': null")).required("discount").isNull())
                .isTrue();
        assertThat(read(orderWith("'priority': 'standard'")).propertyNames())
                .contains("priority")
                .doesNotContain("discount");
    }

    @Test
    void requiredNullableMayBeNull() throws Exception {
        assertBound(orderWith("'gift_note': null"), "{'gift_note': null}");
    }

    @Test
    void requiredNullableGetsNoConstraintAndSoMayBeAbsent() throws Exception {
        assertBound(send("POST", "/orders", SMALLEST_ORDER.replace("'gift_note': 'Hi',", "")), "{'gift_note': null}");
    }

    @Test
    void uniqueItemsAreASetThatIsMeasuredWithoutItsDuplicates() throws Exception {
        assertBound(orderWith("'tags': ['red', 'red', 'big']"), "{'tags': ['red', 'big']}");
        assertRefused(orderWith("'tags': ['red', 'big', 'new']"), "tags max");
    }

    @Test
    void itemOfASetIsChecked() {
        // Hibernate Validator gives the items of a set no index, while Portcullis knows where they were sent.
        assertRefused(orderWith("'tags': ['x']"), Build.PORTCULLIS ? "tags.0 min" : "tags min");
    }

    @Test
    void nestedListsAndMapsAreDescendedInto() {
        assertRefused(
                orderWith(
                        "'parcels': [[], [{'sku': 'AB-1', 'quantity': 0}]], 'addresses': {'home': {'postal_code': '1'}}"),
                "parcels.1.0.quantity min",
                "addresses.home.postal_code between");
    }

    @Test
    void allOfHasTheConstraintsOfBothParts() {
        assertRefused(orderWith("'pickup': {'locker': 0}"), "pickup.postal_code required", "pickup.locker min");
    }

    @Test
    void oneOfHasTheConstraintsOfTheBranchThatWasSent() {
        assertRefused(orderWith("'payment': {'method': 'card', 'last_digits': '12'}"), "payment.last_digits regex");
        assertRefused(orderWith("'payment': {'method': 'voucher', 'code': 'abc'}"), "payment.code min");
    }

    @Test
    void subtypeHasItsOwnConstraintsAndThoseOfItsParent() {
        assertRefused(
                orderWith("'contact': {'channel': 'phone', 'name': 'Much too long', 'phone_number': '555'}"),
                "contact.name max",
                "contact.phone_number regex");
    }

    @Test
    void valuesThatJacksonCannotBindAreRefused() {
        assertUnreadable(orderWith("'priority': 'never'"), "priority enum");
        assertUnreadable(orderWith("'reference': 'abc'"), "reference uuid");
        assertUnreadable(orderWith("'deliver_on': '2030-02-30'"), "deliver_on date");
    }

    @Test
    @OnlyWithPortcullis
    void typeErrorIsListedWithTheErrorsOfTheBodyAndTheParameters() {
        HttpResponse<String> response = send(
                "POST",
                "/orders?wait_seconds=31",
                "{'priority': 'standard', 'gift_note': 'Hi', 'lines': [{'sku': 'ab', 'quantity': 'many'}]}");

        assertThat(errors(response, "in", "field", "pointer", "code"))
                .containsExactlyInAnyOrder(
                        "query wait_seconds  max",
                        "body customer_email #/customer_email required",
                        "body lines.0.sku #/lines/0/sku regex",
                        "body lines.0.quantity #/lines/0/quantity integer");
        assertThat(errors(response, "detail")).contains("The customer email is required.");
        assertThat(response.body()).doesNotContain("many");
    }

    /** Places the smallest valid order with these members added or replaced. */
    private HttpResponse<String> orderWith(String members) {
        return send(
                "POST",
                "/orders",
                object(SMALLEST_ORDER).setAll(object("{" + members + "}")).toString());
    }

    private static ObjectNode object(String json) {
        return JsonMapper.shared().readValue(json.replace('\'', '"'), ObjectNode.class);
    }
}
