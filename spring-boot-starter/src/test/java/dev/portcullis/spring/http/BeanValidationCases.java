package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.spring.Validate;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Bean Validation's failures in our shape, with {@code portcullis.bean-validation.same-problem} on. */
public abstract class BeanValidationCases extends HttpCases {

    public record Line(@JsonProperty("unit_count") @Min(1) Integer unitCount) {}

    public record Contact(
            @JsonProperty("full_name") @NotBlank String fullName,

            @Email(message = "Check the :attribute, please.")
            String email,

            @Size(max = 3) String nick,
            List<@Valid Line> lines) {}

    public record Query(@Max(50) Integer size) {}

    @Validated
    public static class Stock {

        public String reserve(@Min(1) int count) {
            return "reserved";
        }

        public @NotNull String lost() {
            return null;
        }
    }

    @RestController
    @RequestMapping("/bean-validation")
    public static class Endpoints {

        private final Stock stock;

        Endpoints(Stock stock) {
            this.stock = stock;
        }

        @PostMapping("/body")
        public void body(@RequestBody @Valid Contact contact) {}

        @PostMapping("/method")
        public void method(@RequestBody List<@Valid Line> lines, @RequestParam("page_size") @Max(9) int pageSize) {}

        @GetMapping("/form")
        public void form(@Valid Query query) {}

        @PostMapping("/both")
        @Validate("nick=required|alpha")
        public String both(@RequestBody @Valid Contact contact) {
            return "ran";
        }

        @GetMapping("/service")
        public String service(@RequestParam int count) {
            return count > 9 ? stock.lost() : stock.reserve(count);
        }
    }

    @Test
    void rendersAValidBodysFailuresUnderJsonNamesAndRuleCodes() {
        Reply reply = http.post("/bean-validation/body", "{'email':'x','nick':'long','lines':[{},{'unit_count':0}]}")
                .hasErrors(
                        "body email email", "body full_name required", "body lines.1.unit_count min", "body nick max");

        assertThat(reply.details())
                .containsExactly(
                        "Check the :attribute, please.",
                        "The full name is required.",
                        "The unit count must be at least 1.",
                        "The nick must be at most 3 characters long.");
    }

    @Test
    void rendersTheFailuresOfAHandlersParameters() {
        http.post("/bean-validation/method?page_size=10", "[{'unit_count':0}]")
                .hasErrors("query page_size max", "body 0.unit_count min");
    }

    @Test
    void rendersAFormsFailuresWithoutQuotingThem() {
        http.get("/bean-validation/form?size=51").hasErrors("query size max");
        assertThat(http.get("/bean-validation/form?size=secret")
                        .hasErrors("query size integer")
                        .text())
                .doesNotContain("secret");
    }

    @Test
    void listsTheErrorsOfBothLibrariesTogether() {
        http.post("/bean-validation/both", "{'nick':'1234'}").hasErrors("body nick alpha", "body full_name required");
        http.post("/bean-validation/both", "{'nick':'a'}").hasErrors("body full_name required");
        assertThat(http.post("/bean-validation/both", "{'nick':'a','full_name':'A'}")
                        .ok())
                .isEqualTo("ran");
    }

    @Test
    void blamesTheClientForAServicesArgumentButNotForItsResult() {
        http.get("/bean-validation/service?count=0").hasErrors("argument count min");
        assertThat(http.get("/bean-validation/service?count=10").status()).isEqualTo(500);
    }
}
