package dev.portcullis.spring.parity;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RestController;

/**
 * Rules follow the names that Jackson really binds under {@code @JsonUnwrapped}. It leaves an alias without the prefix,
 * and gives the prefix to the properties of a nested object too.
 */
abstract class UnwrappedCases extends ParityCases {

    static class Geo {
        @Rules("max:90")
        public Integer lat;

        public Integer lon;
    }

    static class Address {
        @JsonAlias("plz")
        @Rules("max:5")
        public String zip;

        @JsonAlias("ort")
        public String city;

        public Geo geo;
    }

    static class Person {
        @JsonUnwrapped(prefix = "home_")
        public Address home;
    }

    static class Firm {
        @JsonUnwrapped(suffix = "_hq")
        public Address seat;
    }

    static class Contract {
        @JsonUnwrapped(prefix = "buyer_")
        public Person buyer;
    }

    @RestController
    static class Endpoints {

        @PostMapping("/plain/people")
        Person plainPerson(@RequestBody Person body) {
            return body;
        }

        @PostMapping("/validated/people")
        @Validate({"home.city=max:6", "home.geo.lon=max:180"})
        Person person(@RequestBody Person body) {
            return body;
        }

        @PostMapping("/plain/tidy-people")
        Person plainTidyPerson(@RequestBody Person body) {
            return body;
        }

        @PostMapping("/validated/tidy-people")
        @Validate({"home.city=trim|upper", "home.geo.lon=exclude"})
        Person tidyPerson(@RequestBody Person body) {
            return body;
        }

        @PostMapping("/plain/located-people")
        Person plainLocatedPerson(@RequestBody Person body) {
            return body;
        }

        @PostMapping("/validated/located-people")
        @Validate("home.geo.lat=required")
        Person locatedPerson(@RequestBody Person body) {
            return body;
        }

        @PostMapping("/plain/firms")
        Firm plainFirm(@RequestBody Firm body) {
            return body;
        }

        @PostMapping("/validated/firms")
        @Validate
        Firm firm(@RequestBody Firm body) {
            return body;
        }

        @PostMapping("/plain/contracts")
        Contract plainContract(@RequestBody Contract body) {
            return body;
        }

        @PostMapping("/validated/contracts")
        @Validate
        Contract contract(@RequestBody Contract body) {
            return body;
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /people    | {'plz':'1234567'}                         | 1234567   | body plz max
            /people    | {'ort':'Stuttgart'}                       | Stuttgart | body ort max
            /people    | {'home_geo':{'home_lat':999}}             | 999       | body home_geo.home_lat max
            /people    | {'home_geo':{'home_lon':999}}             | 999       | body home_geo.home_lon max
            /firms     | {'plz':'1234567'}                         | 1234567   | body plz max
            /firms     | {'geo_hq':{'lat_hq':999}}                 | 999       | body geo_hq.lat_hq max
            /contracts | {'plz':'1234567'}                         | 1234567   | body plz max
            /contracts | {'buyer_home_geo':{'buyer_home_lat':999}} | 999       | body buyer_home_geo.buyer_home_lat max
            """)
    void judgesAValueUnderTheNameThatBindsIt(String path, String body, String value, String error) {
        onlyPlainBinds(path, body, value, error);
    }

    @Test
    void doesNotJudgeAKeyThatBindsNothing() {
        bothBind("/people", "{'home_geo':{'lat':999}}", "'lat':null");
    }

    @Test
    void aKeyThatBindsNothingDoesNotMeetRequired() {
        onlyPlainBinds("/located-people", "{'home_geo':{'lat':48}}", "'lat':null", "body home_geo.home_lat required");
    }

    @Test
    void aNestedValueMeetsRequired() {
        bothBind("/located-people", "{'home_geo':{'home_lat':48}}", "'lat':48");
    }

    @Test
    void listsANestedTypeErrorAmongTheOthers() {
        bothRefuse(
                "/firms",
                "{'plz':'1234567','geo_hq':{'lat_hq':'north'}}",
                "body plz max",
                "body geo_hq.lat_hq integer");
    }

    @Test
    void transformsAnAliasAndExcludesANestedValue() {
        String body = "{'ort':' ulm ','home_geo':{'home_lon':10}}";
        assertThat(plain("/tidy-people", body).ok()).contains("\" ulm \"", "\"lon\":10");

        assertThat(validated("/tidy-people", body).ok()).contains("\"ULM\"", "\"lon\":null");
    }
}
