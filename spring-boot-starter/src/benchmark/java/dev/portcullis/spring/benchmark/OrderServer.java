package dev.portcullis.spring.benchmark;

import dev.portcullis.spring.Validate;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Two kinds of body, each posted to an endpoint with each validator and to one with none. */
@EnableAutoConfiguration
@RestController
public class OrderServer {
    record Order(
            @NotNull @Pattern(regexp = "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}")
            String id,

            @NotNull @Valid Customer customer,
            @NotEmpty List<@Valid Item> items) {}

    record Customer(@NotBlank String name, @NotBlank @Email String email) {}

    record Item(
            @NotNull @Pattern(regexp = "[A-Z]{3}-\\d{4}") String sku,
            @Min(1) @Max(999) int quantity,
            @NotNull @DecimalMin("0") BigDecimal price) {}

    record Booking(@NotEmpty List<@Valid Stay> stays) {}

    /** Bean Validation has no transforms or defaults, so it only checks. */
    record Stay(
            @NotBlank @Size(max = 40) String guest,
            @Min(1) @Max(9) Integer beds,
            @NotNull LocalDate from,
            @NotNull LocalDate until) {
        @AssertTrue
        boolean isInOrder() {
            return until.isAfter(from);
        }
    }

    public static void main(String[] arguments) {
        System.out.println("READY "
                + SpringApplication.run(OrderServer.class, arguments)
                        .getEnvironment()
                        .getProperty("local.server.port"));
    }

    @PostMapping("/order/portcullis")
    @Validate({
        "id=required|uuid",
        "customer=required",
        "customer.name=required|string",
        "customer.email=required|email",
        "items=required|list",
        "items.*.sku=required|regex:[A-Z]{3}-\\d{4}",
        "items.*.quantity=required|integer|between:1,999",
        "items.*.price=required|numeric|min:0"
    })
    int portcullis(@RequestBody Order order) {
        return order.items().size();
    }

    @PostMapping("/order/valid")
    int valid(@RequestBody @Valid Order order) {
        return order.items().size();
    }

    @PostMapping("/order/unchecked")
    int unchecked(@RequestBody Order order) {
        return order.items().size();
    }

    @PostMapping("/booking/portcullis")
    @Validate({
        "stays=required|list",
        "stays.*.guest=required|trim|max:40",
        "stays.*.beds=default:1|between:1,9",
        "stays.*.from=required|date",
        "stays.*.until=required|date|after:stays.*.from"
    })
    int portcullis(@RequestBody Booking booking) {
        return booking.stays().size();
    }

    @PostMapping("/booking/valid")
    int valid(@RequestBody @Valid Booking booking) {
        return booking.stays().size();
    }

    @PostMapping("/booking/unchecked")
    int unchecked(@RequestBody Booking booking) {
        return booking.stays().size();
    }
}
