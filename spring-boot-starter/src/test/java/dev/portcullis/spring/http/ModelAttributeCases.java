package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

/** An object from the model beside the form that is validated, in a package that starts like Spring's own. */
public abstract class ModelAttributeCases extends HttpCases {

    private static final String OWNER = "Franklin 6085551023 Monona";

    @Test
    void requiresNothingOfTheObjectFromTheModelAndLeavesItAsItWas() {
        assertThat(http.form("/owners/1/pets", "name=Leo").ok()).isEqualTo(OWNER + ", Leo, []");
        assertThat(http.form("/owners/1/pets", "name=").ok()).isEqualTo(OWNER + ", null, [required]");
    }

    @Test
    void checksWhatTheRequestWouldChangeInIt() {
        http.form("/owners/1/pets", "name=Leo&telephone=1").hasErrors("form telephone digits");
        http.form("/owners/1/pets", "name=Leo&telephone=").hasErrors("form telephone required");
        http.form("/owners/1/pets", "name=Leo&_telephone=on").hasErrors("form telephone required");
        assertThat(http.form("/owners/1/pets", "name=Leo&telephone=6085550000").ok())
                .isEqualTo("Franklin 6085550000 Monona, Leo, []");
    }

    @Test
    void bindsASharedFieldToBothAsSpringDoesUnlessItsRulesWouldJudgeIt() {
        assertThat(http.form("/owners/1/pets", "name=Leo&notes=new").ok()).isEqualTo(OWNER + " new, Leo, []");
    }

    @Test
    void givesTheMethodsRulesToTheFormWithTheBindingResult() {
        assertThat(http.form("/owners/1/pets/by-method", "name=Leo&terms=on").ok())
                .isEqualTo(OWNER + ", Leo, []");
        assertThat(http.form("/owners/1/pets/by-method", "name=Basil").ok())
                .isEqualTo(OWNER + ", Basil, [max, accepted]");
    }

    @Test
    void checksItInFullIfARuleNamesItOrItIsTheOnlyForm() {
        http.form("/owners/1/pets/with-owner", "name=Basil").hasErrors("form telephone required");
        http.form("/owners/1/edit", "name=Basil").hasErrors("form telephone required");
    }

    @Test
    void checksItInFullIfTheModelDoesNotHaveIt() {
        http.form("/owners/0/pets", "name=Basil").hasErrors("form telephone required");
    }

    @Test
    void checksTheOnlyFormInFullWhenAnotherParameterAsksForValidation() {
        http.form("/owners/1/edit/1", "name=Basil").hasErrors("form telephone required");
    }
}
