package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonFormat;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.JsonValue;
import com.fasterxml.jackson.annotation.JsonView;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.internal.type.DeclaredType;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.PropertyNamingStrategies;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;
import tools.jackson.databind.annotation.JsonPOJOBuilder;
import tools.jackson.databind.exc.InvalidDefinitionException;
import tools.jackson.databind.module.SimpleModule;

class MapperSetUpTest {

    record Person(
            @Rules("max:3") String firstName,
            @JsonProperty("mail") String email,
            @JsonIgnore String secret) {}

    @Rules("to=gte:from")
    record Span(@Rules("min:1") int from, int to) {}

    static class Trip {
        public String name;

        @JsonUnwrapped(prefix = "days_")
        public Span days;
    }

    record Tour(String name, @JsonUnwrapped Span days) {}

    enum Size {
        SMALL,
        LARGE;

        @JsonValue
        String code() {
            return name().substring(0, 1);
        }
    }

    record Sku(@JsonValue @Rules("upper|size:3") String code) {
        @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
        Sku {}
    }

    record Line(
            Sku sku,
            Size size,
            @JsonFormat(shape = JsonFormat.Shape.STRING) long id) {}

    @JsonDeserialize(using = PointReader.class)
    record Point(@Rules("min:0") int x, int y) {}

    static class PointReader extends ValueDeserializer<Point> {
        @Override
        public Point deserialize(JsonParser parser, DeserializationContext context) {
            String[] parts = parser.<JsonNode>readValueAsTree().asString().split(";", -1);
            return new Point(Integer.parseInt(parts[0]), Integer.parseInt(parts[1]));
        }
    }

    record Route(List<Point> points, @Rules("required") String name) {}

    static class Unescaping extends ValueDeserializer<String> {
        @Override
        public String deserialize(JsonParser parser, DeserializationContext context) {
            return parser.getString().replace("%25", "%").replace("%3C", "<");
        }
    }

    record Range(int low, int high) {
        Range {
            if (low > high) {
                throw new IllegalArgumentException("Secret " + low);
            }
            if (high == 13) {
                throw new ViolationException(List.of(Violation.of("high", "unlucky", "Not that one.")));
            }
        }
    }

    record Ranges(List<Range> all) {}

    static class Open {
        public String name;
        final Map<String, Integer> rest = new HashMap<>();

        @JsonAnySetter
        void put(String key, @Rules("max:9") Integer value) {
            rest.put(key, value);
        }
    }

    static class Stay {
        public int adults;
        public int children;

        @Rules("max:4")
        public int getGuests() {
            return adults + children;
        }
    }

    @JsonDeserialize(builder = Built.Builder.class)
    static final class Built {
        @Rules("max:3")
        final String label;

        private Built(String label) {
            this.label = label;
        }

        @JsonPOJOBuilder(withPrefix = "")
        static final class Builder {
            private String label;

            Builder label(String value) {
                label = value;
                return this;
            }

            Built build() {
                return new Built(label);
            }
        }
    }

    @JsonFormat(shape = JsonFormat.Shape.ARRAY)
    record Pair(@Rules("max:3") String name, int count) {}

    interface Basic {}

    interface Staff {}

    static class Viewed {
        @JsonView(Basic.class)
        public String name;

        @JsonView(Staff.class)
        public String rank;
    }

    record Page<T>(List<T> items) {}

    record Pages(Page<@Rules("max:3") String> words, Page<Span> spans) {}

    interface Unbuildable {}

    record Broken(Unbuildable part) {}

    record Plain(String code) {}

    abstract static class PlainMixIn {
        @JsonCreator
        PlainMixIn(@JsonProperty("id") @Rules("max:3") String code) {}
    }

    @Test
    void rulesUseEitherNameAndErrorsUseTheJsonOne() {
        for (String path : List.of("email", "mail")) {
            Endpoint snake = Endpoint.of(Person.class, path + "=required_with:firstName")
                    .mapping(json -> json.propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE));
            assertThat(snake.errors("{'first_name':'Annabel','firstName':'x'}"))
                    .containsExactlyInAnyOrder("first_name max", "mail required_with");
        }
    }

    @Test
    void anIgnoredPropertyIsNeitherRequiredNorUnknown() {
        Endpoint closed = Endpoint.of(Person.class)
                .strict()
                .mapping(json -> json.enable(DeserializationFeature.FAIL_ON_UNKNOWN_PROPERTIES));
        assertThat(closed.value("{'firstName':'a','mail':'b','secret':'c'}")).isEqualTo(new Person("a", "b", null));
        assertThat(closed.errors("{'firstName':'long','x':1,'y':2}"))
                .containsExactly("firstName max", "mail required", "x prohibited", "y prohibited");
    }

    @Test
    void unwrappedPropertiesStandAmongTheirHoldersOwn() {
        assertThat(Endpoint.of(Trip.class).errors("{'days_from':0,'days_to':-1}"))
                .containsExactlyInAnyOrder("days_from min", "days_to gte");
        assertThat(Endpoint.of(Trip.class, "days.to=max:9").errors("{'days_from':'x','days_to':10}"))
                .contains("days_to max", "days_from integer");
        assertThat(Endpoint.of(Trip.class).<Trip>bound("{'days_from':1,'days_to':2}").days)
                .isEqualTo(new Span(1, 2));
        assertThat(Endpoint.of(Tour.class).strict().errors("{'name':'a','from':0}"))
                .containsExactly("from min", "to required");
        assertThat(Endpoint.of(Tour.class).strict().value("{'name':'a','from':1,'to':2}"))
                .isEqualTo(new Tour("a", new Span(1, 2)));
    }

    @Test
    void aValueTypeIsTheValueThatItWraps() {
        Endpoint lines = Endpoint.of(Line.class, "size=not_in:L", "id=max:10").strict();
        assertThat(lines.value("{'sku':'abc','size':'S','id':'7'}")).isEqualTo(new Line(new Sku("ABC"), Size.SMALL, 7));
        assertThat(lines.errors("{'sku':'abcd','size':'L','id':'11'}"))
                .containsExactlyInAnyOrder("sku size", "size not_in", "id max");
        assertThat(lines.post("{'sku':'abc','size':'SMALL','id':1}").violations())
                .singleElement()
                .extracting(Violation::params)
                .isEqualTo(Map.of("values", List.of("S", "L")));
    }

    @Test
    void eachFailureOfADeserializerIsAViolationAtItsPointer() {
        List<Violation> violations = Endpoint.of(Route.class)
                .post("{'points':['1;2','secret','3',{}]}")
                .violations();
        assertThat(violations)
                .extracting(Violation::pointer)
                .containsExactly("#/points/1", "#/points/2", "#/points/3", "#/name");
        assertThat(violations.get(0).message()).isEqualTo("Item 2 of \"points\" is invalid.");
    }

    @Test
    void rulesInsideAClassWithADeserializerHoldForWhatItMakes() {
        assertThat(Endpoint.of(Route.class).errors("{'name':'a','points':['1;2','-1;2']}"))
                .containsExactly("points.1.x min");
    }

    @Test
    void textIsJudgedAsItsDeserializerReadsItAndIsReadOnlyOnce() {
        Endpoint endpoint = Endpoint.of(Plain.class, "code=doesnt_contain:<")
                .mapping(json -> json.addModule(new SimpleModule().addDeserializer(String.class, new Unescaping())));
        assertThat(endpoint.errors("{'code':'%3C'}")).containsExactly("code doesnt_contain");
        assertThat(endpoint.value("{'code':'%2525'}")).isEqualTo(new Plain("%25"));
    }

    @Test
    void aConstructorsRefusalIsAViolationThatKeepsItsReasonToItself() {
        Violation refused = Endpoint.of(Ranges.class)
                .post("{'all':[{'low':1,'high':2},{'low':77,'high':2}]}")
                .violations()
                .get(0);
        assertThat(refused.path()).isEqualTo("all.1");
        assertThat(refused.message() + refused.params()).doesNotContain("77", "Secret");
        assertThat(Endpoint.of(Ranges.class).errors("{'all':[{'low':1,'high':13}]}"))
                .containsExactly("all.0.high unlucky");
        assertThat(Endpoint.of(Range.class, "high=gte:low").errors("{'low':3,'high':2}"))
                .containsExactly("high gte");
    }

    @Test
    void anAnySettersValuesHaveItsTypeAndRules() {
        assertThat(Endpoint.of(Open.class).errors("{'name':'a','x':10,'y':'z'}"))
                .containsExactly("x max", "y integer");
        assertThat(Endpoint.of(Open.class, "x=required").<Open>bound("{'x':'9'}").rest)
                .isEqualTo(Map.of("x", 9));
    }

    @Test
    void aComputedGetterIsCheckedOnTheBoundObject() {
        assertThat(Endpoint.of(Stay.class).errors("{'adults':3,'children':2,'guests':1}"))
                .containsExactly("guests max");
        assertThat(Endpoint.of(Stay.class).errors("{'adults':2,'children':2}")).isEmpty();
    }

    @Test
    void followsBuildersArrayShapesAndMixIns() {
        assertThat(Endpoint.of(Built.class).errors("{'label':'long'}")).containsExactly("label max");
        assertThat(Endpoint.of(Built.class).<Built>bound("{'label':'ok'}").label)
                .isEqualTo("ok");
        assertThat(Endpoint.of(Pair.class, "count=min:1").errors("['long','0']"))
                .containsExactlyInAnyOrder("0 max", "1 min");
        assertThat(Endpoint.of(Pair.class).value("['ok',1]")).isEqualTo(new Pair("ok", 1));
        assertThat(Endpoint.of(Plain.class)
                        .mapping(json -> json.addMixIn(Plain.class, PlainMixIn.class))
                        .errors("{'id':'long'}"))
                .containsExactly("id max");
    }

    @Test
    void aPropertyOutsideTheViewIsNeitherRequiredNorBound() {
        Endpoint strict = Endpoint.of(Viewed.class).strict();
        BodyContract basic = new BodyContract(
                SchemaCompiler.of(strict.portcullis()),
                DeclaredType.of(Viewed.class),
                strict.terms(),
                true,
                strict.mapper(),
                Basic.class,
                BodyParameter.beside(Map.of()));
        Body body = strict.read(
                basic,
                Endpoint.bytes("{'name':'a','rank':'b'}"),
                null,
                Map.of(),
                reader -> reader.withView(Basic.class));
        assertThat(body.check(Map.of(), Verdict.VALID).violations()).isEmpty();
        assertThat(((Viewed) body.value()).rank).isNull();
        for (BodyContract contract : List.of(basic, strict.contract())) {
            Body without = strict.read(
                    contract, Endpoint.bytes("{'name':'a'}"), null, Map.of(), reader -> reader.withView(Basic.class));
            assertThat(without.check(Map.of(), Verdict.VALID).violations()).isEmpty();
        }
    }

    @Test
    void typeArgumentsCarryTheirRulesIntoAGenericClass() {
        assertThat(Endpoint.of(Pages.class)
                        .errors("{'words':{'items':['long']},'spans':{'items':[{'from':2,'to':1}]}}"))
                .containsExactly("words.items.0 max", "spans.items.0.to gte");
    }

    @Test
    void aTypeThatTheMapperCannotBuildIsTheServersFault() {
        assertThatThrownBy(() -> Endpoint.of(Broken.class).post("{'part':{}}"))
                .isInstanceOf(InvalidDefinitionException.class);
    }

    @Test
    void aTypesSchemaFollowsTheMapperWhenItStandsForTheBody() {
        Endpoint endpoint = Endpoint.of(Person.class).with(Schema.type(Person.class));
        assertThat(endpoint.errors("{'firstName':'a'}")).containsExactly("mail required");
    }
}
