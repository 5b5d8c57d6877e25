package dev.portcullis.structured;

import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static dev.portcullis.structured.Written.summary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import com.fasterxml.jackson.annotation.JsonProperty;
import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import dev.portcullis.ViolationException;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.util.Date;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tools.jackson.core.type.TypeReference;

class ResultAsTest {
    record Fruit(String kind, int count) {}

    record Delivery(
            @JsonProperty("due_on") LocalDate dueOn,
            OffsetDateTime made,
            UUID id,
            BigDecimal price,
            int boxes,
            Fruit fruit) {}

    private static final String FRUIT = "{type: 'list', items: [{name: 'kind'}, {name: 'count', coerce: 'int'}]}";

    @Test
    void normalizedDataBindsToARecord() {
        Validator validator = cerberus(
                        "{due_on: {coerce: 'date'}, made: {coerce: 'datetime'}, id: {default_setter: 'uuid'}, price: {coerce: 'float'}, extra: {}, fruit: "
                                + FRUIT + "}")
                .compile();
        Delivery delivery = validator
                .validate(
                        data(
                                "{due_on: '2026-01-02', made: '2026-01-01T10:00+02:00', price: '19.99', extra: 1, fruit: ['Apple', '5']}"))
                .as(Delivery.class);

        assertThat(delivery.id()).isNotNull();
        assertThat(delivery)
                .isEqualTo(new Delivery(
                        LocalDate.of(2026, 1, 2),
                        OffsetDateTime.parse("2026-01-01T10:00+02:00"),
                        delivery.id(),
                        new BigDecimal("19.99"),
                        0,
                        new Fruit("Apple", 5)));
    }

    @Test
    void anObjectSurvivesTheRoundTrip() {
        Delivery delivery = new Delivery(
                LocalDate.EPOCH,
                OffsetDateTime.parse("2026-01-01T10:00+02:00"),
                new UUID(1, 2),
                new BigDecimal("1.50"),
                3,
                new Fruit("Fig", 1));

        assertThat(Schema.type(Delivery.class).compile().validate(delivery).as(Delivery.class))
                .isEqualTo(delivery);
    }

    @Test
    void aDateThatARuleMakesFitsAnyClassOfDates() {
        record Visit(Instant at, LocalDateTime local, LocalDate day, Date legacy, String text) {}
        Validator validator = Written.cerberus("{} with {allow_unknown: {coerce: 'datetime'}}")
                .compile();
        String sent = "2026-06-15T01:00+02:00";

        Visit visit = validator
                .validate(Map.of("at", sent, "local", sent, "day", sent, "legacy", sent, "text", sent))
                .as(Visit.class);

        Instant at = Instant.parse("2026-06-14T23:00:00Z");
        LocalDate day = LocalDate.of(2026, 6, 15);
        assertThat(visit).isEqualTo(new Visit(at, day.atTime(1, 0), day, Date.from(at), sent));
    }

    @Test
    void aGenericTypeBinds() {
        List<Fruit> fruit = cerberus("{type: 'list', schema: " + FRUIT + "}")
                .compile()
                .validate(data("[['Fig', 1]]"))
                .as(new TypeReference<List<Fruit>>() {}.getType());

        assertThat(fruit).containsExactly(new Fruit("Fig", 1));
    }

    @Test
    void invalidDataIsNotBound() {
        assertThatThrownBy(() ->
                        cerberus(FRUIT).compile().validate(data("['Fig']")).as(Fruit.class))
                .isInstanceOf(ViolationException.class)
                .hasMessageContaining("size");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '"',
            value = {"'secret'", "1.5", "99999999999"})
    void aValueThatDoesNotFitIsAViolationThatDoesNotShowIt(String count) {
        Result result = Schema.rules("count=required").compile().validate(data("{count: " + count + "}"));
        ViolationException refused = catchThrowableOfType(ViolationException.class, () -> result.as(Fruit.class));

        assertThat(summary(refused.violations())).startsWith("count:");
        assertThat(refused).hasNoCause().hasMessageNotContaining("secret");
    }

    @Test
    void aTypeThatCannotBeMadeIsAMistake() {
        assertThatThrownBy(
                        () -> Schema.rules("map").compile().validate(Map.of()).as(Runnable.class))
                .isInstanceOf(SchemaException.class);
    }
}
