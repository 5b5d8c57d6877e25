package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import dev.portcullis.spring.ValidateTypes;
import jakarta.persistence.Id;
import java.time.Instant;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.core.convert.converter.Converter;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;

/** Objects that the application's converters make of text, and beans whose accessors are spelled unlike their fields. */
public abstract class ConverterCases extends HttpCases {

    public record Span(@Rules("min:0") int from, int to) {}

    /** Spring converts text to it by its constructor. */
    public record Tag(@Rules("lower|max:3") String name) {}

    public record Team(@Id long id, @Rules("prohibited") String title) {}

    public record Booking(
            Span span, @Nullable List<Tag> tags, @Nullable Team team) {}

    public record Moments(Instant at, LocalDateTime local) {}

    static class Spans implements Converter<String, Span> {
        @Override
        public Span convert(String text) {
            int dash = text.indexOf('~');
            return new Span(Integer.parseInt(text.substring(0, dash)), Integer.parseInt(text.substring(dash + 1)));
        }
    }

    static class Teams implements Converter<String, Team> {
        @Override
        public Team convert(String id) {
            return id.equals("1") ? new Team(1, "red") : null;
        }
    }

    /** With the accessors that Lombok writes. */
    public static class Profile {
        @Rules("email")
        private String eMail;

        @Rules("declined_if:eMail,a@b.co")
        private boolean isAdmin;

        public String getEMail() {
            return eMail;
        }

        public void setEMail(String eMail) {
            this.eMail = eMail;
        }

        public boolean isAdmin() {
            return isAdmin;
        }

        public void setAdmin(boolean isAdmin) {
            this.isAdmin = isAdmin;
        }
    }

    @RestController
    @RequestMapping("/converted")
    public static class Endpoints {

        @InitBinder("byField")
        void useFields(WebDataBinder binder) {
            binder.initDirectFieldAccess();
        }

        @GetMapping("/span")
        @Validate({"span=max:5", "span.to=required|max:9"})
        String span(@RequestParam Span span) {
            return span.toString();
        }

        @GetMapping("/spans")
        @Validate("spans.*.to=required|max:9")
        String spans(@RequestParam List<Span> spans, @RequestParam Optional<Tag> tag) {
            return spans + " " + tag;
        }

        @PostMapping("/bookings")
        @ValidateTypes
        String book(Booking booking) {
            return booking.toString();
        }

        @PostMapping("/teamwork")
        @Validate("team=required")
        String teamwork(Booking booking) {
            return booking.team().title();
        }

        @GetMapping("/teams/{team}")
        @Validate
        String team(@PathVariable Team team) {
            return team.title();
        }

        @GetMapping("/later-teams/{team}")
        @Validate("team.id=min:2")
        String laterTeam(@PathVariable Team team) {
            return team.title();
        }

        @PostMapping("/profiles")
        @Validate
        String profile(Profile profile) {
            return profile.eMail + " " + profile.isAdmin;
        }

        @PostMapping("/fields")
        @Validate
        String fields(@ModelAttribute("byField") Profile profile) {
            return profile(profile);
        }

        @PostMapping("/moments")
        @Validate
        String moments(@RequestParam Instant since, @RequestBody Moments moments) {
            return "ran";
        }
    }

    @Test
    void judgesAParametersTextByItsRulesAndItsObjectByThoseOfItsFields() {
        assertThat(http.get("/converted/span?span=1~2").ok()).isEqualTo("Span[from=1, to=2]");
        http.get("/converted/span?span=-1~10").hasErrors("query span.to max", "query span.from min");
        http.get("/converted/span?span=01~002").hasErrors("query span max");
        http.get("/converted/span?span=x").hasErrors("query span invalid");
    }

    @Test
    void checksAndTransformsObjectsInListsAndOptionals() {
        assertThat(http.get("/converted/spans?spans=1~2,3~4&tag=AB").ok())
                .isEqualTo("[Span[from=1, to=2], Span[from=3, to=4]] Optional[Tag[name=ab]]");
        http.get("/converted/spans?spans=1~2,3~10&tag=long").hasErrors("query spans.1.to max", "query tag.name max");
    }

    @Test
    void checksEveryObjectOfAListLongerThanTheErrorLimit() {
        String valid = "span=1~2&tags=" + "a,".repeat(150);

        assertThat(http.form("/converted/bookings", valid + "b").ok()).contains("Tag[name=b]");
        http.form("/converted/bookings", valid + "long").hasErrors("form tags.150.name max");
    }

    @Test
    void takesTextForAFormsObject() {
        assertThat(http.form("/converted/bookings", "span=1~2&tags=A,b&team=1").ok())
                .isEqualTo("Booking[span=Span[from=1, to=2], tags=[Tag[name=a], Tag[name=b]],"
                        + " team=Team[id=1, title=red]]");
        http.form("/converted/bookings", "span=-1~2&tags=a,long")
                .hasErrors("form span.from min", "form tags.1.name max");
        http.form("/converted/bookings", "span=x").hasErrors("form span invalid");
    }

    @Test
    void missesAnObjectThatItsConverterDoesNotFind() {
        assertThat(http.form("/converted/teamwork", "team=1").ok()).isEqualTo("red");
        http.form("/converted/teamwork", "team=2").hasErrors("form team required");
        http.get("/converted/teams/2").hasErrors("path team required");
    }

    @Test
    void looksInsideAStoredEntityOnlyIfAPathDoes() {
        assertThat(http.get("/converted/teams/1").ok()).isEqualTo("red");
        http.get("/converted/later-teams/1").hasErrors("path team.id min", "path team.title prohibited");
    }

    @ParameterizedTest
    @ValueSource(strings = {"eMail=%s&admin=%s", "EMail=%s&isAdmin=%s"})
    void appliesAFieldsRulesUnderItsSettersName(String fields) {
        for (String path : List.of("/converted/profiles", "/converted/fields")) {
            assertThat(http.form(path, fields.formatted("c@b.co", true)).ok()).isEqualTo("c@b.co true");
            http.form(path, fields.formatted("x", false)).hasErrors("form eMail email");
            http.form(path, fields.formatted("a@b.co", true)).hasErrors("form admin declined_if");
        }
    }

    @Test
    void saysWhichPartsADateLacks() {
        String offset = " must be a date with a time and an offset, such as 2030-01-31T09:30:00Z.";

        assertThat(http.post("/converted/moments?since=2030-01-31", "{'at':'2030-01-31T09:30','local':'2030-01-31'}")
                        .details())
                .containsExactly(
                        "The field \"since\"" + offset,
                        "The field \"at\"" + offset,
                        "The local must be a valid date and time, such as 2030-01-31T09:30:00.");
    }

    @Test
    void checksMoreConvertedObjectsThanThereMayBeErrors() {
        String valid = "/converted/spans?spans=" + "1~2,".repeat(150);

        http.get(valid + "1~2").ok();
        http.get(valid + "1~10").hasErrors("query spans.150.to max");
    }
}
