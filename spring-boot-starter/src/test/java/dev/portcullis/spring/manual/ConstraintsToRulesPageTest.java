package dev.portcullis.spring.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertFalse;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.DecimalMax;
import jakarta.validation.constraints.DecimalMin;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Future;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NegativeOrZero;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotEmpty;
import jakarta.validation.constraints.Null;
import jakarta.validation.constraints.Past;
import jakarta.validation.constraints.Pattern;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

class ConstraintsToRulesPageTest extends ManualServer {

    record Standard(
            @Null Integer a,
            @AssertTrue Boolean b,
            @AssertFalse Boolean c,
            @DecimalMin(value = "1", inclusive = false) BigDecimal d,
            @DecimalMax("1") BigDecimal e,
            @Positive Integer f,
            @NegativeOrZero Integer g,
            @Digits(integer = 1, fraction = 0) Integer h,
            @Pattern(regexp = "a") String i,
            @Past LocalDate j,
            @Future LocalDate k,
            @Size(min = 2, max = 3) List<Integer> l,
            @NotEmpty String m) {}

    @RestController
    static class Members {
        record Member(
                @NotBlank @Size(max = 40) String name,
                @Min(18) Integer age) {}

        @PostMapping("/both")
        @Validate
        String both(@RequestBody @Valid Member member) {
            return member.name();
        }

        record NewMember(
                @Rules("required|max:40") String name,
                @Rules("nullable|min:18") Integer age) {}

        @PostMapping("/members")
        @Validate
        String add(@RequestBody NewMember member) {
            return member.name();
        }

        @PostMapping("/before")
        String before(@RequestBody @Valid Member member) {
            return member.name();
        }

        @PostMapping("/mixed")
        @Validate
        void mixed(@RequestBody NewMember member, @RequestParam @Max(9) int page) {}

        @PostMapping("/standard")
        void standard(@RequestBody @Valid Standard values) {}
    }

    @ParameterizedTest
    @ValueSource(strings = {"/before", "/both", "/members"})
    void aClientSeesTheSameErrorsAtEachStep(String path) {
        Reply reply = http.post(path, "{'name':' ','age':17}");

        assertThat(reply.details()).containsExactlyInAnyOrder("The name is required.", "The age must be at least 18.");
        assertThat(reply.json().findValuesAsString("code")).containsExactlyInAnyOrder("required", "min");
        assertThat(http.post(path, "{'name':'Ann','age':null}").ok()).isEqualTo("Ann");
    }

    @Test
    void aBareAnnotationListsWhatCannotBeBound() {
        http.post("/both", "{").hasErrors("body json");
        http.post("/both", "{'name':'Ann','age':'abc'}").hasErrors("body age integer");
        http.post("/both", "{'name':'Ann','age':18.9}").hasErrors("body age integer");
        assertThat(http.post("/before", "{'name':'Ann','age':18.9}").ok()).isEqualTo("Ann");
    }

    @Test
    void aParametersConstraintComesAlone() {
        http.post("/mixed?page=10", "{}").hasErrors("query page max");
        http.post("/mixed?page=9", "{}").hasErrors("body name required");
    }

    @Test
    void standardConstraintsGetTheCodesAndMessagesOfRules() {
        Reply reply = http.post(
                "/standard",
                "{'a':1,'b':false,'c':true,'d':1,'e':2,'f':0,'g':1,'h':10,'i':'b','j':'2999-01-01','k':'2000-01-01','l':[]}");

        assertThat(String.join(" ", reply.json().findValuesAsString("code")))
                .isEqualTo("prohibited accepted declined gt max gt max digits regex before after between required");
        assertThat(reply.details()).noneMatch(message -> message.matches(".*:[a-z].*"));
    }
}
