package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An {@code EXTERNAL_PROPERTY} id that is a property too. Jackson gives it to a creator without reading it as one. */
class SiblingTypeIdTest {
    private static final String CARD = "{'kind':'CARD','note':'n','payment':{'number':'1'}}";

    interface Payment {}

    record Card(String number) implements Payment {}

    enum Kind {
        CARD
    }

    record ByText(
            String kind,
            String note,

            @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY, property = "kind")
            @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "CARD"))
            Payment payment) {}

    record ByConstant(
            Kind kind,
            String note,

            @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY, property = "kind")
            @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "CARD"))
            Payment payment) {}

    static class Bean {
        public String kind;
        public String note;

        @JsonTypeInfo(use = JsonTypeInfo.Id.NAME, include = JsonTypeInfo.As.EXTERNAL_PROPERTY, property = "kind")
        @JsonSubTypes(@JsonSubTypes.Type(value = Card.class, name = "CARD"))
        public Payment payment;
    }

    @ParameterizedTest
    @ValueSource(classes = {ByText.class, ByConstant.class, Bean.class})
    void itsRulesHold(Class<?> type) {
        assertThat(Endpoint.of(type, "kind=not_in:CARD").errors(CARD)).containsExactly("kind not_in");
        assertThat(Endpoint.of(type, "kind=prohibited").errors(CARD)).containsExactly("kind prohibited");
        assertThat(Endpoint.of(type, "kind=required").errors(CARD)).isEmpty();
        assertThat(Endpoint.of(type).strict().errors(CARD)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(classes = {ByText.class, ByConstant.class, Bean.class})
    void conditionsReadIt(Class<?> type) {
        assertThat(Endpoint.of(type, "note=prohibited_if:kind,CARD").errors(CARD))
                .containsExactly("note prohibited_if");
        assertThat(Endpoint.of(type, "note=exclude_if:kind,CARD").value(CARD))
                .hasFieldOrPropertyWithValue("note", null)
                .extracting("kind")
                .hasToString("CARD");
    }
}
