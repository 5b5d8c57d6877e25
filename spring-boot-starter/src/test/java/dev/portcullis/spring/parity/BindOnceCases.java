package dev.portcullis.spring.parity;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.spring.Validate;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/** The application's code runs once for a valid body, whatever the rules do to it. */
abstract class BindOnceCases extends ParityCases {

    /** The calls that the current request has caused. */
    static final List<String> CALLS = new CopyOnWriteArrayList<>();

    private static final String BODY = "{'name':' ann ','code':'x','seat':{'row':1},'note':'hi','kind':'gift'}";

    static class CountingReader extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) {
            CALLS.add("deserializer");
            return parser.getString();
        }
    }

    record Seat(@Rules("min:1") int row) {
        Seat {
            CALLS.add("record constructor");
        }
    }

    static class Ticket {
        private String name;

        @JsonDeserialize(using = CountingReader.class)
        @Rules("max:5")
        public String code;

        public Seat seat;
        public String note;
        public String kind;
        public String plan;

        public Ticket() {
            CALLS.add("constructor");
        }

        public void setName(String name) {
            CALLS.add("setter");
            this.name = name;
        }

        @Override
        public String toString() {
            return "name=<" + name + "> note=" + note + " plan=" + plan;
        }
    }

    @RestController
    static class Endpoints {

        @PostMapping("/plain/tickets/*")
        String plain(@RequestBody Ticket ticket, @RequestParam String mode) {
            return ticket.toString();
        }

        @PostMapping("/validated/tickets/checked")
        @Validate("name=required|max:9")
        String checked(@RequestBody Ticket ticket, @RequestParam String mode) {
            return ticket.toString();
        }

        @PostMapping("/validated/tickets/trimmed")
        @Validate({"name=trim|max:3", "code=trim"})
        String trimmed(@RequestBody Ticket ticket, @RequestParam String mode) {
            return ticket.toString();
        }

        @PostMapping("/validated/tickets/defaulted")
        @Validate("plan=default:free")
        String defaulted(@RequestBody Ticket ticket, @RequestParam String mode) {
            return ticket.toString();
        }

        @PostMapping("/validated/tickets/by-parameter")
        @Validate("note=exclude_if:mode,fast")
        String byParameter(@RequestBody Ticket ticket, @RequestParam String mode) {
            return ticket.toString();
        }

        @PostMapping("/validated/tickets/all")
        @Validate({"name=trim", "plan=default:free", "note=exclude_unless:mode,slow"})
        String all(@RequestBody Ticket ticket, @RequestParam String mode) {
            return ticket.toString();
        }

        @PostMapping("/validated/tickets/by-sibling")
        @Validate("note=exclude_if:kind,gift")
        String bySibling(@RequestBody Ticket ticket, @RequestParam String mode) {
            return ticket.toString();
        }
    }

    /** The calls that a request causes where nothing is validated. */
    List<String> expectedCalls() {
        return List.of("constructor", "setter", "deserializer", "record constructor");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            checked?mode=slow      | name=< ann > note=hi plan=null
            trimmed?mode=slow      | name=<ann> note=hi plan=null
            defaulted?mode=slow    | name=< ann > note=hi plan=free
            by-parameter?mode=slow | name=< ann > note=hi plan=null
            by-parameter?mode=fast | name=< ann > note=null plan=null
            all?mode=slow          | name=<ann> note=hi plan=free
            all?mode=fast          | name=<ann> note=null plan=free
            """)
    void runsTheApplicationsCodeOnce(String handler, String ticket) {
        CALLS.clear();
        plain("/tickets/" + handler, BODY).ok();
        assertThat(CALLS).as("the plain handler").containsExactlyInAnyOrderElementsOf(expectedCalls());
        CALLS.clear();

        assertThat(validated("/tickets/" + handler, BODY).ok()).isEqualTo(ticket);

        assertThat(CALLS).containsExactlyInAnyOrderElementsOf(expectedCalls());
    }

    /** The sibling comes after the field that it excludes. Reading ahead to it may run a deserializer again. */
    @ParameterizedTest
    @CsvSource({"gift, note=null", "sale, note=hi"})
    void constructsOnceWhereAnExclusionReadsASibling(String kind, String note) {
        CALLS.clear();

        assertThat(validated("/tickets/by-sibling?mode=slow", BODY.replace("gift", kind))
                        .ok())
                .contains(note);

        assertThat(CALLS).containsOnlyOnce("constructor", "setter", "record constructor");
    }
}
