package dev.portcullis.spring.beanvalidation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.ValidateResult;
import dev.portcullis.spring.http.HttpCases;
import jakarta.validation.Constraint;
import jakarta.validation.ConstraintValidator;
import jakarta.validation.ConstraintValidatorContext;
import jakarta.validation.Payload;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.validation.constraintvalidation.SupportedValidationTarget;
import jakarta.validation.constraintvalidation.ValidationTarget;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.http.ResponseEntity;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Constraints on the parameters and results of handlers and services. */
abstract class ConstrainedParameterCases extends HttpCases {

    @Constraint(validatedBy = Ascending.Check.class)
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.METHOD)
    @interface Ascending {
        String message() default "It must not be less than the first.";

        Class<?>[] groups() default {};

        Class<? extends Payload>[] payload() default {};

        @SupportedValidationTarget(ValidationTarget.PARAMETERS)
        class Check implements ConstraintValidator<Ascending, Object[]> {
            @Override
            public boolean isValid(Object[] arguments, ConstraintValidatorContext context) {
                context.disableDefaultConstraintViolation();
                context.buildConstraintViolationWithTemplate(context.getDefaultConstraintMessageTemplate())
                        .addParameterNode(1)
                        .addConstraintViolation();
                return (Integer) arguments[0] <= (Integer) arguments[1];
            }
        }
    }

    record Item(@Available String name, @Min(1) Integer count) {}

    @Validated
    static class Stock {
        int reserve(@Valid Item item, @Max(5) int days) {
            return days;
        }

        @NotBlank
        String name(String stored) {
            return stored;
        }
    }

    /** As openapi-generator writes it. */
    @Validated
    interface Api {
        @PostMapping("/generated/{id}")
        ResponseEntity<Void> update(
                @Min(1) @PathVariable("id") long id,
                @NotNull @Size(max = 2) @Valid @RequestParam("tags") List<@Size(min = 2) String> tags,
                @Valid @RequestBody Item item);
    }

    @RestController
    static class Generated implements Api {
        @Override
        public ResponseEntity<Void> update(long id, List<String> tags, Item item) {
            return ResponseEntity.ok().build();
        }
    }

    @RestController
    @RequestMapping("/parameters")
    static class Endpoints {
        private final Stock stock;

        Endpoints(Stock stock) {
            this.stock = stock;
        }

        @GetMapping("/page")
        String page(
                @RequestParam("page-size") @Max(9) int size,
                @RequestParam(required = false) @Size(min = 1) String text,
                @RequestHeader("X-Mail") Optional<@Email String> mail) {
            return size + text;
        }

        @GetMapping("/range")
        @Ascending
        void range(@RequestParam int from, @RequestParam int until) {}

        @GetMapping("/reserve")
        int reserve(@RequestParam int count, @RequestParam int days) {
            return stock.reserve(new Item("a", count), days);
        }

        @GetMapping("/name")
        String name(@RequestParam String stored) {
            return stock.name(stored);
        }

        @GetMapping("/items")
        @ValidateResult
        ResponseEntity<List<Item>> items(@RequestParam int count) {
            return ResponseEntity.ok(List.of(new Item("a", count)));
        }

        @GetMapping("/unasked")
        ResponseEntity<@Valid Item> unasked() {
            return ResponseEntity.ok(new Item("a", 0));
        }

        @GetMapping("/item")
        @Valid
        Item item(@RequestParam int count) {
            return new Item("a", count);
        }
    }

    @Autowired
    Available.Directory directory;

    @Test
    void parametersAreListedTogetherUnderTheirNamesInTheRequest() {
        http.with("X-Mail", "nobody")
                .get("/parameters/page?page-size=10&text=")
                .hasErrors("query page-size max", "query text min", "header X-Mail email");
        http.get("/parameters/page?page-size=x&text=").hasErrors("query page-size integer", "query text min");
        assertThat(http.get("/parameters/page?page-size=9").ok()).isEqualTo("9null");
    }

    @Test
    void aGeneratedInterfaceHasItsParametersAndBodyCheckedOnceAndTogether() {
        directory.asked.clear();

        http.post("/generated/0?tags=a,bb,cc", "{'name':'taken','count':'x'}")
                .hasErrors(
                        "path id min",
                        "query tags max",
                        "query tags.0 min",
                        "body name available",
                        "body count integer");
        http.post("/generated/1?tags=aa", "{'name':'free'}").ok();

        assertThat(directory.asked).containsExactly("taken", "free");
    }

    @Test
    void aConstraintAcrossParametersWaitsForAllToBeConverted() {
        assertThat(http.get("/parameters/range?from=2&until=1")
                        .hasErrors("query until ascending")
                        .details())
                .containsExactly("It must not be less than the first.");
        http.get("/parameters/range?from=2&until=x").hasErrors("query until integer");
        http.get("/parameters/range?from=1&until=2").ok();
    }

    @Test
    void aServiceRefusesItsArguments() {
        http.get("/parameters/reserve?count=0&days=6").hasErrors("argument item.count min", "argument days max");
    }

    @Test
    void aBadResultIsAServerError() {
        assertThat(http.get("/parameters/name?stored=+").status()).isEqualTo(500);
        assertThat(http.get("/parameters/item?count=0").status()).isEqualTo(500);
        assertThat(http.get("/parameters/items?count=0").status()).isEqualTo(500);
        http.get("/parameters/item?count=1").ok();
        http.get("/parameters/items?count=1").ok();
        http.get("/parameters/unasked").ok();
    }

    @Test
    void aRecordThatCannotBeMadeOfAFormHasItsOtherArgumentsChecked() {
        // Spring MVC gives such errors to the BindingResult, and WebFlux refuses the request.
        assertThat(http.form("/forms/search", "text=&page=x").text())
                .containsAnyOf("[\"page typeMismatch x\",\"text NotBlank \"]", "2 values are invalid.");
        http.get("/forms/query?page=x").hasErrors("query page integer", "query text required");
    }
}
