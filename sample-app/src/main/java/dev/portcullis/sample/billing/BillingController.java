package dev.portcullis.sample.billing;

import dev.portcullis.spring.Validate;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
class BillingController {
    private final JdbcClient database;

    BillingController(JdbcClient database) {
        this.database = database;
    }

    @PostMapping("/invoices")
    @ResponseStatus(HttpStatus.CREATED)
    @Validate(schema = "invoice")
    Invoice issue(@RequestBody Invoice invoice) {
        Invoice.Recipient recipient = invoice.recipient();
        database.sql(
                        "insert into invoices (order_id, due_in_days, kind, name, country, vat_id) values (?, ?, ?, ?, ?, ?)")
                .params(invoice.orderId(), invoice.dueInDays(), recipient.kind(), recipient.name(), recipient.country())
                .param(recipient.vatId())
                .update();
        return invoice;
    }

    /** JSON Schema has no look-ups, so a rule string adds one. */
    @PostMapping("/payments")
    @ResponseStatus(HttpStatus.CREATED)
    @Validate(schema = "payment", value = "orderId=integer|exists:orders,id")
    Payment pay(@RequestBody Payment payment) {
        database.sql("insert into payments (order_id, amount, currency, method, iban) values (?, ?, ?, ?, ?)")
                .params(payment.orderId(), payment.amount(), payment.currency(), payment.method())
                .param(payment.iban())
                .update();
        return payment;
    }
}
