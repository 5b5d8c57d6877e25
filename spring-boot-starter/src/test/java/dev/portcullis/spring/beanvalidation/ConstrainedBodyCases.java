package dev.portcullis.spring.beanvalidation;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonBackReference;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonManagedReference;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import dev.portcullis.spring.http.Http;
import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;
import jakarta.validation.GroupSequence;
import jakarta.validation.Valid;
import jakarta.validation.constraints.AssertTrue;
import jakarta.validation.constraints.Digits;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Positive;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.Default;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.security.access.prepost.PreAuthorize;
import org.springframework.validation.BindingResult;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import reactor.core.publisher.Mono;

/** Bodies of handlers that have only Bean Validation's annotations. */
abstract class ConstrainedBodyCases extends HttpCases {

    record Line(@NotBlank String sku, @Min(1) int quantity) {}

    record Order(
            @JsonProperty("customer_name") @NotNull @NotBlank @Size(max = 5)
            String customer,

            @Min(18) Integer age,
            @Valid List<Line> lines,
            Map<String, @Positive Integer> extras,
            Optional<@Valid Line> gift,
            Line undescended) {}

    public static class Stay {
        @NotBlank
        public String guest = "anonymous";

        @NotNull
        public LocalDate from;

        @NotNull
        public LocalDate until;

        @AssertTrue
        public boolean isInOrder() {
            return from.isBefore(until);
        }
    }

    record Name(@NotBlank String first) {}

    record Tagged(
            @JsonAlias("labels") Set<@Size(max = 3) String> tags,
            @JsonUnwrapped(prefix = "owner_") @Valid Name owner) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Card.class, name = "card"),
        @JsonSubTypes.Type(value = Voucher.class, name = "voucher")
    })
    interface Payment {}

    record Card(@JsonProperty("card_number") @Size(min = 4) String number, Integer cvc) implements Payment {}

    record Voucher(@JsonProperty("voucher_number") @NotNull String number) implements Payment {}

    public static class Member {
        @NotNull
        public String role = "user";

        @NotNull
        public String name;

        public Integer age;

        @JsonCreator
        Member(@JsonProperty("name") String name) {
            this.name = name;
        }
    }

    record Wish(@NotNull Optional<String> text, Integer age) {}

    record Strict(@NotBlank String name, @Min(1) int count) {
        Strict {
            Objects.requireNonNull(name);
        }
    }

    record Worded(
            @Size(max = 3, message = "{note.long}") String note,
            @Size(min = 4, message = "{code.short}") String code,
            @Digits(integer = 2, fraction = 1) BigDecimal price,
            @Available String name) {}

    record Code(@JsonValue @Size(max = 2) String text) {}

    @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
    public static class Folder {
        @NotNull
        public Integer size;

        @Valid
        public Code code;

        @JsonManagedReference
        public List<@Valid Note> notes = List.of();
    }

    public static class Note {
        @JsonBackReference
        @Valid
        public Folder folder;

        public String text;
    }

    interface Create {}

    @GroupSequence({Default.class, Create.class})
    interface CheapFirst {}

    record Account(
            @NotBlank String email,
            @Available(groups = Create.class) String name) {}

    @RestController
    @RequestMapping("/bodies")
    static class Endpoints {
        @PostMapping("/order")
        Order order(@RequestBody @Valid Order order) {
            return order;
        }

        @PostMapping("/unasked")
        Line unasked(@RequestBody Line line) {
            return line;
        }

        @PostMapping("/lines")
        int lines(@RequestBody @Valid @Size(max = 2) List<Line> lines) {
            return lines.size();
        }

        @PostMapping("/stay")
        String stay(@RequestBody @Valid Stay stay) {
            return stay.guest;
        }

        @PostMapping("/tagged")
        int tagged(@RequestBody @Valid Tagged tagged) {
            return tagged.tags().size();
        }

        @PostMapping("/payment")
        void payment(@RequestBody @Valid Payment payment) {}

        @PostMapping("/member")
        void member(@RequestBody @Valid Member member) {}

        @PostMapping("/wish")
        void wish(@RequestBody @Valid Wish wish) {}

        @PostMapping("/strict")
        void strict(@RequestBody @Valid Strict strict) {}

        @PostMapping("/folder")
        void folder(@RequestBody @Valid Folder folder) {}

        @PostMapping("/worded")
        void worded(@RequestBody @Valid Worded worded) {}

        @PostMapping("/sequence")
        void sequence(@RequestBody @Validated(CheapFirst.class) Account account) {}

        @PostMapping("/secured-form")
        @PreAuthorize("hasAuthority('admin')")
        Mono<List<String>> securedForm(@Valid Worded worded, BindingResult result) {
            return Mono.just(ConstrainedFormCases.describe(result));
        }

        @PostMapping("/secured")
        @PreAuthorize("hasAuthority('admin')")
        Mono<String> secured(@RequestBody @Valid Worded worded, @RequestParam @Available String alias) {
            return Mono.just(alias);
        }
    }

    @Autowired
    Available.Directory directory;

    @BeforeEach
    void forgetNames() {
        directory.asked.clear();
    }

    @Test
    void everyWrongFieldIsListedUnderTheNameThatTheClientSends() {
        Reply reply = http.post(
                "/bodies/order",
                "{'age':17,'lines':[{'sku':'a','quantity':1},{'sku':' ','quantity':0}],'extras':{'x':0},"
                        + "'gift':{'quantity':1},'undescended':{'quantity':0}}");

        reply.hasErrors(
                "body customer_name required",
                "body age min",
                "body lines.1.sku required",
                "body lines.1.quantity min",
                "body extras.x gt",
                "body gift.sku required");
        assertThat(reply.details()).startsWith("The customer name is required.", "The age must be at least 18.");
    }

    @Test
    void typeErrorsAreListedWithTheConstraintsOfEverythingElse() {
        http.post(
                        "/bodies/order",
                        "{'customer_name':'Annabel','age':'old','lines':[{'quantity':'x'},7,{'sku':'a','quantity':0}],"
                                + "'extras':{'x':'y','z':-1},'gift':{'sku':'','quantity':[]}}")
                .hasErrors(
                        "body customer_name max",
                        "body age integer",
                        "body lines.1 map",
                        "body lines.0.sku required",
                        "body lines.0.quantity integer",
                        "body lines.2.quantity min",
                        "body extras.z gt",
                        "body extras.x integer",
                        "body gift.sku required",
                        "body gift.quantity integer");
    }

    @Test
    void anObjectWithATypeErrorKeepsItsInitialValuesAndRunsNoGetterThatComputes() {
        http.post("/bodies/stay", "{'from':'soon'}").hasErrors("body from date", "body until required");
        http.post("/bodies/stay", "{'from':'2030-01-02','until':'2030-01-01'}").hasErrors("body inOrder accepted");
        assertThat(http.post("/bodies/stay", "{'from':'2030-01-01','until':'2030-01-02'}")
                        .ok())
                .isEqualTo("anonymous");
    }

    @Test
    void aConstraintExplainsWhyAConstructorRefuses() {
        http.post("/bodies/strict", "{'count':0}").hasErrors("body name required", "body count min");
    }

    @Test
    void whatJacksonBindsIsAccepted() {
        assertThat(http.post("/bodies/order", "{'customer_name':'Ann','age':18.9}")
                        .json()
                        .path("age")
                        .asInt())
                .isEqualTo(18);
        assertThat(http.post("/bodies/tagged", "{'tags':['a','a'],'owner_first':'Ann'}")
                        .ok())
                .isEqualTo("1");
        http.post("/bodies/unasked", "{'sku':'','quantity':0}").ok();
    }

    @Test
    void aBodyThatIsMissingOrMalformedGetsTheSameResponse() {
        http.post("/bodies/order", "").hasErrors("body required");
        http.post("/bodies/order", "null").hasErrors("body required");
        http.post("/bodies/order", "{").hasErrors("body json");
    }

    @Test
    void anItemOfASetIsNamedByTheIndexAndTheAliasThatItWasSentUnder() {
        http.post("/bodies/tagged", "{'labels':['zzzz','b','a','aaaa','c'],'owner_first':''}")
                .hasErrors("body labels.0 max", "body labels.3 max", "body owner_first required");
    }

    @Test
    void whatIsNeverNullIsNotMissingBesideATypeError() {
        http.post("/bodies/member", "{'name':'Ann'}").ok();
        http.post("/bodies/member", "{'age':'x'}").hasErrors("body name required", "body age integer");
        http.post("/bodies/wish", "{}").ok();
        http.post("/bodies/wish", "{'age':'x'}").hasErrors("body age integer");
    }

    @Test
    void aSubtypeMeetsItsOwnConstraints() {
        http.post("/bodies/payment", "{'kind':'voucher'}").hasErrors("body voucher_number required");
        http.post("/bodies/payment", "{'kind':'card','card_number':'1'}").hasErrors("body card_number min");
        http.post("/bodies/payment", "{'kind':'card','card_number':'1','cvc':'x'}")
                .hasErrors("body card_number min", "body cvc integer");
    }

    @Test
    void aListMeetsItsOwnConstraintsAndThoseOfItsItems() {
        String line = "{'sku':'a','quantity':1}";

        http.post("/bodies/lines", "[" + line + "," + line + ",{'quantity':1}]")
                .hasErrors("body max", "body 2.sku required");
        http.post("/bodies/lines", "[{'sku':'a','quantity':'x'},{'quantity':1}]")
                .hasErrors("body 1.sku required", "body 0.quantity integer");
    }

    @Test
    void messagesComeFromTheApplicationsFilesInTheClientsLanguage() {
        String body = "{'note':'long','code':'abc','price':1.25,'name':'taken'}";

        assertThat(http.post("/bodies/worded", body)
                        .hasErrors("body note max", "body code min", "body price digits", "body name available")
                        .details())
                .containsExactly(
                        "Keep it to 3 characters.",
                        "A code has 4 characters, unlike \"abc\".",
                        "The price must be a number with no more digits than 2 before the decimal point and 1 after it.",
                        "Somebody has that name.");
        assertThat(http.with("Accept-Language", "de")
                        .post("/bodies/worded", body)
                        .details())
                .contains("Ein Code hat 4 Zeichen.", "Der Name ist vergeben.")
                .anyMatch(detail -> detail.startsWith("Das Feld „price“"));
    }

    @Test
    void inputStaysText() {
        assertThat(http.post("/bodies/worded", "{'code':'{a}','name':'${7*7} ${validatedValue} :attribute'}")
                        .details())
                .containsExactly("A code has 4 characters, unlike \"{a}\".", "No ${7*7} ${validatedValue} :attribute");
    }

    @Test
    void aSequenceStopsAtTheFirstGroupThatFails() {
        http.post("/bodies/sequence", "{'name':'taken'}").hasErrors("body email required");
        assertThat(directory.asked).isEmpty();
        http.post("/bodies/sequence", "{'name':'taken','email':'a'}").hasErrors("body name available");
    }

    @Test
    void aCallerWhoIsDeniedLearnsNothingAndRunsNoValidator() {
        assertThat(http.with("X-User", "guest")
                        .post("/bodies/secured?alias=taken", "{'name':'taken','price':'x'}")
                        .status())
                .isEqualTo(403);
        assertThat(http.with("X-User", "guest")
                        .form("/bodies/secured-form", "name=taken")
                        .status())
                .isEqualTo(403);
        assertThat(directory.asked).isEmpty();
    }

    @Test
    void eachValidatorRunsOnce() {
        Http admin = http.with("X-User", "admin");

        admin.post("/bodies/secured?alias=a", "{'name':'b'}").ok();
        admin.post("/bodies/secured?alias=taken", "{'name':'taken'}")
                .hasErrors("query alias available", "body name available");

        assertThat(admin.form("/bodies/secured-form", "name=taken").ok()).contains("name Available taken");

        assertThat(directory.asked).containsExactlyInAnyOrder("a", "b", "taken", "taken", "taken");
    }

    @Test
    void aWrapperGoesByItsOwnNameAndAReferenceBackAddsNothing() {
        http.post("/bodies/folder", "{'@id':1,'size':'x','code':'abc','notes':[{'text':'a'}]}")
                .hasErrors("body size integer", "body code max");
    }

    @Test
    void aLongBodyGetsTheSameVerdict() {
        String lines = "{'sku':'a','quantity':1},".repeat(5_000);

        http.post("/bodies/order", "{'customer_name':'Ann','age':18.9,'lines':[" + lines + "{'sku':'a','quantity':1}]}")
                .ok();
        http.post("/bodies/order", "{'customer_name':'Ann','lines':[" + lines + "{'quantity':1}]}")
                .hasErrors("body lines.5000.sku required");
    }
}
