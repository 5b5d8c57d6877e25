package example.shop;

import jakarta.validation.Valid;
import jakarta.validation.groups.Default;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/** Each handler answers with what it got. */
@RestController
public class LombokController {
    @PostMapping("/accounts")
    Account create(@RequestBody @Validated({Default.class, Account.Create.class}) Account account) {
        return account;
    }

    @PutMapping("/accounts")
    Account update(@RequestBody @Valid Account account) {
        return account;
    }

    @PostMapping("/reviews")
    Review review(@RequestBody @Valid Review review) {
        return review;
    }

    @PostMapping("/drafts")
    Review draft(@RequestBody Review unchecked) {
        return unchecked;
    }

    @PostMapping("/books")
    Book add(@RequestBody @Valid Book book) {
        return book;
    }
}
