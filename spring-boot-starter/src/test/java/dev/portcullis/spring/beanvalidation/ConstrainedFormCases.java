package dev.portcullis.spring.beanvalidation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Max;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.validation.BindingResult;
import org.springframework.validation.Errors;
import org.springframework.validation.FieldError;
import org.springframework.validation.Validator;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Forms of handlers that have only Bean Validation's annotations. They hold with Hibernate Validator too. */
abstract class ConstrainedFormCases extends HttpCases {

    public static class Owner {
        @NotBlank
        private String name;

        @Size(min = 2)
        private String city;

        @NotNull
        @Min(18)
        private Integer age;

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        public String getCity() {
            return city;
        }

        public void setCity(String city) {
            this.city = city;
        }

        public Integer getAge() {
            return age;
        }

        public void setAge(Integer age) {
            this.age = age;
        }
    }

    record Filter(@NotNull String sort, Integer page) {
        Filter {
            sort = sort == null ? "name" : sort;
        }
    }

    record Search(@NotBlank String text, @Max(9) Integer page) {}

    /** Refuses the city of an owner that nothing else is wrong with. */
    static final class NoCities implements Validator {
        @Override
        public boolean supports(Class<?> type) {
            return type == Owner.class;
        }

        @Override
        public void validate(Object target, Errors errors) {
            if (!errors.hasErrors()) {
                errors.rejectValue("city", "closed", "It is closed.");
            }
        }
    }

    static List<String> describe(BindingResult result) {
        return result.getFieldErrors().stream()
                .map(error -> error.getField() + " " + error.getCode() + " " + error.getRejectedValue())
                .sorted()
                .toList();
    }

    @RestController
    @RequestMapping("/forms")
    static class Endpoints {
        @InitBinder("replaced")
        void replace(WebDataBinder binder) {
            binder.setValidator(new NoCities());
        }

        @InitBinder("added")
        void add(WebDataBinder binder) {
            binder.addValidators(new NoCities());
        }

        @PostMapping("/owner")
        List<String> owner(@Valid Owner owner, BindingResult result) {
            return describe(result);
        }

        @PostMapping("/codes")
        List<Object> codes(@Valid Owner owner, BindingResult result) {
            FieldError error = result.getFieldError("city");
            return List.of(error.getCodes(), List.of(error.getArguments()).subList(1, 3));
        }

        @PostMapping("/paged")
        List<String> paged(@Valid Owner owner, BindingResult result, @RequestParam @Min(1) int page) {
            return describe(result);
        }

        @PostMapping("/replaced")
        List<String> replaced(@Valid @ModelAttribute("replaced") Owner owner, BindingResult result) {
            return describe(result);
        }

        @PostMapping("/added")
        List<String> added(@Valid @ModelAttribute("added") Owner owner, BindingResult result) {
            return describe(result);
        }

        @PostMapping("/search")
        List<String> search(@Valid Search search, BindingResult result) {
            return describe(result);
        }

        @PostMapping("/filter")
        List<String> filter(@Valid Filter filter, BindingResult result) {
            return describe(result);
        }

        @PostMapping("/bare")
        void bare(@Valid @ModelAttribute("added") Owner owner) {}

        @GetMapping("/query")
        void query(@Valid Search search) {}
    }

    @RestController
    static final class Unproxied {
        @PostMapping("/final")
        void add(@RequestBody @Valid Search search) {}

        @GetMapping("/final")
        void page(@RequestParam @Min(1) int page) {}
    }

    @RestController
    static class WithPrivateMethods {
        private final List<String> allowed = List.of("text");

        @InitBinder
        @SuppressWarnings("UnusedMethod") // Spring calls it.
        private void restrict(WebDataBinder binder) {
            binder.setAllowedFields(allowed.toArray(String[]::new));
        }

        @PostMapping("/private")
        void add(@RequestBody @Valid Search search) {}
    }

    private List<String> errors(String path, String fields) {
        Reply reply = http.form(path, fields);
        reply.ok();
        return reply.json().valueStream().map(JsonNode::asString).toList();
    }

    @Test
    void aBindingResultGetsSpringsCodesAndTheRejectedValues() {
        assertThat(errors("/forms/owner", "name=+&city=&age=old"))
                .containsExactly("age typeMismatch old", "city Size ", "name NotBlank  ");
        assertThat(errors("/forms/owner", "name=Ann&age=18")).isEmpty();
    }

    @Test
    void aFieldErrorHasSpringsMessageCodesAndArguments() {
        assertThat(http.form("/forms/codes", "city=x").ok())
                .isEqualTo("[[\"Size.owner.city\",\"Size.city\",\"Size.java.lang.String\",\"Size\"],[2147483647,2]]");
    }

    @Test
    void aBindingResultBesideAConstrainedParameterGetsEachErrorOnce() {
        assertThat(errors("/forms/paged?page=1", "age=17")).containsExactly("age Min 17", "name NotBlank null");
        assertThat(http.form("/forms/paged?page=0", "age=17").status()).isEqualTo(400);
    }

    @Test
    void aBinderMayReplaceTheConstraintsOrAddToThem() {
        assertThat(errors("/forms/replaced", "city=Ulm")).containsExactly("city closed Ulm");
        assertThat(errors("/forms/added", "city=Ulm&age=18")).containsExactly("name NotBlank null");
        assertThat(errors("/forms/added", "city=Ulm&age=18&name=Ann")).containsExactly("city closed Ulm");
    }

    @Test
    void withoutABindingResultTheErrorsAreTheResponse() {
        assertThat(http.form("/forms/bare", "age=old").json().findValuesAsString("code"))
                .containsExactlyInAnyOrder("integer", "required");
        http.form("/forms/bare", "name=Ann&age=18").hasErrors("form city closed");
        http.get("/forms/query?page=10&text=a").hasErrors("query page max");
    }

    @Test
    void aControllerThatCanHaveNoProxyIsCheckedToo() {
        http.post("/final", "{'page':10}").hasErrors("body page max", "body text required");
        http.get("/final?page=0").hasErrors("query page min");
        http.post("/private", "{}").hasErrors("body text required");
        http.post("/private", "{'text':'a'}").ok();
    }

    @Test
    void whatARecordsConstructorFillsInIsNotMissingBesideATypeError() {
        // Spring MVC gives such errors to the BindingResult, and WebFlux refuses the request.
        assertThat(http.form("/forms/filter", "page=x").text())
                .containsAnyOf("[\"page typeMismatch x\"]", "1 value is invalid.");
    }
}
