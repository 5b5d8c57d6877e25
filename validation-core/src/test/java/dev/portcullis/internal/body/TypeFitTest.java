package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.internal.data.Doubts;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The words of the findings about rules and declared types. The starter's rule table tells which cells have one. */
class TypeFitTest {

    enum Pay {
        CARD,
        CASH
    }

    @SuppressWarnings("ArrayRecordComponent") // Only its types are looked at.
    record Order(
            Integer count,
            String email,
            Pay pay,
            boolean gift,
            LocalDate day,
            List<String> tags,
            List<Pay> accepted,
            Duration pause,
            byte[] key,
            LocalTime opens,
            Object extra) {}

    private static List<String> doubtsOf(Schema schema) {
        List<String> doubts = new ArrayList<>();
        Doubts.reportingTo(
                doubt -> doubts.add(doubt.getMessage()),
                () -> Endpoint.of(Order.class).with(schema).contract());
        return doubts;
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '`', textBlock = """
            count=email ; count: The rule "email" cannot fit the type Integer. Remove the rule, or change the field's type.
            tags=trim ; tags: The rule "trim" cannot fit the type List<String>. For the items, add .* to the path, or put the rule on the type argument.
            email=required_if:pay,card ; email: The rule "required_if:pay,card" has "card", which is no constant of Pay. Did you mean "CARD"?
            accepted=contains:VOUCHER ; accepted: The rule "contains:VOUCHER" has "VOUCHER", which is no constant of Pay. Use CARD, CASH.
            pay=default:cash ; pay: The rule "default:cash" has "cash", which is no constant of Pay. Did you mean "CASH"?
            email=required_if:gift,yes ; email: The rule "required_if:gift,yes" has "yes", which is no value of boolean. Write true or false.
            day=not_in:31.01.2030 ; day: The rule "not_in:31.01.2030" has "31.01.2030", which is no value of LocalDate. Write one such as 2030-01-31.
            day=max:10 ; day: The rule "max:10" has no size to measure in a LocalDate. Write a date for the bound, such as today, or use before or after.
            key=max:16 ; key: The rule "max:16" has no unit, so it counts the kilobytes of a byte[]. Write 16B or 16KB.
            key=between:8,1MB ; key: The rule "between:8,1MB" has no unit, so it counts the kilobytes of a byte[]. Write 8B or 8KB.
            day=after:count ; day: The rule "after:count" cannot use "count", which has the type Integer. Name another field, or change that field's type.
            email=required_if:tags,a ; email: The rule "required_if:tags,a" cannot use "tags", which has the type List<String>. Name another field, or change that field's type.
            accepted=list:integer ; accepted: The rule "integer" cannot fit the type Pay. Remove the rule, or change the field's type.
            """)
    void aFindingHasThePlaceAndTheRemedy(String rule, String finding) {
        assertThat(doubtsOf(Schema.rules(rule))).containsExactly(finding);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "opens=before:2020-01-01",
                "opens=after:2020-01-01T09:00:00Z",
                "opens=after:today",
                "opens=min:tomorrow",
                "opens=after:-18 years",
                "opens=before:+24 hours",
                "opens=between:09:00,+1 day",
                "email=time|after:2020-01-01",
                "email=date_format:HH.mm|after:yesterday"
            })
    void aDayAsTheBoundOfATimeOfDayIsReported(String rule) {
        assertThat(doubtsOf(Schema.rules(rule))).singleElement().asString().contains("compares a time of day with");
    }

    @Test
    void aUniqueWithoutItsTableIsReported() {
        assertThat(doubtsOf(Schema.rules("email=unique")))
                .singleElement()
                .asString()
                .contains("passes every String", "unique:table");
    }

    @Test
    void aKeywordThatPassesEveryValueOfTheTypeIsReported() {
        assertThat(doubtsOf(
                        Schema.jsonSchema(Map.of("properties", Map.of("count", Map.of("maxLength", 2, "minimum", 9))))))
                .containsExactly("count: A \"max\" check is only for a text value, so it passes every Integer."
                        + " Use the keyword for that type, or change the field's type.");
        assertThat(doubtsOf(Schema.cerberus(Map.of("email", Map.of("min", 3)))))
                .singleElement()
                .asString()
                .contains("only for a number value");
    }

    @Test
    void aKeywordsValueThatIsNoConstantIsReported() {
        String finding = "The schema lists \"card\", which is no constant of Pay. Did you mean \"CARD\"?";
        Map<String, ?> card = Map.of("enum", List.of("card", "CASH"));

        assertThat(doubtsOf(Schema.jsonSchema(Map.of("properties", Map.of("pay", Map.of("not", card))))))
                .containsExactly("pay: " + finding);
        assertThat(doubtsOf(Schema.jsonSchema(Map.of(
                        "if",
                        Map.of("properties", Map.of("pay", Map.of("const", "card"))),
                        "then",
                        Map.of("required", List.of("email"))))))
                .containsExactly("pay: " + finding);
        assertThat(doubtsOf(Schema.cerberus(Map.of("accepted", Map.of("forbidden", List.of("card", "CASH"))))))
                .containsExactly("accepted: " + finding);
    }

    @Test
    void aKeywordForNumbersIsReportedOnATypeThatMayBeSentAsText() {
        assertThat(doubtsOf(Schema.cerberus(Map.of("pause", Map.of("max", 3600)))))
                .containsExactly("pause: A \"max\" check is only for a number value, so it passes a Duration that is"
                        + " sent as text. Write it as a rule string, or give the field a numeric type.");
        assertThat(doubtsOf(Schema.cerberus(Map.of("pause", Map.of("type", "integer", "max", 3600)))))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "email=integer|min:1|even",
                "email=required_if:pay,CARD,null",
                "pay=trim|upper|in:CASH",
                "day=string|date|min:today",
                "tags=in:a,b|distinct",
                "key=gt:0|max:16B",
                "opens=between:09:00,17:00|after:now|before:+2 hours|after:-23 hours|after:today +9 hours",
                "email=date_format:yyyy-MM|after:today",
                "extra=email|distinct|after:today",
                "count=rename:email|email"
            })
    void aRuleThatCanFitIsNotReported(String rule) {
        assertThat(doubtsOf(Schema.rules(rule))).isEmpty();
    }
}
