package dev.portcullis.sample;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class OrdersTest extends RunningShop {

    private static final String TRACKING_ID = "'trackingId':'3f2b8c1e-5d4a-4e7b-9c6d-1a2b3c4d5e6f'";

    @Test
    void pricesAnOrderWithItsDefaultsAndItsCoupon() {
        Reply placed = shop.post("/orders", """
                {'customer':{'email':'Ada@example.com'},'coupon':' welcome ',
                 'items':[{'sku':'TEA-0001','quantity':2},{'sku':'MUG-0001'}]}""").hasStatus(201);

        assertThat(placed.text())
                .contains("\"ada@example.com\"", "{\"sku\":\"MUG-0001\",\"quantity\":1}", "\"total\":28.71");
        assertThat(shop.get("/orders/" + placed.json().get("id")).json()).isEqualTo(placed.json());
    }

    @Test
    void theSchemaFromTheConfigurationNamesEachWrongItem() {
        shop.post("/orders", """
                {'customer':{},'coupon':'SUMMER20','total':0,
                 'items':[{'sku':'TEA-0001'},{'sku':'TEA-9999'},{'sku':'teapot','quantity':0}]}""")
                .hasErrors(
                        "customer.email: required",
                        "items.1.sku: exists",
                        "items.2.sku: regex",
                        "items.2.quantity: between",
                        "coupon: valid_coupon",
                        "total: prohibited");
    }

    @Test
    void theShopsOwnMessagesFollowTheLanguage() {
        String order = "{'customer':{'email':'ada@example.com'},'items':[{'sku':'TEA-0001'}],'coupon':'NONE'}";

        assertThat(shop.post("/orders", order).details()).containsExactly("This coupon is unknown or has expired.");
        assertThat(shop.with("Accept-Language", "de-AT").post("/orders", order).details())
                .containsExactly("Dieser Gutschein ist unbekannt oder abgelaufen.");
    }

    @Test
    void aParcelsTypesAreItsSchema() {
        shop.send("PUT", "/orders/1/parcel", "{'trackingId':'7','carrier':'PIGEON','kilos':'2'}")
                .hasErrors("trackingId: uuid", "carrier: enum", "kilos: numeric");
        shop.send("PUT", "/orders/1/parcel", "{" + TRACKING_ID + "}").hasErrors("carrier: required", "kilos: required");
        shop.send("PUT", "/orders/1/parcel", "{" + TRACKING_ID + ",'carrier':'POST','kilos':2.5}")
                .hasBody("{" + TRACKING_ID + ",'carrier':'POST','kilos':2.5,'note':null}");
    }

    @Test
    void aViolationInAServiceIsA400() {
        Reply reply = shop.get("/sales?from=2026-01-16&to=2026-01-15").hasErrors("to: after_or_equal");

        assertThat(reply.json().at("/errors/0/in").asString()).isEqualTo("argument");
        shop.get("/sales?from=2026-01-15&to=2026-01-15")
                .hasBody("{'from':'2026-01-15','to':'2026-01-15','orders':1,'revenue':17.00}");
    }

    @Test
    void aDateThatCannotBeReadGetsTheSameResponse() {
        shop.get("/sales?from=soon").hasErrors("from: date", "to: required");
    }

    @Test
    void aCerberusSchemaChecksAndCompletesAnInvoice() {
        shop.post(
                        "/invoices",
                        "{'orderId':999999,'recipient':{'kind':'company','name':'Tea Ltd','country':'gb'},'dueInDays':91}")
                .hasErrors("orderId: exists", "recipient.vatId: required_if", "dueInDays: max");
        shop.post("/invoices", "{'orderId':1,'recipient':{'name':'Ada','country':'gb'}}")
                .hasStatus(201)
                .hasBody(
                        "{'orderId':1,'recipient':{'kind':'person','name':'Ada','country':'GB','vatId':null},'dueInDays':14}");
    }

    @Test
    void aJsonSchemaChecksAndCompletesAPayment() {
        assertThat(shop.post("/payments", "{'orderId':999999,'amount':0.001,'method':'debit'}")
                        .hasStatus(400)
                        .errors())
                .containsExactlyInAnyOrder("orderId: exists", "amount: multiple_of", "iban: required");
        shop.post("/payments", "{'orderId':1,'amount':17.5,'method':'card'}")
                .hasStatus(201)
                .hasBody("{'orderId':1,'amount':17.5,'currency':'EUR','method':'card','iban':null}");
    }
}
