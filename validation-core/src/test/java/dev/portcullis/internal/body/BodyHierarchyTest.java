package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.annotation.JsonAlias;
import com.fasterxml.jackson.annotation.JsonIdentityInfo;
import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.JsonTypeInfo.As;
import com.fasterxml.jackson.annotation.JsonTypeName;
import com.fasterxml.jackson.annotation.ObjectIdGenerators;
import dev.portcullis.Rules;
import dev.portcullis.UnknownFields;
import dev.portcullis.Violation;
import java.util.List;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.MapperFeature;

class BodyHierarchyTest {

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    sealed interface Payment permits Card, Transfer {}

    @JsonTypeName("card")
    record Card(@Rules("trim|digits:4") @JsonAlias("pin") String number, int month) implements Payment {}

    @JsonTypeName("transfer")
    record Transfer(@Rules("required") String iban) implements Payment {}

    record Order(Payment payment) {}

    record Keyed(
            @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = As.WRAPPER_OBJECT)
            Payment payment) {}

    record Paired(
            @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = As.WRAPPER_ARRAY)
            Payment payment) {}

    record Deduced(
            @JsonTypeInfo(use = JsonTypeInfo.Id.DEDUCTION) Payment payment) {}

    record External(
            @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = As.EXTERNAL_PROPERTY, property = "kind")
            Payment payment) {}

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "kind", defaultImpl = Animal.class)
    @JsonSubTypes(
            @JsonSubTypes.Type(
                    value = Dog.class,
                    names = {"dog", "hound"}))
    static class Animal {
        @Rules("max:3")
        public String name;
    }

    static class Dog extends Animal {
        @Rules("max:9")
        public int tricks;
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.MINIMAL_CLASS)
    static class Event {
        public String source;
    }

    static class Click extends Event {
        @Rules("min:0")
        public int x;
    }

    record Tree(@Rules("trim|max:3") String name, List<Tree> children) {}

    @JsonIdentityInfo(generator = ObjectIdGenerators.IntSequenceGenerator.class)
    static class Linked {
        @Rules("max:3")
        public String name;

        public Linked next;
    }

    private final Endpoint orders = Endpoint.of(Order.class);

    @Test
    void theTagChoosesTheSubtypesRulesAndTypes() {
        assertThat(orders.errors("{'payment':{'pin':'12','month':'x','type':'card'}}"))
                .containsExactly("payment.pin digits", "payment.month integer");
        assertThat(orders.errors("{'payment':{'type':'transfer','number':'12'}}"))
                .containsExactly("payment.iban required");
        assertThat(orders.value("{'payment':{'month':1,'number':' 1234','type':'card'}}"))
                .isEqualTo(new Order(new Card("1234", 1)));
    }

    @Test
    void aMissingOrUnknownTagIsToldAtTheTag() {
        assertThat(orders.errors("{'payment':{}}")).containsExactly("payment.type required");
        Violation unknown =
                orders.post("{'payment':{'type':'cash'}}").violations().get(0);
        assertThat(unknown.path() + ": " + unknown.code()).isEqualTo("payment.type: in");
        assertThat(unknown.message()).contains("card", "transfer").doesNotContain("cash");
        assertThat(orders.errors("{'payment':['card',{'number':'12','month':1}]}"))
                .containsExactly("payment.1.number digits");
        assertThat(orders.value("{'payment':['card',{'number':'1234','month':1}]}"))
                .isEqualTo(new Order(new Card("1234", 1)));
        assertThat(orders.errors("{'payment':7}")).containsExactly("payment map");
    }

    @Test
    void aPathMayNameAnySubtypesPropertyAndTheTagSurvivesStripping() {
        Endpoint stripping = Endpoint.of(Order.class, "payment.month=max:12").unknown(UnknownFields.STRIP);
        assertThat(stripping.errors("{'payment':{'type':'card','month':13}}")).containsExactly("payment.month max");
        assertThat(stripping.value("{'payment':{'type':'card','month':2,'number':'1234'}}"))
                .isEqualTo(new Order(new Card("1234", 2)));
        assertThatThrownBy(() -> Endpoint.of(Order.class, "payment.year=min:1").contract())
                .hasMessageContaining("no property \"year\"");
    }

    @Test
    void aTagInAnotherCaseIsStillTheTag() {
        Endpoint folding = Endpoint.of(Order.class, "payment.type=not_in:card")
                .mapping(json -> json.enable(
                        MapperFeature.ACCEPT_CASE_INSENSITIVE_PROPERTIES,
                        MapperFeature.ACCEPT_CASE_INSENSITIVE_VALUES));
        assertThat(folding.errors("{'payment':{'TYPE':'CARD','month':1}}")).containsExactly("payment.TYPE not_in");
    }

    @Test
    void followsEveryWayToNameASubtype() {
        String bad = "{'number':'12','month':1}";
        String good = "{'number':'1234','month':1}";
        Card card = new Card("1234", 1);
        assertThat(Endpoint.of(Keyed.class).errors("{'payment':{'card':" + bad + "}}"))
                .containsExactly("payment.card.number digits");
        assertThat(Endpoint.of(Keyed.class).value("{'payment':{'card':" + good + "}}"))
                .isEqualTo(new Keyed(card));
        assertThat(Endpoint.of(Keyed.class).errors("{'payment':{'cash':{}}}")).containsExactly("payment any_of");
        assertThat(Endpoint.of(Paired.class).errors("{'payment':['card'," + bad + "]}"))
                .containsExactly("payment.1.number digits");
        assertThat(Endpoint.of(Paired.class).value("{'payment':['card'," + good + "]}"))
                .isEqualTo(new Paired(card));
        assertThat(Endpoint.of(Deduced.class).errors("{'payment':" + bad + "}"))
                .containsExactly("payment.number digits");
        assertThat(Endpoint.of(Deduced.class).value("{'payment':" + good + "}")).isEqualTo(new Deduced(card));
        assertThat(Endpoint.of(External.class).errors("{'kind':'card','payment':" + bad + "}"))
                .containsExactly("payment.number digits");
        assertThat(Endpoint.of(External.class).value("{'payment':" + good + ",'kind':'card'}"))
                .isEqualTo(new External(card));
    }

    @Test
    void aSubclassInheritsRulesAndAFallbackHasItsOwn() {
        Endpoint animals = Endpoint.of(Animal.class);
        assertThat(animals.errors("{'kind':'hound','name':'long','tricks':10}"))
                .containsExactly("name max", "tricks max");
        assertThat(animals.errors("{'kind':'cat','name':'long','tricks':10}")).containsExactly("name max");
        assertThat(animals.value("{'name':'Rex'}")).isExactlyInstanceOf(Animal.class);
    }

    @Test
    void aSubclassThatIsNamedByItsClassMeetsItsRulesOnceBound() {
        assertThat(Endpoint.of(Event.class).errors("{'@c':'.BodyHierarchyTest$Click','x':-1}"))
                .containsExactly("x min");
    }

    @Test
    void aRecursiveTypeIsCheckedAtEveryLevel() {
        Endpoint trees = Endpoint.of(Tree.class).strict();
        assertThat(trees.errors("{'name':'a','children':[{'name':'b','children':[{'name':'long'}]}]}"))
                .containsExactly("children.0.children.0.name max", "children.0.children.0.children required");
        String deep = "{'name':' a','children':[".repeat(127) + "]}".repeat(127);
        assertThat(trees.<Tree>bound(deep).children().get(0).name()).isEqualTo("a");
    }

    @Test
    void anObjectsIdMayStandForIt() {
        Linked first =
                Endpoint.of(Linked.class).strict().bound("{'@id':1,'name':'a','next':{'@id':2,'name':'b','next':1}}");
        assertThat(first.next.next).isSameAs(first);
        assertThat(Endpoint.of(Linked.class).errors("{'@id':1,'next':{'@id':2,'name':'long','next':1}}"))
                .containsExactly("next.name max");
    }
}
