package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.as;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.InstanceOfAssertFactories.STRING;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonAnySetter;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonIgnoreProperties;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.engine.Verdict;
import dev.portcullis.spi.Check;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import tools.jackson.core.json.JsonReadFeature;
import tools.jackson.databind.DeserializationFeature;

/** Rules hold for whatever Jackson binds, by whichever way a value gets there. */
class WatchedBindingTest {

    record Address(@JsonAlias("plz") @Rules("max:5") String zip) {}

    record Person(String name, @JsonUnwrapped Address home) {}

    @Test
    void anAliasInsideAnUnwrappedRecordMeetsItsRules() {
        Endpoint people = Endpoint.of(Person.class);

        assertThat(people.errors("{'plz':'1234567','name':'Ada'}")).containsExactly("plz max");
        assertThat(people.value("{'plz':'12345','name':'Ada'}")).isEqualTo(new Person("Ada", new Address("12345")));
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind", visible = true)
    @JsonSubTypes(@JsonSubTypes.Type(value = Circle.class, name = "circle"))
    interface Shape {}

    record Circle(String kind, @Rules("max:9") int radius) implements Shape {}

    @Test
    void aVisibleTypeIdMayComeAfterTheProperties() {
        Endpoint shapes = Endpoint.of(Shape.class);

        assertThat(shapes.errors("{'radius':10,'kind':'circle'}")).containsExactly("radius max");
        assertThat(shapes.value("{'radius':9,'kind':'circle'}")).isEqualTo(new Circle("circle", 9));
    }

    static class Tagged {
        @JsonMerge
        public List<String> tags = new ArrayList<>(List.of("new"));
    }

    @Test
    void aMergedListIsJudgedWithWhatItHeldBefore() {
        Endpoint tagged = Endpoint.of(Tagged.class, "tags=max:2");

        assertThat(tagged.errors("{'tags':['a','b']}")).containsExactly("tags max");
        assertThat(tagged.<Tagged>bound("{'tags':['a']}").tags).containsExactly("new", "a");
    }

    @SuppressWarnings("ArrayRecordComponent")
    record Scores(int[] points) {}

    @Test
    void everyWrongItemOfAPrimitiveArrayIsNamed() {
        assertThat(Endpoint.of(Scores.class, "points.*=max:9").errors("{'points':[1,'x',10,1.5,{}]}"))
                .containsExactly("points.1 integer", "points.2 max", "points.3 integer", "points.4 integer");
    }

    static class Account {
        public void setCode(String code) {
            throw new IllegalArgumentException("The code " + code + " is no good.");
        }

        public void setLimit(int limit) {
            throw new ViolationException(List.of(Violation.of("limit", "overdrawn", "That is too much.")));
        }

        public void setPin(String pin) {
            throw new ViolationException(List.of(Violation.of("", "weak", "That is easy to guess.")));
        }

        public int age;
    }

    record Customer(Account account) {}

    @Test
    void aSetterThatRefusesIsListedWithTheOtherErrors() {
        List<Violation> violations = Endpoint.of(Customer.class, "account.age=min:18")
                .post("{'account':{'code':'secret','limit':1,'pin':'1','age':3}}")
                .violations();

        assertThat(Endpoint.errors(violations))
                .containsExactlyInAnyOrder(
                        "account.age min", "account.code instance_of", "account.limit overdrawn", "account.pin weak");
        assertThat(violations).noneMatch(violation -> violation.message().contains("secret"));
    }

    record Note(String text, String owner) {}

    record Page(Note note) {}

    @Test
    void aFieldThatOneSchemaExcludesIsNeitherBoundNorJudgedByAnother() {
        Endpoint notes = Endpoint.of(Note.class).with(Schema.rules("owner=exclude"), Schema.rules("owner=max:1"));

        assertThat(notes.value("{'text':'a','owner':'bob'}")).isEqualTo(new Note("a", null));
    }

    @Test
    void aCustomCheckGetsAnObjectAsAMapOfPlainValues() {
        List<Object> seen = new ArrayList<>();
        Check spy = (value, context) -> seen.add(value);
        Endpoint pages =
                Endpoint.of(Page.class, "note=spy").with(Portcullis.builder().check("spy", spy));

        assertThat(pages.errors("{'note':{'text':12,'owner':'bob'}}")).isEmpty();
        assertThat(seen).containsExactly(Map.of("text", "12", "owner", "bob"));
    }

    @Test
    void aBodyIsRefusedIfItsExclusionsNoLongerHoldWhenItIsChecked() {
        Endpoint notes = Endpoint.of(Note.class, "owner=exclude_if:mode,private|max:1");
        Body body = notes.read(
                notes.contract("mode"),
                Endpoint.bytes("{'owner':'bob'}"),
                null,
                Map.of("mode", "shared"),
                reader -> reader);

        assertThat(Endpoint.errors(
                        body.check(Map.of("mode", "private"), Verdict.VALID).violations()))
                .containsExactly("owner instance_of");
    }

    record Flags(boolean admin, String password) {}

    record Team(Map<String, Flags> members, Map<String, String> names) {}

    private static Endpoint unwrapping(String rule) {
        return Endpoint.of(Team.class, rule)
                .mapping(mapper -> mapper.enable(DeserializationFeature.UNWRAP_SINGLE_VALUE_ARRAYS)
                        .disable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES));
    }

    @Test
    void aMapThatIsSentInAListOfOneIsChangedAsAnyOther() {
        String members = "{'members':[{'ada':{'admin':true,'password':'x'}}]}";
        Team harmless = new Team(Map.of("ada", new Flags(false, "x")), null);

        assertThat(unwrapping("members.*.admin=exclude").value(members)).isEqualTo(harmless);
        assertThat(unwrapping("members.*.password=string")
                        .unknown(UnknownFields.STRIP)
                        .value(members))
                .isEqualTo(harmless);
        assertThat(unwrapping("names.*=upper").value("{'names':[{'a':'ada'}]}"))
                .isEqualTo(new Team(null, Map.of("a", "ADA")));
    }

    record Roster(@JsonIgnoreProperties("meta") Map<String, Map<String, String>> members) {}

    @Test
    void anEntryThatJacksonIgnoresDoesNotHideTheOthersFromTheirRules() {
        Endpoint rosters = Endpoint.of(Roster.class, "members.*.password=prohibited");

        assertThat(rosters.errors("{'members':{'meta':{'password':'x'},'ada':{'password':'x'}}}"))
                .containsExactly("members.ada.password prohibited");
    }

    @JsonIdentityInfo(generator = ObjectIdGenerators.PropertyGenerator.class, property = "id")
    static class User {
        public int id;

        @Rules("max:5")
        public String role;
    }

    static class Review {
        public User author;
        public User approver;
    }

    private static List<String> warningsOf(Endpoint endpoint) {
        List<String> warnings = new ArrayList<>();
        Doubts.reportingTo(doubt -> warnings.add(doubt.getMessage()), endpoint::contract);
        return warnings;
    }

    @Test
    void aPathThatAnIdCanGetPastIsWarnedOf() {
        assertThat(warningsOf(Endpoint.of(Review.class))).isEmpty();
        assertThat(warningsOf(Endpoint.of(Review.class, "approver.role=in:admin")))
                .singleElement(as(STRING))
                .contains("[role]", "@JsonIdentityInfo");
    }

    @Test
    void theRuleMapRefusesAnIdForAnObject() {
        Endpoint reviews = Endpoint.of(Review.class, "approver=map", "approver.role=in:admin");

        assertThat(reviews.errors("{'author':{'id':1,'role':'guest'},'approver':1}"))
                .containsExactly("approver map");
        assertThat(warningsOf(reviews)).isEmpty();
    }

    static class Extras {
        @JsonAnySetter
        final Map<String, @Rules("max:3") String> inner = new HashMap<>();
    }

    static class Profile {
        @JsonUnwrapped
        public Extras extras;

        @JsonAnySetter
        final Map<String, @Rules("min:2") String> outer = new HashMap<>();
    }

    @Test
    void aKeyMeetsTheRulesOfEachAnySetterThatMayGetIt() {
        assertThat(Endpoint.of(Profile.class).errors("{'a':'1','b':'12','c':'1234'}"))
                .containsExactly("a min", "c max");
    }

    record Readings(Double last, List<Double> all) {}

    @Test
    void aBareNaNIsNoNumber() {
        Endpoint readings =
                Endpoint.of(Readings.class).mapping(mapper -> mapper.enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS));

        assertThat(readings.errors("{'last':NaN,'all':[1.5,-Infinity]}"))
                .containsExactly("last numeric", "all.1 numeric");
    }

    record Line(String name, int quantity) {}

    record Cart(List<Line> lines) {}

    @ParameterizedTest
    @ValueSource(ints = {51, 99, 100, 101, 250})
    void theLimitOnErrorsCountsThoseThatAreListed(int lines) {
        String body = "{'lines':[" + String.join(",", Collections.nCopies(lines, "{'name':'x'}")) + "]}";

        Endpoint.Answer answer = Endpoint.of(Cart.class).post(body);

        assertThat(answer.violations())
                .hasSize(Math.min(lines, 100))
                .allMatch(each -> each.code().equals("required"));
        assertThat(answer.truncated()).isEqualTo(lines > 100);
    }
}
