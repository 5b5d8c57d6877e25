package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.spring.Validate;
import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.web.bind.annotation.CookieValue;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Values from the query, the path, headers and cookies. */
public abstract class ParameterCases extends HttpCases {

    public enum Colour {
        RED,
        GREEN
    }

    @RestController
    @RequestMapping("/parameters")
    public static class Endpoints {

        @GetMapping("/all/{id}")
        @Validate({"id=min:10", "page_size=between:1,100", "token=size:4", "session=alpha"})
        public String all(
                @PathVariable long id,
                @RequestParam("page_size") int pageSize,
                @RequestHeader("X-Token") String token,
                @CookieValue String session) {
            return id + " " + pageSize + " " + token + " " + session;
        }

        @GetMapping("/page")
        public String page(
                @RequestParam @Validate("min:5|max:100") int page, @RequestParam(required = false) Long unruled) {
            return page + " " + unruled;
        }

        @GetMapping("/ids")
        @Validate({"ids=max:3", "ids.*=min:1"})
        public String ids(@RequestParam List<Integer> ids) {
            return ids.toString();
        }

        @GetMapping("/search")
        public String search(
                @RequestParam(required = false) @Validate("trim|lower|email") String email,
                @RequestParam(required = false) @Validate("default:20|max:50") Integer size,
                @RequestParam @Validate("upper") Optional<Colour> colour,
                @Validate("alpha") String bare) {
            return email + " " + size + " " + colour + " " + bare;
        }

        @GetMapping("/period")
        @Validate({"from=required|date", "to=required|date|after:from"})
        public String period(
                @RequestParam LocalDate from, @RequestParam @DateTimeFormat(pattern = "dd.MM.uuuu") LocalDate to) {
            return from + " " + to;
        }

        @GetMapping("/map")
        @Validate("q=required|max:3")
        public String map(@RequestParam Map<String, String> all) {
            return all.toString();
        }

        @GetMapping("/plain")
        public String plain(@RequestParam(defaultValue = "0") int page) {
            return "page " + page;
        }
    }

    @Test
    void listsTheErrorsOfEveryKindOfParameterTogether() {
        http.with("X-Token", "abc")
                .with("Cookie", "session=a1")
                .get("/parameters/all/9?page_size=0")
                .hasErrors("path id min", "query page_size between", "header X-Token size", "cookie session alpha");
    }

    @Test
    void passesValidParametersOn() {
        Reply reply = http.with("X-Token", "abcd").with("Cookie", "session=s").get("/parameters/all/10?page_size=5");

        assertThat(reply.ok()).isEqualTo("10 5 abcd s");
    }

    @Test
    void listsMissingAndUnconvertibleParametersInTheSameShape() {
        http.get("/parameters/all/x")
                .hasErrors(
                        "path id integer",
                        "query page_size required",
                        "header X-Token required",
                        "cookie session required");
    }

    @ParameterizedTest
    @CsvSource({"abc,integer", "7.5,integer", "99999999999,max", "-99999999999,min", "'',required", "4,min"})
    void judgesANumberByItsValueAndNeverAsText(String sent, String code) {
        http.get("/parameters/page?page=" + sent).hasErrors("query page " + code);
    }

    @Test
    void listsAnUnconvertibleParameterThatHasNoRules() {
        http.get("/parameters/page?page=1&unruled=x").hasErrors("query page min", "query unruled integer");
        http.get("/parameters/page?page=5&unruled=" + "9".repeat(30)).hasErrors("query unruled max");
    }

    @Test
    void bindsTheOneOfRepeatedValuesThatItChecked() {
        assertThat(http.get("/parameters/page?page=5&page=1000").ok()).isEqualTo("5 null");
        http.get("/parameters/page?page=1000&page=5").hasErrors("query page max");
        http.get("/parameters/search?bare=a&bare=b").hasErrors("query bare alpha");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ids=1,0,x", "ids=1&ids=0&ids=x"})
    void checksEachOfSeveralValues(String query) {
        http.get("/parameters/ids?" + query).hasErrors("query ids.1 min", "query ids.2 integer");
    }

    @Test
    void countsSeveralValues() {
        assertThat(http.get("/parameters/ids?ids=1,2,3").ok()).isEqualTo("[1, 2, 3]");
        http.get("/parameters/ids?ids=1,2,3,4").hasErrors("query ids max");
    }

    @Test
    void passesOnTransformedValuesAndDefaults() {
        assertThat(http.get("/parameters/search?email=%20A@B.example&colour=red&bare=x")
                        .ok())
                .isEqualTo("a@b.example 20 Optional[RED] x");
    }

    @Test
    void takesAnEmptyValueAsNull() {
        assertThat(http.get("/parameters/search?email=&colour=&bare=").ok()).isEqualTo("null 20 Optional.empty null");
    }

    @Test
    void namesTheConstantsOfAnEnum() {
        Reply reply = http.get("/parameters/search?colour=blue").hasErrors("query colour enum");

        assertThat(reply.details()).containsExactly("The colour must be one of: RED, GREEN.");
    }

    @Test
    void comparesDatesInTheFormatsThatTheyAreBoundBy() {
        assertThat(http.get("/parameters/period?from=2026-01-02&to=03.01.2026").ok())
                .isEqualTo("2026-01-02 2026-01-03");
        http.get("/parameters/period?from=2026-01-02&to=01.01.2026").hasErrors("query to after");
        http.get("/parameters/period?from=2026-01-02&to=32.01.2026").hasErrors("query to date");
    }

    @Test
    void checksAMapOfAllParameters() {
        assertThat(http.get("/parameters/map?q=abc").ok()).isEqualTo("{q=abc}");
        http.get("/parameters/map?q=abcd").hasErrors("query q max");
    }

    @Test
    void leavesAnUnannotatedHandlerToSpring() {
        assertThat(http.get("/parameters/plain?page=2").ok()).isEqualTo("page 2");
        assertThat(http.get("/parameters/plain?page=x").text()).startsWith("caught ");
    }
}
