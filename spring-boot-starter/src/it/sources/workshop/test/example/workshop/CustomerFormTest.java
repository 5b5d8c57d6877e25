package example.workshop;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.URI;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.validation.FieldError;

/** An entity as a form object. */
class CustomerFormTest extends WorkshopServer {
    private static final String VALID = "name=Ada&phone=123456&address.city=Ghent";

    @Autowired
    private Customers customers;

    @Test
    void emptyFormShowsNoErrors() {
        assertThat(client.get("/customers/new").body())
                .contains("name=\"phone\"")
                .doesNotContain("class=\"error\"");
    }

    @Test
    void validFormIsSavedAsItWasSent() {
        Customer saved = saved(submitValid(
                "/customers/new", "name=+Ada+&phone=123456&email=&customerSince=2020-02-29&address.city=Ghent"));

        assertThat(saved)
                .extracting("name", "phone", "email", "customerSince", "address.city")
                .containsExactly(" Ada ", "123456", "", LocalDate.of(2020, 2, 29), "Ghent");
    }

    @Test
    void disallowedFieldIsNotBound() {
        Customer first = saved(submitValid("/customers/new", VALID));
        Customer second = saved(submitValid("/customers/new", VALID + "&id=" + first.getId()));

        assertThat(second.getId()).isNotEqualTo(first.getId());
    }

    @Test
    void fieldErrorsHaveSpringsCodesAndTheRejectedValues() {
        RefusedForm form = invalid("name=+&phone=12&email=ada&customerSince=2999-01-01&address.city=");

        assertThat(form.fieldErrors())
                .containsExactlyInAnyOrder(
                        "name [ ] NotBlank.customer.name NotBlank.name NotBlank.java.lang.String NotBlank",
                        "phone [12] Pattern.customer.phone Pattern.phone Pattern.java.lang.String Pattern",
                        "email [ada] Email.customer.email Email.email Email.java.lang.String Email",
                        "customerSince [2999-01-01] PastOrPresent.customer.customerSince PastOrPresent.customerSince PastOrPresent.java.time.LocalDate PastOrPresent",
                        "address.city [] NotEmpty.customer.address.city NotEmpty.address.city NotEmpty.city NotEmpty.java.lang.String NotEmpty");
    }

    @Test
    void typeMismatchStandsBesideTheViolations() {
        RefusedForm form = invalid("phone=123456&address.city=Ghent&customerSince=yesterday");

        assertThat(form.fieldErrors())
                .containsExactlyInAnyOrder(
                        "name [null] NotBlank.customer.name NotBlank.name NotBlank.java.lang.String NotBlank",
                        "customerSince [yesterday] typeMismatch.customer.customerSince typeMismatch.customerSince typeMismatch.java.time.LocalDate typeMismatch");
        assertThat(form.shownErrors()).containsExactly("Name is needed.", "That is not a date.");
        assertThat(form.page()).contains("value=\"yesterday\"");
    }

    @Test
    void messageOfACodeGetsTheAttributesInSpringsOrder() {
        assertThat(invalid("name=Much+too+long+a+name&address.city=Ghent").shownErrors())
                .containsExactly("Name takes 0 to 12 characters.");
    }

    @Test
    void messageKeysComeFromTheMessageSourceAndFromValidationMessages() {
        assertThat(invalid("name=Ada&phone=12&email=ada&address.city=Ghent").shownErrors())
                .containsExactly("A phone number matches \\d{6}.", "We cannot write to that address.");
    }

    @Test
    void handlerAddsItsOwnErrors() {
        assertThat(invalid("name=root&email=ada&address.city=Ghent").shownErrors())
                .containsExactly("That name is reserved.", "We cannot write to that address.");
    }

    @Test
    void editIsCheckedTogetherWithWhatTheEntityHadAlready() {
        URI customer = submitValid("/customers/new", VALID);

        assertThat(saved(submitValid(customer.getPath(), "phone=654321")))
                .extracting("name", "phone")
                .containsExactly("Ada", "654321");
    }

    @Test
    void invalidEditIsNotSaved() {
        URI customer = submitValid("/customers/new", VALID);

        assertThat(submitInvalid(customer.getPath(), "customer", "name=").shownErrors())
                .containsExactly("Name is needed.");
        assertThat(saved(customer).getName()).isEqualTo("Ada");
    }

    @Test
    void listWithoutValidIsNotDescendedInto() {
        assertThat(invalid("name=&address.city=Ghent&bicycles[0].name=")
                        .result()
                        .getFieldErrors())
                .extracting(FieldError::getField)
                .containsExactly("name");
    }

    private RefusedForm invalid(String fields) {
        return submitInvalid("/customers/new", "customer", fields);
    }

    private Customer saved(URI location) {
        return customers
                .findById(Integer.valueOf(location.getPath().substring("/customers/".length())))
                .orElseThrow();
    }
}
