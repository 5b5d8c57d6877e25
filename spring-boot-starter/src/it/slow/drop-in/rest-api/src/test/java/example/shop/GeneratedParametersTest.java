package example.shop;

import static org.assertj.core.api.Assertions.assertThat;

import example.dropin.OnlyWithPortcullis;
import org.junit.jupiter.api.Test;

/** Parameters whose constraints stand on the interface that openapi-generator made. */
class GeneratedParametersTest extends ShopServer {
    @Test
    void validParametersReachTheHandler() {
        assertThat(client.get("/orders/7/lines?search=ab&page_size=100&skus=AB-1,CD-2", "X-Tenant", "north")
                        .body())
                .isEqualTo("[7, ab, 100, [AB-1, CD-2], north]");
    }

    @Test
    void absentParametersGetTheirDefaults() {
        assertThat(client.get("/orders/7/lines?search=ab").body()).isEqualTo("[7, ab, 20, null, null]");
    }

    @Test
    void pathQueryAndHeaderAreChecked() {
        assertRefused(
                client.get("/orders/0/lines?search=a&page_size=101", "X-Tenant", "N1"),
                "order_id min",
                "search min",
                "page_size max",
                "X-Tenant regex");
    }

    @Test
    void emptyTextIsAValueLikeAnyOther() {
        assertRefused(client.get("/orders/7/lines?search="), "search min");
    }

    @Test
    void listParameterIsCheckedWithItsItems() {
        assertRefused(client.get("/orders/7/lines?search=ab&skus=AB-1,x,CD-2"), "skus max", "skus.1 regex");
    }

    @Test
    void missingOrUnconvertibleParameterIsRefused() {
        assertUnreadable(client.get("/orders/7/lines"), "search required");
        assertUnreadable(client.get("/orders/seven/lines?search=ab"), "order_id integer");
    }

    @Test
    void listAsTheBodyIsCheckedWithItsItems() throws Exception {
        assertBound(
                send("PUT", "/orders/7/lines", "[{'sku': 'AB-1', 'quantity': 2}]"), "[{'sku': 'AB-1', 'quantity': 2}]");
        assertRefused(
                send("PUT", "/orders/7/lines", "[{'sku': 'AB-1', 'quantity': 2}, {'sku': 'AB-1', 'quantity': 0}]"),
                "1.quantity min");
    }

    @Test
    @OnlyWithPortcullis
    void eachErrorSaysWhereItsParameterWasSent() {
        assertThat(errors(
                        client.get("/orders/0/lines?search=ab&page_size=lots", "X-Tenant", "N1"),
                        "in",
                        "field",
                        "code"))
                .containsExactlyInAnyOrder("path order_id min", "query page_size integer", "header X-Tenant regex");
    }
}
