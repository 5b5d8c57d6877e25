package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How often a body is gone through, and that its objects are made once either way. */
class PassesTest {
    private static final AtomicInteger MADE = new AtomicInteger();
    private static final String BODY =
            "{'mode':'fast','stays':[{'guest':' Ada ','from':'2030-01-01','to':'2030-01-02','note':'n'}]}";

    record Stay(String guest, LocalDate from, LocalDate to, Integer beds, String note) {
        Stay {
            MADE.incrementAndGet();
        }
    }

    record Booking(String mode, List<Stay> stays) {}

    @BeforeEach
    void reset() {
        MADE.set(0);
    }

    private static boolean takesOnePass(Endpoint endpoint) {
        return endpoint.contract().declared.inline != null;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "stays.*.guest=required|max:9",
                "stays.*.guest=trim|upper",
                "stays.*.beds=default:1",
                "stays.*.note=exclude",
                "stays.*.to=date|after:stays.*.from",
                "stays.*.note=required_if:mode,fast",
                "stays.*.guest=distinct"
            })
    void rulesThatChangeEachValueByItselfTakeOnePass(String rule) {
        Endpoint endpoint = Endpoint.of(Booking.class, rule);

        assertThat(takesOnePass(endpoint)).isTrue();
        assertThat(endpoint.errors(BODY)).isEmpty();
        assertThat(MADE).hasValue(1);
    }

    @Test
    void strippingTakesOnePass() {
        Endpoint endpoint = Endpoint.of(Booking.class, "stays.*.guest=string").unknown(UnknownFields.STRIP);

        assertThat(takesOnePass(endpoint)).isTrue();
        assertThat(endpoint.value(BODY))
                .isEqualTo(new Booking(null, List.of(new Stay(" Ada ", null, null, null, null))));
    }

    @Test
    void aChangeThatDependsOnAnotherValueTakesASurveyThatMakesNoObject() {
        Endpoint endpoint = Endpoint.of(Booking.class, "stays.*.note=exclude_if:mode,fast");

        assertThat(takesOnePass(endpoint)).isFalse();
        assertThat(endpoint.<Booking>bound(BODY).stays().get(0).note()).isNull();
        assertThat(MADE).hasValue(1);
    }

    @Test
    void aRenameTakesASurvey() {
        Endpoint endpoint = Endpoint.of(Stay.class)
                .with(Schema.cerberus(Map.of("name", Map.of("rename", "guest"), "guest", Map.of("type", "string"))));

        assertThat(takesOnePass(endpoint)).isFalse();
        assertThat(endpoint.<Stay>bound("{'name':'Ada'}").guest()).isEqualTo("Ada");
        assertThat(MADE).hasValue(1);
    }
}
