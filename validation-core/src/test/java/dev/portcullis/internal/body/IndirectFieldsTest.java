package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonIgnore;
import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Rules;
import org.junit.jupiter.api.Test;
import tools.jackson.core.JsonParser;
import tools.jackson.databind.DeserializationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ValueDeserializer;
import tools.jackson.databind.annotation.JsonDeserialize;

/** A field meets its rules even where the body fills it under another name or in another shape. */
class IndirectFieldsTest {

    static class Renamed {
        @Rules("max:2")
        final String name;

        @JsonIgnore
        @Rules("required")
        String owner;

        @JsonProperty(access = JsonProperty.Access.READ_ONLY)
        @Rules("required")
        String id;

        @JsonCreator
        Renamed(@JsonProperty("n") String n) {
            name = n;
        }
    }

    @JsonDeserialize(using = PriceReader.class)
    record Price(int cents) {}

    static class PriceReader extends ValueDeserializer<Price> {
        @Override
        public Price deserialize(JsonParser parser, DeserializationContext context) {
            JsonNode sent = parser.readValueAsTree();
            return new Price((sent.isObject() ? sent.path("cents") : sent).asInt());
        }
    }

    record Offer(Price price) {}

    @Test
    void aFieldThatAParameterOfAnotherNameFillsIsCheckedOnTheObject() {
        assertThat(Endpoint.of(Renamed.class).errors("{'n':'long'}")).containsExactly("name max");
        assertThat(Endpoint.of(Renamed.class).errors("{'n':'ok'}")).isEmpty();
    }

    @Test
    void aValueWithRulesForItsFieldsMustBeSentAsAnObject() {
        Endpoint offers = Endpoint.of(Offer.class, "price.cents=min:1");

        assertThat(offers.errors("{'price':-1}")).containsExactly("price map");
        assertThat(offers.errors("{'price':{'cents':-1}}")).containsExactly("price.cents min");
        assertThat(offers.value("{'price':{'cents':1}}")).isEqualTo(new Offer(new Price(1)));
        assertThat(offers.value("{'price':null}")).isEqualTo(new Offer(null));
        assertThat(Endpoint.of(Offer.class, "price=min:1").value("{'price':1}")).isEqualTo(new Offer(new Price(1)));
    }
}
