package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.UnknownFields;
import dev.portcullis.spring.Validate;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.BindParam;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.databind.JsonNode;

/** Form objects, from a posted form or from the query. */
public abstract class FormCases extends HttpCases {

    public record Line(String sku, Integer count) {}

    public record Basket(@BindParam("owner_name") String owner, int priority, List<Line> lines) {}

    public record Filter(@Rules("max:3") String q, List<Integer> years) {}

    public record Paging(Integer size) {}

    public static class Profile {
        private String name;
        private String role;
        private Integer age;
        private final Map<String, String> links = new TreeMap<>();

        public String getName() {
            return name;
        }

        public void setName(String name) {
            this.name = name;
        }

        public String getRole() {
            return role;
        }

        public void setRole(String role) {
            this.role = role;
        }

        public Integer getAge() {
            return age;
        }

        public void setAge(Integer age) {
            this.age = age;
        }

        public Map<String, String> getLinks() {
            return links;
        }

        @Override
        public String toString() {
            return name + " " + role + " " + age + " " + links;
        }
    }

    @RestController
    @RequestMapping("/forms")
    public static class Endpoints {

        @PostMapping("/baskets")
        @Validate({"owner=required|trim", "priority=max:5", "lines.*.sku=required|sku", "lines.*.count=min:1"})
        public String basket(@ModelAttribute Basket basket) {
            return basket.toString();
        }

        @GetMapping("/search")
        @Validate({"years.*=min:2000", "size=default:10|max:50", "sort=in:asc,desc"})
        public String search(Filter filter, Paging paging, @RequestParam(required = false) String sort) {
            return filter + " " + paging;
        }

        @PostMapping("/profiles")
        @Validate({"name=max:3", "role=exclude", "age=min:18", "links.*=max:3"})
        public String profile(Profile profile) {
            return profile.toString();
        }

        @PostMapping("/strict")
        @Validate(
                value = {"size=max:50", "terms=accepted"},
                unknownFields = UnknownFields.REJECT)
        public String strict(Paging paging, @RequestParam(required = false) String sort) {
            return paging.toString();
        }

        @GetMapping("/cerberus")
        @Validate(schema = "cerberus-paging")
        public String cerberus(Paging paging, @RequestParam(required = false) String sort) {
            return paging.toString();
        }

        @GetMapping("/crossed")
        @Validate({"size=required_if:sort,asc", "sort=required_with:size"})
        public String crossed(Paging paging, @RequestParam(required = false) String sort) {
            return paging.toString();
        }

        @PostMapping("/rendered")
        @Validate({"name=required|max:3", "age=min:18", "links.*=max:3"})
        public List<String> rendered(Profile profile, BindingResult result) {
            return result.getFieldErrors().stream()
                    .map(error -> String.join(
                            "|",
                            error.getField(),
                            error.getCode(),
                            String.valueOf(result.getFieldValue(error.getField())),
                            error.getDefaultMessage()))
                    .toList();
        }
    }

    @Test
    void bindsARecordWithNestedAndIndexedFields() {
        assertThat(http.form("/forms/baskets", "owner_name=+Ann&priority=1&lines[0].sku=ABC-1234&lines[0].count=2")
                        .ok())
                .isEqualTo("Basket[owner=Ann, priority=1, lines=[Line[sku=ABC-1234, count=2]]]");
    }

    @Test
    void listsTheWrongFieldsOfAFormByTheNamesThatWereSent() {
        http.form("/forms/baskets", "priority=x&lines[0].sku=ABC-1234&lines[1].count=0")
                .hasErrors(
                        "form owner_name required",
                        "form priority integer",
                        "form lines.1.sku required",
                        "form lines.1.count min");
    }

    @Test
    void requiresAPrimitiveThatAConstructorNeeds() {
        http.form("/forms/baskets", "owner_name=a").hasErrors("form priority required");
    }

    @Test
    void findsEachFieldInTheFormObjectThatHasIt() {
        assertThat(http.get("/forms/search?q=abc&years=2001,2002").ok())
                .isEqualTo("Filter[q=abc, years=[2001, 2002]] Paging[size=10]");
        Reply reply = http.get("/forms/search?q=long&years=1999&size=51&sort=up");

        assertThat(reply.json().findValuesAsString("field")).containsExactlyInAnyOrder("q", "years.0", "size", "sort");
        assertThat(reply.json().findValuesAsString("in")).containsOnly("query");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            !name=long                 | form name max
            name[]=long                | form name max
            name=ab&name=cd            | form name max
            links['a']=long            | form links.a max
            links[a]=ok&links['a']=ok  | form links.a invalid
            age=0x1                    | form age min
            """)
    void checksAFieldUnderEverySpellingThatBindsIt(String fields, String error) {
        http.form("/forms/profiles", fields).hasErrors(error);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "role=admin",
                "!role=admin",
                "Role=admin",
                "Name=long",
                "role[]=admin",
                "class.name=x",
                "profile=long"
            })
    void bindsNothingThatWasNotChecked(String fields) {
        assertThat(http.form("/forms/profiles", fields).ok()).isEqualTo("null null null {}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"lines[999999].sku=x", "lines[-1].sku=x", "lines[x].sku=x", "lines[0]=x", "lines=x"})
    void refusesAnIndexOrValueThatCannotBeBound(String field) {
        Reply reply = http.form("/forms/baskets", "owner_name=a&priority=1&" + field);

        assertThat(reply.status()).as(reply.text()).isEqualTo(400);
        assertThat(reply.json().at("/errors/0/field").asString()).startsWith("lines");
    }

    @Test
    void rejectsUnknownFieldsButNotAnotherParameter() {
        assertThat(http.form("/forms/strict", "size=1&terms=on&sort=up").ok()).isEqualTo("Paging[size=1]");
        http.form("/forms/strict", "size=1&colour=red").hasErrors("form terms accepted", "form colour prohibited");
    }

    @Test
    void appliesAStructuredSchemaToAForm() {
        assertThat(http.get("/forms/cerberus?size=5&sort=up").ok()).isEqualTo("Paging[size=5]");
        http.get("/forms/cerberus?size=51&x=1").hasErrors("query size max", "query x prohibited");
    }

    @Test
    void letsRulesOfFormAndParametersReadEachOther() {
        http.get("/forms/crossed?sort=asc").hasErrors("query size required_if");
        http.get("/forms/crossed?size=1").hasErrors("query sort required_with");
    }

    @Test
    void givesTheViolationsToABindingResultAndRunsTheMethod() {
        Reply reply = http.form("/forms/rendered", "name=long&age=abc&links[home]=long");

        assertThat(reply.json().valueStream().map(JsonNode::asString))
                .containsExactly(
                        "name|max|long|The name must be at most 3 characters long.",
                        "age|integer|abc|The age must be a whole number.",
                        "links[home]|max|long|The field \"home\" must be at most 3 characters long.");
        assertThat(http.form("/forms/rendered", "name=Ann").ok()).isEqualTo("[]");
    }
}
