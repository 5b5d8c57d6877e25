package dev.portcullis.spring.mvc;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import dev.portcullis.spring.http.Reply;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.propertyeditors.StringTrimmerEditor;
import org.springframework.format.annotation.DateTimeFormat;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RestController;

/** Form objects of other shapes than plain records, and binders that the application has set up. */
class FormBindersTest extends UnusualSetUp {

    public static class Stop {
        @Rules("required")
        private String city;

        public String getCity() {
            return city;
        }

        public void setCity(String city) {
            this.city = city;
        }
    }

    public static class Trip {
        private final List<Stop> stops = new ArrayList<>();
        private Stop home;
        private String owner;

        public List<Stop> getStops() {
            return stops;
        }

        public Stop getHome() {
            return home;
        }

        public void setHome(Stop home) {
            this.home = home;
        }

        public String getOwner() {
            return owner;
        }

        public void setOwner(String owner) {
            this.owner = owner;
        }
    }

    record Range(int from, int to) {
        Range {
            if (from > to) {
                throw new IllegalArgumentException("secret " + from);
            }
        }
    }

    record Search(
            String q,
            @Nullable Integer page,
            Optional<DayOfWeek> day,

            @Nullable @DateTimeFormat(pattern = "dd.MM.uuuu") @Rules("after:2000-01-01")
            LocalDate since) {}

    record Place(String city) {}

    record Move(Place from, Place to) {}

    record Account(long id, String password, String passwordConfirmation) {}

    @RestController
    static class Endpoints {
        @InitBinder("trip")
        void protectOwner(WebDataBinder binder) {
            binder.setAllowedFields("home.*", "stops*");
            binder.registerCustomEditor(String.class, new StringTrimmerEditor(true));
        }

        @PostMapping("/trips")
        @Validate({"home.city=required|max:3", "stops=max:2", "stops.*.city=required|upper"})
        String plan(Trip trip) {
            return trip.getHome().getCity()
                    + trip.getStops().stream().map(Stop::getCity).toList()
                    + trip.getOwner();
        }

        @PostMapping("/stops")
        @Validate
        int stops(Trip trip) {
            return trip.getStops().size();
        }

        @PostMapping("/moves")
        @Validate({"from.city=required", "to=sometimes", "to.city=required|max:3"})
        String move(Move move) {
            return move.toString();
        }

        @GetMapping("/range")
        @Validate("to=max:9")
        String range(Range range) {
            return range.toString();
        }

        @GetMapping("/typed")
        @ValidateTypes
        String search(Search search) {
            return search.toString();
        }

        @PostMapping("/accounts/{id}")
        @Validate({"id=min:1", "password=required|confirmed"})
        String change(Account account) {
            return account.toString();
        }
    }

    @Test
    void checksAndFillsNestedBeansWithinTheBindersSettings() {
        assertThat(http.form("/app/trips", "home.city=+Ulm+&stops[0].city=rom&stops[1].city=bern&owner=me")
                        .ok())
                .isEqualTo("Ulm[ROM, BERN]null");
        http.form("/app/trips", "home.city=+&stops[1].city=a")
                .hasErrors("form home.city required", "form stops.0.city required");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "Home.city=long",
                "home.City=long",
                "home[city]=long",
                "home.city[0]=long",
                "stops[0]x.city=a",
                "stops[ 0].city=a"
            })
    void bindsNoNestedFieldUnderAnotherSpelling(String field) {
        Reply reply = http.form("/app/trips", "home.city=Ulm&" + field);

        assertThat(reply.status() == 400 ? reply.json().at("/errors/0/code").asString() : reply.ok())
                .isIn("invalid", "Ulm[]null");
    }

    @Test
    void reportsAConstructorsRefusalWithoutItsText() {
        assertThat(http.get("/app/range?from=5&to=1").hasErrors("query invalid").text())
                .doesNotContain("secret");
        http.get("/app/range?from=5&to=x").hasErrors("query to integer");
        http.get("/app/range?from=5").hasErrors("query to required");
    }

    @Test
    void holdsAFormToItsDeclaredTypes() {
        assertThat(http.get("/app/typed?q=a&page=2&day=MONDAY&since=02.01.2000").ok())
                .isEqualTo("Search[q=a, page=2, day=Optional[MONDAY], since=2000-01-02]");
        assertThat(http.get("/app/typed?q=a").ok()).isEqualTo("Search[q=a, page=null, day=Optional.empty, since=null]");
        http.get("/app/typed?page=x&day=x&since=01.01.1999")
                .hasErrors("query q required", "query page integer", "query since after", "query day enum");
    }

    @Test
    void checksAPathVariableThatFillsAForm() {
        assertThat(http.form("/app/accounts/1", "password=a&passwordConfirmation=a")
                        .ok())
                .contains("id=1");
        http.form("/app/accounts/0", "password=a&passwordConfirmation=b")
                .hasErrors("form id min", "form password confirmed");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "from=", "_from=on"})
    void requiresAFieldWhoseParentIsLeftOutUnlessThatIsOptional(String fields) {
        http.form("/app/moves", fields).hasErrors("form from.city required");
        assertThat(http.form("/app/moves", "from.city=Ulm").ok()).isEqualTo("Move[from=Place[city=Ulm], to=null]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"stops[1].city=a", "stops[0]=&stops[1].city=a"})
    void checksTheObjectThatTheBinderPutsInAGap(String fields) {
        http.form("/app/stops", fields).hasErrors("form stops.0.city required");
    }
}
