package dev.portcullis.types;

import static dev.portcullis.types.TypeSchemaTest.errors;
import static dev.portcullis.types.TypeSchemaTest.json;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import dev.portcullis.Result;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.math.BigInteger;
import java.net.URL;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The examples of docs/types.md that need no Spring. */
class TypesPageTest {

    record Contact(
            @Rules("max:40") String name,
            List<@Rules("email") String> emails,
            @Nullable Integer age) {}

    @Rules("regex:[A-Z]{3}-\\d{4}|description:A stock-keeping unit")
    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE_USE)
    @interface Sku {}

    record Offer(@Sku String sku, Set<@Sku String> replaces) {}

    @Rules("until=after:from")
    record Stay(LocalDate from, LocalDate until, int adults, int children) {
        @Rules("max:4")
        public int getGuests() {
            return adults + children;
        }
    }

    @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, property = "type")
    @JsonSubTypes({
        @JsonSubTypes.Type(value = Card.class, name = "card"),
        @JsonSubTypes.Type(value = Transfer.class, name = "transfer")
    })
    sealed interface Payment {}

    record Card(@Rules("digits:16") String number) implements Payment {}

    record Transfer(@Rules("max:34") String account) implements Payment {}

    @Test
    void aRecordIsTheSchemaOfItsObjectsAndOfTheirData() {
        Validator contacts = Schema.type(Contact.class).compile();

        Result ofObject = contacts.validate(new Contact("Ann", List.of("ann"), null)); // emails.0: email
        Result ofData = contacts.validate(Map.of("emails", List.of(), "age", "30")); // name: required, age: integer

        assertThat(codes(ofObject)).containsExactly("emails.0: email");
        assertThat(codes(ofData)).containsExactly("name: required", "age: integer");
    }

    @Test
    void aGenericTypeIsNamedByAReference() {
        Schema book = Schema.type(new TypeReference<Map<String, List<Contact>>>() {}.getType());

        assertThat(codes(book.compile().validate(json("{'work':[{'emails':[]}]}"))))
                .containsExactly("work.0.name: required");
    }

    @Test
    void anAnnotationCarriesItsRulesAndItsDescription() {
        JsonNode exported =
                JsonMapper.shared().valueToTree(Schema.type(Offer.class).toJsonSchema());

        assertThat(errors(Offer.class, new Offer("x", Set.of("y")))).containsExactly("sku regex", "replaces.0 regex");
        assertThat(List.of("/properties/sku", "/properties/replaces/items"))
                .map(place -> exported.at(place + "/description").asString())
                .containsOnly("A stock-keeping unit");
    }

    @Test
    void aTypeChecksAcrossItsFieldsByPathsAndByGetters() {
        LocalDate day = LocalDate.of(2026, 5, 1);

        assertThat(errors(Stay.class, new Stay(day, day, 3, 2))).containsExactly("until after", "guests max");
        assertThat(errors(Stay.class, new Stay(day, day.plusDays(1), 2, 2))).isEmpty();
        assertThat(errors(Stay.class, json("{'from':'2026-05-01','until':'2026-05-01','adults':1,'children':0}")))
                .containsExactly("until after");
    }

    @Test
    void aTagOrTheObjectsClassChoosesTheSubtype() {
        assertThat(errors(Payment.class, json("{'type':'card','number':'1'}"))).containsExactly("number digits");
        assertThat(errors(Payment.class, json("{'type':'transfer'}"))).containsExactly("account required");
        assertThat(errors(Payment.class, json("{'type':'cash'}"))).containsExactly("type in");
        assertThat(errors(Payment.class, json("{}"))).containsExactly("type required");
        assertThat(errors(Payment.class, new Card("1"))).containsExactly("number digits");
    }

    @Test
    void rulesOnATypeArgumentNameTheContainersSiblings() {
        record Party(String host, List<@Rules("different:host") String> guests) {}

        assertThat(errors(Party.class, new Party("a", List.of("b", "a")))).containsExactly("guests.1 different");
    }

    @Test
    void eachTypeOfTheJdkHasItsCode() {
        record Rare(
                char mark,
                URL link,
                LocalTime time,
                ZonedDateTime at,
                Duration span,
                ZoneId zone,
                BigInteger huge,
                float real) {}
        String valid =
                "{'mark':'a','link':'https://example.com','time':'09:30','at':'2026-01-01T10:00+01:00[Europe/Paris]','span':'PT1H','zone':'UTC','huge':1e30,'real':1e30}";
        String wrong =
                "{'mark':'ab','link':'here','time':'25:00','at':'2026-01-01','span':'long','zone':'Mars','huge':0.5,'real':1e39}";

        assertThat(errors(Rare.class, json(valid))).isEmpty();
        assertThat(errors(Rare.class, json(wrong)))
                .containsExactly(
                        "mark size",
                        "link url",
                        "time time",
                        "at date",
                        "span instance_of",
                        "zone instance_of",
                        "huge integer",
                        "real max");
    }

    private static List<String> codes(Result result) {
        return result.violations().stream()
                .map(each -> each.path() + ": " + each.code())
                .toList();
    }
}
