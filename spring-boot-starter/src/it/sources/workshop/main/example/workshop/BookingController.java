package example.workshop;

import jakarta.validation.Valid;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseBody;

@Controller
public class BookingController {
    private final Quotes quotes;

    BookingController(Quotes quotes) {
        this.quotes = quotes;
    }

    @PostMapping("/bookings")
    String book(@Valid Booking booking, BindingResult result) {
        return result.hasErrors() ? "booking" : "redirect:/bookings/done?price=" + quotes.price(booking);
    }

    /** Has no {@code BindingResult}, so an invalid booking does not reach it. */
    @GetMapping("/quote")
    @ResponseBody
    int quote(@Valid Booking booking) {
        return quotes.price(booking);
    }
}
