package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.spring.Validate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** An empty item of a list meets the items' rules, as a null in JSON does. */
public abstract class EmptyItemCases extends HttpCases {

    public record Selection(List<Integer> ids, List<@Rules("email") String> to, Map<String, String> notes) {}

    @Configuration(proxyBeanMethods = false)
    public static class Schemas {
        @Bean
        Schema idsInCerberus() {
            return Schema.cerberus(Map.of("ids", Map.of("type", "list", "schema", Map.of("coerce", "trim"))));
        }

        @Bean
        Schema idsInJsonSchema() {
            return Schema.jsonSchema(Map.of("properties", Map.of("ids", Map.of("items", Map.of("type", "integer")))));
        }
    }

    @RestController
    @RequestMapping("/items")
    public static class Endpoints {

        @GetMapping("/list")
        @Validate("ids.*=integer|min:1")
        public String list(@RequestParam(required = false) List<Integer> ids) {
            return String.valueOf(ids);
        }

        @GetMapping("/array")
        public String array(@RequestParam @Validate("*=min:1") Long[] ids) {
            return Arrays.toString(ids);
        }

        @GetMapping("/primitives")
        public String primitives(@RequestParam @Validate("*=integer") int[] ids) {
            return Arrays.toString(ids);
        }

        @GetMapping("/set")
        public String set(@RequestParam Set<@Rules("uuid") String> ids) {
            return ids.toString();
        }

        @GetMapping("/optional")
        @Validate("ids.*=any_of:(integer),(uuid)")
        public String optional(@RequestParam Optional<List<String>> ids) {
            return ids.toString();
        }

        @GetMapping("/position")
        @Validate("ids.1=integer")
        public String position(@RequestParam List<Integer> ids) {
            return ids.toString();
        }

        @GetMapping("/path/{ids}")
        @Validate("ids.*=integer")
        public String path(
                @PathVariable List<Integer> ids,
                @RequestHeader(required = false) @Validate("*=integer") List<Integer> more) {
            return ids.toString();
        }

        @GetMapping("/cerberus")
        @Validate(schema = "idsInCerberus")
        public String cerberus(@RequestParam List<String> ids) {
            return ids.toString();
        }

        @GetMapping("/json-schema")
        @Validate(schema = "idsInJsonSchema")
        public String jsonSchema(@RequestParam List<Integer> ids) {
            return ids.toString();
        }

        @RequestMapping("/form")
        @Validate({"ids.*=integer", "notes.*=max:3"})
        public String form(Selection selection) {
            return selection.toString();
        }

        @GetMapping("/allowed")
        @Validate({"a.*=nullable|integer|min:1", "b.*=default:0|integer", "c=max:3"})
        public String allowed(
                @RequestParam List<Integer> a, @RequestParam List<Integer> b, @RequestParam List<Integer> c) {
            return a + " " + b + " " + c;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            list?ids=1,2,             | query ids.2 integer
            list?ids=1,%20,2          | query ids.1 integer
            list?ids=&ids=1           | query ids.0 integer
            list?ids=1&ids            | query ids.1 integer
            array?ids=,1              | query ids.0 min
            primitives?ids=1,         | query ids invalid
            set?ids=0b9c6b0e-1c0f-4d6e-9f55-3a1f0c6d2e77, | query ids.1 uuid
            optional?ids=1,           | query ids.1 any_of
            position?ids=1,,3         | query ids.1 integer
            path/1,,3                 | path ids.1 integer
            cerberus?ids=a,           | query ids.1 filled
            json-schema?ids=1,        | query ids.1 integer
            """)
    void anEmptyItemFailsTheItemsRules(String request, String error) {
        http.get("/items/" + request).hasErrors(error);
    }

    @Test
    void soDoesOneInAHeader() {
        http.with("more", "1,,2").get("/items/path/1").hasErrors("header more.1 integer");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ids=1,               | form ids.1 integer
            ids[0]=1&ids[1]=     | form ids.1 integer
            ids[0]=1&ids[2]=3    | form ids.1 integer
            to=a@example.com&to= | form to.1 email
            """)
    void soDoesOneInAFormOrAGapBetweenItsIndexes(String fields, String error) {
        http.form("/items/form", fields).hasErrors(error);
    }

    @Test
    void rulesMayAllowOrFillItAndAListWithoutItemRulesKeepsIt() {
        assertThat(http.get("/items/allowed?a=1,&b=1,&c=1,").ok()).isEqualTo("[1, null] [1, 0] [1, null]");
    }

    @Test
    void anEmptyListOrEntryOfAMapIsStillNoValue() {
        assertThat(http.get("/items/list?ids=").ok()).isEqualTo("null");
        assertThat(http.get("/items/position?ids=1").ok()).isEqualTo("[1]");
        assertThat(http.form("/items/form", "notes[a]=").status()).isEqualTo(200);
    }
}
