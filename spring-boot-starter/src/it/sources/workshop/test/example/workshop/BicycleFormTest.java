package example.workshop;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.jdbc.core.simple.JdbcClient;

/** A form with a formatter, whose binder has a validator of its own. */
class BicycleFormTest extends WorkshopServer {
    private String path;

    @BeforeEach
    void addCustomerAndKind(@Autowired BicycleKinds kinds) {
        path = submitValid("/customers/new", "name=Ada&address.city=Ghent").getPath() + "/bicycles";
        if (kinds.findByName("tandem").isEmpty()) {
            BicycleKind tandem = new BicycleKind();
            tandem.setName("tandem");
            kinds.save(tandem);
        }
    }

    @Test
    void formattersBindTheKindAndTheDate(@Autowired JdbcClient database) {
        submitValid(path, "name=Daisy&kind=tandem&boughtOn=31.12.2020");

        assertThat(database.sql(
                                "select k.name || ' ' || b.bought_on from bicycle b join bicycle_kind k on k.id = b.kind_id where b.name = 'Daisy'")
                        .query(String.class)
                        .single())
                .isEqualTo("tandem 2020-12-31");
    }

    @Test
    void bindersValidatorRunsInPlaceOfTheConstraints() {
        RefusedForm form = submitInvalid(path, "bicycle", "name=&kind=tandem");

        assertThat(form.fieldErrors())
                .containsExactly("name [] missing.bicycle.name missing.name missing.java.lang.String missing");
        assertThat(form.shownErrors()).containsExactly("Please fill this in.");
    }

    @Test
    void textThatAFormatterRefusesIsATypeMismatch() {
        RefusedForm form = submitInvalid(path, "bicycle", "name=Daisy&kind=unicycle&boughtOn=12/2020");

        assertThat(form.fieldErrors())
                .containsExactlyInAnyOrder(
                        "kind [unicycle] typeMismatch.bicycle.kind typeMismatch.kind typeMismatch.example.workshop.BicycleKind typeMismatch",
                        "boughtOn [12/2020] typeMismatch.bicycle.boughtOn typeMismatch.boughtOn typeMismatch.java.time.LocalDate typeMismatch");
        assertThat(form.shownErrors()).containsExactly("That is not a valid value.", "That is not a date.");
    }
}
