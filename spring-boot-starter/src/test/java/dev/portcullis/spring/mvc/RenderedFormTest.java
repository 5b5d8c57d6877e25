package dev.portcullis.spring.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Reply;
import java.util.HashMap;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.stereotype.Controller;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.servlet.View;
import org.springframework.web.servlet.support.BindStatus;
import org.springframework.web.servlet.support.RequestContext;

/** A server-rendered form, whose view reads each field as Thymeleaf and the JSP tags do. */
class RenderedFormTest extends UnusualSetUp {

    record Guest(String name) {}

    record Booking(String email, int seats, List<Guest> guests) {}

    public static class Draft {
        private String title = "stored";
        private int pages = 7;

        public String getTitle() {
            return title;
        }

        public void setTitle(String title) {
            this.title = title;
        }

        public int getPages() {
            return pages;
        }

        public void setPages(int pages) {
            this.pages = pages;
        }
    }

    @Controller
    static class Pages {
        @PostMapping("/bookings")
        @Validate({"email=required|trim|email", "seats=min:1", "guests.*.name=required|max:3"})
        View book(@ModelAttribute Booking booking, BindingResult result, @RequestParam(defaultValue = "1") int step) {
            return page("booking.email", "booking.seats", "booking.guests[0].name");
        }

        @ModelAttribute
        Draft draft() {
            return new Draft();
        }

        @PostMapping("/drafts")
        @Validate({"title=max:9", "pages=min:1"})
        View edit(@ModelAttribute Draft draft, Errors errors) {
            return page("draft.title", "draft.pages");
        }

        private static View page(String... fields) {
            return (model, request, response) -> {
                RequestContext context = new RequestContext(request, new HashMap<>(model));
                response.setContentType("text/plain;charset=UTF-8");
                for (String field : fields) {
                    BindStatus status = context.getBindStatus(field, false);
                    response.getWriter().print(status.getDisplayValue() + List.of(status.getErrorMessages()) + "\n");
                }
            };
        }
    }

    @Test
    void showsEachFieldAsItWasTypedBesideItsMessage() {
        assertThat(http.form("/app/bookings", "email=+it's+{0}&seats=two&guests[0].name=long")
                        .ok()
                        .lines())
                .containsExactly(
                        " it's {0}[The email must be a valid email address.]",
                        "two[The seats must be a whole number.]", "long[The name must be at most 3 characters long.]");
    }

    @Test
    void showsValidFieldsNormalizedAndMessagesInTheRequestsLanguage() {
        Reply reply = http.with("Accept-Language", "de")
                .form("/app/bookings", "email=+a@b.example&seats=&guests[0].name=Ann");

        assertThat(reply.ok().lines())
                .containsExactly("a@b.example[]", "[Das Feld „seats“ ist erforderlich.]", "Ann[]");
    }

    @Test
    void answersWithTheProblemWhenAnotherParameterIsInvalid() {
        http.form("/app/bookings?step=x", "seats=1").hasErrors("form email required", "query step integer");
    }

    @Test
    void fillsAnObjectThatIsAlreadyInTheModel() {
        assertThat(http.form("/app/drafts", "pages=0").ok().lines())
                .containsExactly("stored[]", "0[The pages must be at least 1.]");
    }

    @Test
    void reportsAnEmptyValueForAPrimitiveProperty() {
        assertThat(http.form("/app/drafts", "pages=").ok().lines())
                .containsExactly("stored[]", "[The field \"pages\" is required.]");
    }
}
