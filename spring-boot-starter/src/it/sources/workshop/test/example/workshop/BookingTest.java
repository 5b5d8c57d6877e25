package example.workshop;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import example.dropin.Build;
import example.dropin.OnlyWithPortcullis;
import java.net.http.HttpResponse;
import java.time.LocalDate;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.json.JsonMapper;

/** The application's own constraints, in a form and in a service. */
class BookingTest extends WorkshopServer {
    @Test
    void validBookingReachesTheService() {
        assertThat(submitValid("/bookings", "postcode=1001&collectOn=2030-05-01&returnOn=2030-05-02&hours=2"))
                .hasQuery("price=120");
    }

    @Test
    void validatorGetsItsBeanInjected() {
        RefusedForm form = invalid("postcode=9999&collectOn=2030-05-01&hours=2");

        assertThat(form.fieldErrors())
                .containsExactly(
                        "postcode [9999] Served.booking.postcode Served.postcode Served.java.lang.String Served");
        assertThat(form.shownErrors()).containsExactly("We do not collect from there.");
    }

    @Test
    void classLevelConstraintGivesAGlobalErrorAndOneAtItsField() {
        RefusedForm form = invalid("collectOn=2030-05-02&returnOn=2030-05-01&hours=2");

        assertThat(form.result().getGlobalErrors())
                .singleElement()
                .satisfies(error -> assertThat(error.getCodes())
                        .containsExactly("ReturnedAfterCollection.booking", "ReturnedAfterCollection"));
        assertThat(form.fieldErrors())
                .containsExactly(
                        "returnOn [2030-05-01] ReturnedAfterCollection.booking.returnOn"
                                + " ReturnedAfterCollection.returnOn ReturnedAfterCollection.java.time.LocalDate ReturnedAfterCollection");
        assertThat(form.shownErrors()).containsExactly("The dates are in the wrong order.", "Choose a later day.");
    }

    @Test
    void itemOfAListHasItsIndexInTheCodes() {
        assertThat(invalid("collectOn=2030-05-01&hours=2&faults[0]=brakes&faults[1]=")
                        .fieldErrors())
                .containsExactly(
                        "faults[1] [] NotBlank.booking.faults[1] NotBlank.booking.faults NotBlank.faults[1] NotBlank.faults NotBlank.java.lang.String NotBlank");
    }

    @Test
    void fieldThatFailedToBindGetsNoViolationToo() {
        assertThat(invalid("collectOn=soon&hours=").fieldErrors())
                .containsExactlyInAnyOrder(
                        "collectOn [soon] typeMismatch.booking.collectOn typeMismatch.collectOn typeMismatch.java.time.LocalDate typeMismatch",
                        "hours [] typeMismatch.booking.hours typeMismatch.hours typeMismatch.int typeMismatch");
    }

    @Test
    void handlerWithoutABindingResultGetsOnlyValidForms() {
        assertThat(client.get("/quote?collectOn=2030-05-01&hours=3").body()).isEqualTo("180");
        assertThat(client.get("/quote?collectOn=2030-05-01&hours=0").statusCode())
                .isEqualTo(400);
    }

    @Test
    @OnlyWithPortcullis
    void handlerWithoutABindingResultAnswersWithTheProblem() {
        HttpResponse<String> response = client.get("/quote?postcode=9999&hours=many");

        assertThat(response.headers().firstValue("Content-Type")).hasValue("application/problem+json");
        assertThat(JsonMapper.shared()
                        .readTree(response.body())
                        .required("errors")
                        .valueStream()
                        .map(error -> error.path("field").asString() + " "
                                + error.path("code").asString()))
                .containsExactlyInAnyOrder("postcode served", "collectOn required", "hours integer");
    }

    @Test
    void serviceRefusesAnInvalidArgument(@Autowired Quotes quotes) throws ClassNotFoundException {
        Booking booking = new Booking();
        booking.setCollectOn(LocalDate.of(2030, 5, 1));

        assertThatThrownBy(() -> quotes.price(booking))
                .hasMessageContaining("booking.hours")
                .isInstanceOf(Class.forName(
                        Build.PORTCULLIS
                                ? "dev.portcullis.ViolationException"
                                : "jakarta.validation.ConstraintViolationException"));
    }

    @Test
    void invalidReturnValueIsAServerError() {
        assertThat(client.get("/quote?collectOn=2030-05-01&hours=16").body()).isEqualTo("960");
        assertThat(client.get("/quote?collectOn=2030-05-01&hours=17").statusCode())
                .isEqualTo(500);
    }

    private RefusedForm invalid(String fields) {
        return submitInvalid("/bookings", "booking", fields);
    }
}
