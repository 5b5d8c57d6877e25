package dev.portcullis.types;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Result;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ObjectNode;

@SuppressWarnings("ArrayRecordComponent")
class TypeSchemaTest {

    enum Colour {
        RED,
        GREEN
    }

    record Everything(
            String text,
            int whole,
            Byte tiny,
            double real,
            BigDecimal exact,
            boolean flag,
            Colour colour,
            UUID id,
            URI link,
            LocalDate day,
            Instant at,
            List<Integer> list,
            Set<String> set,
            Map<Colour, Long> map,
            String[] array,
            Optional<Integer> maybe,
            @Nullable String note) {}

    @Rules("regex:[A-Z]{3}|description:A stock-keeping unit")
    @Retention(RetentionPolicy.RUNTIME)
    @Target({ElementType.FIELD, ElementType.TYPE_USE, ElementType.ANNOTATION_TYPE})
    @interface Sku {}

    @Sku
    @Rules("starts_with:A")
    @Retention(RetentionPolicy.RUNTIME)
    @interface FirstSku {}

    record Basket(
            @Sku String main,
            List<@Sku String> more,
            @FirstSku String first,
            Map<@Rules("min:10") Integer, List<@Rules("email") String>> mail,
            @Rules("max:2") String[] pair) {}

    @Rules({"until=after:from", "guests.*=different:host"})
    record Booking(LocalDate from, LocalDate until, String host, List<String> guests) {}

    record Holiday(@Nullable Booking booking) {}

    static class Base {
        @Rules("max:3")
        public String name = "ok";
    }

    static class Derived extends Base {
        @Rules("trim|min:1")
        public String detail = "ok";

        public Base friend = new Base();
    }

    record Holder(Base base, List<Object> things) {}

    sealed interface Shape permits Circle, Square {}

    record Circle(@Rules("gt:0") double radius) implements Shape {}

    record Square(@Rules("gt:0") double side) implements Shape {}

    static class Person {
        @Rules("max:3")
        public String name = "ok";

        public List<Person> friends = new ArrayList<>();
        public @Nullable Team team;
    }

    static class Team {
        public Map<String, Person> members = new HashMap<>();
    }

    record Box<T>(T content) {}

    record Nest<T>(T value, @Nullable Nest<List<T>> deeper) {}

    record Loose(
            @Rules("nullable|email") String mail,
            @Rules("sometimes") String nick,
            @Rules("default:10") String size) {}

    private static final String VALID =
            "{'text':'','whole':1,'tiny':1,'real':1,'exact':1.5,'flag':false,'colour':'RED','id':'3f2504e0-4f89-41d3-9a0c-0305e82c3301','link':'/a','day':'2024-01-01','at':'2024-01-01T10:00:00Z','list':[],'set':['a'],'map':{'RED':1},'array':['a']}";

    static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text.replace('\'', '"'));
    }

    static List<String> errors(Type type, Object data) {
        Validator validator = Schema.type(type).compile();
        List<Violation> violations = validator.validate(data).violations();
        assertThat(validator.isValid(data)).isEqualTo(violations.isEmpty());
        return violations.stream()
                .map(each -> (each.path() + " " + each.code()).strip())
                .toList();
    }

    @Test
    void takesAnObjectOrItsJsonForm() {
        assertThat(errors(Everything.class, json(VALID))).isEmpty();
        assertThat(errors(Everything.class, JsonMapper.shared().treeToValue(json(VALID), Map.class)))
                .isEmpty();
        assertThat(errors(Everything.class, JsonMapper.shared().treeToValue(json(VALID), Everything.class)))
                .isEmpty();
        assertThat(errors(Everything.class, new Circle(1))).containsExactly("map");
        assertThat(errors(Everything.class, null)).containsExactly("required");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            'text':1                    | text string
            'text':null                 | text required
            'whole':'1'                 | whole integer
            'whole':1.5                 | whole integer
            'whole':2147483648          | whole max
            'tiny':-129                 | tiny min
            'real':'1'                  | real numeric
            'exact':true                | exact numeric
            'flag':'true'               | flag boolean
            'colour':'red'              | colour enum
            'colour':0                  | colour enum
            'id':'3f2504e0'             | id uuid
            'link':'a b'                | link uri
            'day':'2024-01-01T10:00:00' | day date
            'day':19000                 | day date
            'at':'2024-01-01T10:00:00'  | at date
            'list':{}                   | list list
            'list':[1,'2']              | list.1 integer
            'list':[null]               | list.0 required
            'set':['a','a']             | set distinct
            'map':{'BLUE':1}            | map.BLUE enum
            'map':{'RED':'1'}           | map.RED integer
            'array':[1]                 | array.0 string
            'maybe':'1'                 | maybe integer
            'note':1                    | note string
            """)
    void namesTheValueThatIsNotOfItsType(String member, String error) {
        assertThat(errors(Everything.class, ((ObjectNode) json(VALID)).setAll((ObjectNode) json("{" + member + "}"))))
                .containsExactly(error);
    }

    @Test
    void requiresAllThatIsNotNullableOrOptional() {
        assertThat(errors(Everything.class, Map.of()))
                .hasSize(15)
                .allMatch(error -> error.endsWith(" required"))
                .doesNotContain("maybe required", "note required");
    }

    @Test
    void rulesMayLiftWhatTheTypeRequires() {
        Result result = Schema.type(Loose.class).compile().validate(json("{'mail':null}"));
        assertThat(result.violations()).isEmpty();
        assertThat(result.data()).hasToString("{mail=null, size=10}");
        assertThat(errors(Loose.class, json("{'nick':null}"))).containsExactly("nick required");
    }

    @Test
    void rulesStandOnTypeArgumentsAndOnOnesOwnAnnotations() {
        assertThat(
                        errors(
                                Basket.class,
                                json(
                                        "{'main':'a','more':['ABC','b'],'first':'Bb','mail':{'9':['x'],'10':[]},'pair':['long','long','long']}")))
                .containsExactly(
                        "main regex",
                        "more.1 regex",
                        "first regex",
                        "first starts_with",
                        "mail.9 min",
                        "mail.9.0 email",
                        "pair max");
    }

    @Test
    void aTypeChecksAcrossItsFieldsWhereverItIsPresent() {
        LocalDate day = LocalDate.of(2024, 1, 1);
        assertThat(errors(Holiday.class, new Holiday(new Booking(day, day, "a", List.of("b", "a")))))
                .containsExactlyInAnyOrder("booking.until after", "booking.guests.1 different");
        assertThat(errors(Booking.class, json("{'from':'2024-01-01','until':'soon','host':'a','guests':[]}")))
                .containsExactly("until date");
        assertThat(errors(Holiday.class, new Holiday(null))).isEmpty();
    }

    @Test
    void anObjectMeetsTheRulesOfItsOwnClass() {
        Derived derived = new Derived();
        derived.name = "long";
        derived.detail = " ";
        derived.friend = derived;
        assertThat(errors(Derived.class, derived)).startsWith("name max", "detail min");
        assertThat(errors(Holder.class, new Holder(derived, List.of()))).startsWith("base.name max", "base.detail min");
        assertThat(errors(Holder.class, new Holder(new Base(), List.of(1, new Circle(0)))))
                .containsExactly("things.1.radius gt");
    }

    @Test
    void aSealedTypeIsOneOfItsSubtypes() {
        assertThat(errors(Shape.class, new Square(0))).containsExactly("side gt");
        assertThat(errors(Shape.class, Map.of("radius", 1))).isEmpty();
        assertThat(errors(Shape.class, Map.of("radius", 0))).containsExactly("any_of");
    }

    @Test
    void anObjectGraphWithCyclesEndsAndNamesEachFaultOnce() {
        Team team = new Team();
        List<Person> people = Stream.generate(Person::new).limit(30).toList();
        for (Person person : people) {
            person.friends.addAll(people);
            person.team = team;
            team.members.put("p" + team.members.size(), person);
        }
        assertThat(errors(Person.class, people.get(0))).isEmpty();
        people.get(1).name = "long";
        assertThat(errors(Person.class, people.get(0))).containsExactly("friends.1.name max");
    }

    @Test
    void resolvesGenerics() {
        Type type = new TypeReference<Map<String, Box<List<? extends Number>>>>() {}.getType();
        assertThat(errors(type, Map.of("a", new Box<>(List.of(1, "2"))))).containsExactly("a.content.1 numeric");
        assertThat(errors(new TypeReference<Nest<String>>() {}.getType(), json("{'value':'a','deeper':{'value':[1]}}")))
                .containsExactly("deeper.value.0 string");
    }

    @Test
    void aMistakeNamesItsDeclaration() {
        record Misspelled(@Rules("requird") String name) {}
        record Dangling(@Rules("same:nmae") String again, String name) {}
        @Rules("nmae=required")
        record Misplaced(String name) {}
        record Keyed(Map<@Rules("lower") String, String> map) {}
        assertThatThrownBy(Schema.type(Misspelled.class)::compile)
                .isInstanceOf(SchemaException.class)
                .hasMessageContainingAll("Misspelled.name", "required");
        assertThatThrownBy(Schema.type(Dangling.class)::compile)
                .hasMessageContainingAll("Dangling.again", "Did you mean \"name\"");
        assertThatThrownBy(Schema.type(Misplaced.class)::compile)
                .hasMessageContainingAll("Misplaced.nmae", "Did you mean \"name\"");
        assertThatThrownBy(Schema.type(Keyed.class)::compile).hasMessageContainingAll("Keyed.map", "keys");
    }

    @Test
    void takesLabelsAndAPolicyForUnknownFields() {
        Validator validator = Schema.type(Circle.class)
                .unknownFields(UnknownFields.REJECT)
                .labels(Map.of("radius", "size"))
                .compile();
        assertThat(validator.validate(Map.of("x", 1)).violations())
                .extracting(Violation::message)
                .hasSize(2)
                .startsWith("The size is required.");
    }
}
