package dev.portcullis.spring.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.portcullis.Rules;
import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spring.ValidateTypes;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;
import org.springframework.web.bind.annotation.RestController;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonNaming;

/** Declared types as the schema, of a request and of a service's arguments. The first are those of docs/types.md. */
public abstract class TypeCases extends HttpCases {

    public record Parcel(
            @Rules("uuid") String id,
            @Rules("gt:0") double kilos,
            @Nullable String note) {}

    @JsonNaming(PropertyNamingStrategies.SnakeCaseStrategy.class)
    public record Delivery(
            @JsonAlias("to") @Rules("max:5") String fullName,
            @JsonFormat(pattern = "dd.MM.yyyy") LocalDate dueOn,
            @JsonUnwrapped(prefix = "at_") Place place,
            @JsonDeserialize(using = HexReader.class) Integer colour,
            @JsonIgnore String secret,
            List<Step> steps) {}

    public record Place(String city) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "by")
    @JsonSubTypes(@JsonSubTypes.Type(value = Van.class, name = "van"))
    public sealed interface Step {}

    public record Van(short miles) implements Step {}

    public static class HexReader extends ValueDeserializer<Integer> {
        @Override
        public Integer deserialize(JsonParser parser, DeserializationContext context) {
            return Integer.parseInt(parser.getString(), 16);
        }
    }

    public static class Depot {
        @Rules("max:5")
        private final String name;

        private final List<Depot> neighbours = new ArrayList<>();

        Depot(String name) {
            this.name = name;
        }

        public String getName() {
            return name;
        }

        public List<Depot> getNeighbours() {
            return neighbours;
        }
    }

    @RestController
    @RequestMapping("/types")
    public static class Endpoints {

        @PostMapping("/parcels")
        @ValidateTypes
        public Parcel send(@RequestBody Parcel parcel) {
            return parcel;
        }
    }

    @RestController
    @ValidateTypes
    public static class Deliveries {

        @PostMapping("/types/deliveries")
        public String plan(
                @RequestBody Delivery delivery, @RequestParam int copies, @RequestParam Optional<Integer> floor) {
            return delivery + " " + copies + " " + floor;
        }
    }

    public static class Routes {

        @ValidateTypes
        public int plan(List<Integer> stops, Map<String, Depot> depots, @Nullable String note) {
            return stops.size();
        }
    }

    @Autowired
    private Routes routes;

    @Test
    void aBodyNeedsAllThatIsNotNullableAndTakesNoTextForANumber() {
        http.post("/types/parcels", "{'kilos':'2'}").hasErrors("body id required", "body kilos numeric");
        assertThat(http.post("/types/parcels", "{'id':'3f2504e0-4f89-41d3-9a0c-0305e82c3301','kilos':2}")
                        .ok())
                .contains("\"kilos\":2.0");
    }

    @Test
    void aBodyIsBoundByItsJacksonAnnotations() {
        String body =
                "{'to':'Ann','due_on':'24.12.2026','at_city':'Ulm','colour':'ff','secret':'x','steps':[{'by':'van','miles':3}]}";

        assertThat(http.post("/types/deliveries?copies=2", body).ok())
                .isEqualTo(new Delivery(
                                "Ann", LocalDate.of(2026, 12, 24), new Place("Ulm"), 255, null, List.of(new Van((short)
                                        3)))
                        + " 2 Optional.empty");
    }

    @Test
    void oneResponseNamesEachValueAsItWasSent() {
        String body =
                "{'to':'Annabel','due_on':'2026-12-24','colour':'red','steps':[{'by':'van','miles':40000},{'by':'air'}]}";

        http.post("/types/deliveries?floor=top", body)
                .hasErrors(
                        "query copies required",
                        "query floor integer",
                        "body to max",
                        "body due_on date_format",
                        "body at_city required",
                        "body colour instance_of",
                        "body steps.0.miles max",
                        "body steps.1.by in");
    }

    @Test
    @SuppressWarnings("unchecked")
    void aServicesBeansAreCheckedAllTheWayDownAndACycleEnds() {
        Depot north = new Depot("north");
        north.getNeighbours().add(north);
        assertThat(routes.plan(List.of(1), Map.of("n", north), null)).isEqualTo(1);

        north.getNeighbours().addAll(List.of(new Depot("too long"), new Depot(null)));
        List<Integer> polluted = (List<Integer>) (List<?>) List.of(1, "2");

        assertThat(catchThrowableOfType(ViolationException.class, () -> routes.plan(polluted, Map.of("n", north), null))
                        .violations())
                .map((Violation each) -> each.path() + " " + each.code())
                .containsExactly(
                        "stops.1 integer", "depots.n.neighbours.1.name max", "depots.n.neighbours.2.name required");
    }
}
