package dev.portcullis.sample.orders;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import java.time.LocalDate;
import org.springframework.http.HttpStatus;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

@RestController
class OrderController {
    private final Orders orders;
    private final Sales sales;

    OrderController(Orders orders, Sales sales) {
        this.orders = orders;
        this.sales = sales;
    }

    @PostMapping("/orders")
    @ResponseStatus(HttpStatus.CREATED)
    @Validate(schema = "order")
    Order place(@RequestBody NewOrder body) {
        return orders.place(body);
    }

    @GetMapping("/orders/{id}")
    Order get(@PathVariable long id) {
        return orders.get(id);
    }

    @PutMapping("/orders/{id}/parcel")
    @ValidateTypes
    Parcel ship(@PathVariable long id, @RequestBody Parcel parcel) {
        orders.ship(id, parcel);
        return parcel;
    }

    /** The rules are on the service, so they hold for its other callers too. The bare annotation reports bad dates. */
    @GetMapping("/sales")
    @Validate
    Sales.Report sales(@RequestParam LocalDate from, @RequestParam LocalDate to) {
        return sales.report(from, to);
    }
}
