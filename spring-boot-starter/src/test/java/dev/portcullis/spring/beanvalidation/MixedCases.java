package dev.portcullis.spring.beanvalidation;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.http.HttpCases;
import dev.portcullis.spring.http.Reply;
import jakarta.validation.GroupSequence;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Email;
import jakarta.validation.constraints.Min;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Size;
import jakarta.validation.groups.Default;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.validation.BindingResult;
import org.springframework.validation.annotation.Validated;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Constraints beside Portcullis's own annotations. */
abstract class MixedCases extends HttpCases {

    interface Create {}

    interface Costly {}

    @GroupSequence({Default.class, Costly.class})
    interface CheapFirst {}

    record Address(@NotBlank String street, @NotBlank String city) {}

    record User(
            @NotBlank @Size(max = 5) @Available(groups = Costly.class)
            String name,

            @NotBlank @Email String email,
            @NotNull(groups = Create.class) Integer age,
            @Valid Address home,
            List<@Valid Address> others) {}

    public static class Nicknamed {
        @NotBlank
        @Size(max = 3)
        public String name = "";

        @Min(1)
        public int age;

        public void setNickname(String nickname) {
            name = nickname;
        }
    }

    record Ranked(int rank, @NotBlank String name) {}

    record Sorted(List<@Valid Ranked> items) {
        Sorted {
            items = items.stream().sorted(Comparator.comparingInt(Ranked::rank)).toList();
        }
    }

    record Note(
            @NotBlank @Rules("trim|alpha") String text,
            @Min(1) Integer stars) {}

    @RestController
    @RequestMapping("/mixed")
    static class Endpoints {
        @PostMapping("/added")
        @Validate(
                value = {"name=trim", "email=ends_with:.org|email"},
                labels = "name=nickname")
        String added(@RequestBody @Valid User user) {
            return user.name();
        }

        @PostMapping("/group")
        @Validate(groups = Create.class, messages = "age.required=Say how old.")
        void group(@RequestBody User user) {}

        @PostMapping("/partial")
        @Validate(partial = true)
        void partial(@RequestBody @Validated(CheapFirst.class) User user) {}

        @PostMapping("/patch")
        @Validate(patch = true)
        void patch(@RequestBody User user) {}

        @PostMapping("/nickname")
        @Validate(partial = true)
        void nickname(@RequestBody Nicknamed body) {}

        @PostMapping("/nickname-form")
        @Validate(partial = true)
        void nicknameForm(Nicknamed form) {}

        @PostMapping("/sorted")
        @Validate(partial = true)
        void sorted(@RequestBody Sorted body) {}

        @PostMapping("/nested")
        @Validate
        void nested(@RequestBody Map<String, Map<String, List<Address>>> body) {}

        @GetMapping("/code")
        void code(
                @RequestParam @Validate(groups = Create.class) @Size(min = 3, groups = Create.class) String code,
                @RequestParam @Size(min = 3, groups = Create.class) String other) {}

        @PostMapping("/note")
        String note(@RequestBody @Valid Note note) {
            return note.text();
        }

        @PostMapping("/form")
        @Validate("stars=max:5")
        List<String> form(@Valid Note note, BindingResult result) {
            return ConstrainedFormCases.describe(result);
        }

        @PostMapping("/partial-form")
        @Validate(partial = true)
        void partialForm(Address address) {}
    }

    @Test
    void rulesAddToConstraintsAndWhatBothSayIsSaidOnce() {
        Reply reply = http.post("/mixed/added", "{'name':'Annabel','email':'nobody'}");

        reply.hasErrors("body name max", "body email ends_with", "body email email");
        assertThat(reply.details()).startsWith("The nickname must be at most 5 characters long.");
    }

    @Test
    void constraintsJudgeWhatTheTransformsHaveMade() {
        assertThat(http.post("/mixed/added", "{'name':'  Ann   ','email':'a@b.org'}")
                        .ok())
                .isEqualTo("Ann");
    }

    @Test
    void validateAsksForTheConstraintsOfItsBodyAndChoosesTheirGroups() {
        assertThat(http.post("/mixed/group", "{'email':'a@b'}")
                        .hasErrors("body name required", "body age required")
                        .details())
                .endsWith("Say how old.");
    }

    @Test
    void partialPassesWhatIsLeftOutAndChecksWhatIsSent() {
        http.post("/mixed/partial", "{}").ok();
        http.post("/mixed/partial", "{'home':{'city':'Ulm'},'others':[{}]}").ok();
        http.post("/mixed/partial", "{'name':null,'email':' ','home':{'city':''}}")
                .hasErrors("body name required", "body email required", "body email email", "body home.city required");
        http.post("/mixed/partial", "{'age':'x','name':'Annabel'}").hasErrors("body name max", "body age integer");
    }

    @Test
    void whatIsLeftOutDoesNotEndASequence() {
        http.post("/mixed/partial", "{'name':'taken'}").hasErrors("body name available");
    }

    @Test
    void patchKeepsTheItemsOfAListComplete() {
        http.post("/mixed/patch", "{'home':{'city':'Ulm'},'others':[{'city':'Ulm'}]}")
                .hasErrors("body others.0.street required");
    }

    @Test
    void validAloneAppliesTheRulesOfItsTypeToo() {
        http.post("/mixed/note", "{'text':'1','stars':0}").hasErrors("body text alpha", "body stars min");
        assertThat(http.post("/mixed/note", "{'text':' a '}").ok()).isEqualTo("a");
    }

    @Test
    void aBindingResultGetsTheErrorsOfBoth() {
        assertThat(http.form("/mixed/form", "stars=6").ok()).isEqualTo("[\"stars max 6\",\"text NotBlank null\"]");
    }

    @Test
    void aPartialFormChecksTheFieldsThatAreSent() {
        http.form("/mixed/partial-form", "city=Ulm").ok();
        http.form("/mixed/partial-form", "city=").hasErrors("form city required");
    }

    @Test
    void aPropertyThatAnotherHasFilledIsNotTakenForLeftOut() {
        http.post("/mixed/nickname", "{}").ok();
        http.post("/mixed/nickname", "{'nickname':'Annie'}").hasErrors("body name max");
        http.post("/mixed/nickname", "{'nickname':' '}").hasErrors("body name required");
        http.form("/mixed/nickname-form", "nickname=Annie").hasErrors("form name max");
    }

    @Test
    void anItemIsJudgedByWhatWasSentForItWhereverItEndsUp() {
        http.post("/mixed/sorted", "{'items':[{'rank':2,'name':''},{'rank':1}]}")
                .hasErrors("body items.0.name required");
    }

    @Test
    void validateReachesTheObjectsInContainersAtAnyDepth() {
        http.post("/mixed/nested", "{'a':{'b':[{'city':'Ulm'}]}}").hasErrors("body a.b.0.street required");
    }

    @Test
    void aParameterChoosesGroupsForItselfAlone() {
        http.get("/mixed/code?code=a&other=b").hasErrors("query code min");
    }
}
