package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonMerge;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonUnwrapped;
import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Violation;
import dev.portcullis.ViolationException;
import dev.portcullis.spi.Check;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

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

        assertThat(Endpoint.errors(body.check(Map.of("mode", "private")).violations()))
                .containsExactly("owner instance_of");
    }

    private static Body readByAnotherMapper(String rule, String json) throws Exception {
        BodyConverter converter = (ignored, bytes) -> JsonMapper.shared().readValue(bytes, Note.class);
        return Endpoint.of(Note.class, rule)
                .contract()
                .read(new SentBody(Endpoint.bytes(json), null, false, converter), data -> Map.of());
    }

    @Test
    void whatAConverterBindsWithAnotherMapperIsJudgedAsAnObject() throws Exception {
        Body body = readByAnotherMapper("text=max:3", "{'text':'too long'}");

        assertThat(Endpoint.errors(body.check(Map.of()).violations())).containsExactly("text max");
    }

    @Test
    void aTransformThatCannotBeAppliedIsNeverSkipped() {
        assertThatIllegalStateException()
                .isThrownBy(() -> readByAnotherMapper("text=trim", "{'text':' a '}"))
                .withMessageContaining("does not read with its own mapper");
    }
}
