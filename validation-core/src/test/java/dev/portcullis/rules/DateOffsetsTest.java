package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Portcullis;
import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.data.Doubts;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class DateOffsetsTest {
    record Misspelt(
            LocalDate from, @Rules("after:form +1 day") LocalDate to) {}

    record Stay(LocalDate from, LocalDate to, int nights) {}

    private static Violation violation(Schema schema) {
        return schema.compile()
                .validate(Map.of("from", "2024-01-01", "to", "2025-01-01"))
                .violations()
                .get(0);
    }

    @Test
    void theMessageHasTheLabelAndTheOffsetInItsOwnLanguage() {
        Violation late = violation(
                Schema.rules("from=date", "to=before_or_equal:from +30 days").labels(Map.of("from", "arrival")));

        assertThat(late.message(Locale.ENGLISH))
                .isEqualTo("The field \"to\" must be no later than the arrival plus 30 days.");
        assertThat(late.message(Locale.GERMAN)).contains("später als „arrival“ plus 30 Tage");
        assertThat(late.message(Locale.forLanguageTag("ru"))).contains("«arrival» плюс 30 дней");
        assertThat(late.params()).isEqualTo(Map.of("date", "from", "date_offset", "+30 days"));
    }

    @Test
    void eachBoundOfARangeHasItsOwnOffset() {
        assertThat(violation(Schema.rules("from=date", "to=date|between:from -1 hour,from +1 month +2 weeks"))
                        .message(Locale.ENGLISH))
                .isEqualTo(
                        "The field \"to\" must be between \"from\" minus 1 hour and \"from\" plus 1 month plus 2 weeks.");
        assertThat(violation(Schema.rules("from=date", "to=before:from +1 day|msg:Before :other."))
                        .message())
                .isEqualTo("Before from +1 day.");
    }

    @Test
    void summerTimeOnTheServerMovesOnlyDatesWithoutAZone() {
        Validator nextDay = Portcullis.builder()
                .clock(Clock.system(ZoneId.of("Europe/Berlin")))
                .build()
                .compile(Schema.rules("from=nullable", "to=date_equals:from +1 day"));

        for (Function<String, Object> form :
                List.<Function<String, Object>>of(text -> text, Instant::parse, OffsetDateTime::parse)) {
            assertThat(nextDay.isValid(Map.of(
                            "from", form.apply("2024-03-30T12:00:00Z"), "to", form.apply("2024-03-31T12:00:00Z"))))
                    .isTrue();
        }
        assertThat(nextDay.isValid(Map.of("from", "2024-03-31", "to", "2024-04-01")))
                .isTrue();
    }

    @Test
    void anOffsetFromTheLastDateIsTheEndOfTime() {
        Validator validator =
                Schema.rules("from=nullable", "to=before:from +1 year").compile();

        for (Object last : List.of(LocalDate.MAX, Instant.MAX)) {
            assertThat(validator.isValid(Map.of("from", last, "to", "9999-12-31")))
                    .isTrue();
        }
    }

    @Test
    void aMistypedBoundIsAMistake() {
        for (String bound : List.of("from +30 dys", "from 30 days", "todya +1 day", "2024-01-01 +1 day", "from +")) {
            assertThatThrownBy(
                            () -> Schema.rules("from=date", "to=after:" + bound).compile())
                    .as(bound)
                    .hasMessageContaining("needs a date or a field");
        }
    }

    @Test
    void aFieldThatTheTypeLacksIsAMistake() {
        assertThatThrownBy(() -> Schema.type(Misspelt.class).compile()).hasMessageContaining("Did you mean \"from\"");
    }

    @Test
    void aFieldThatCannotBeMeantIsDoubtful() {
        Portcullis strict = Portcullis.builder()
                .onDoubtfulRule(doubt -> {
                    throw doubt;
                })
                .build();

        assertThatThrownBy(() -> strict.compile(Schema.rules("from=date", "to=after:from+1day")))
                .hasMessageContaining("write \"from +1 day\"");
        assertThatThrownBy(() -> strict.compile(Schema.type(Stay.class).extend(Schema.rules("to=after:nights +1 day"))))
                .hasMessageContaining("cannot use \"nights\"");
        assertThatThrownBy(() -> strict.compile(Schema.rules("from=time", "to=time|before:from +2 days")))
                .hasMessageContaining("time of day");
    }

    @Test
    void anOffsetFromAnUndeclaredFieldIsAMistake() {
        Map.of("tody", "\"today\"", "form", "\"from\"", "start", "give the field a rule")
                .forEach((field, remedy) -> assertThatThrownBy(() -> Schema.rules("from=date")
                                .extend(Schema.rules("to=before:" + field + " +30 days", "from=required"))
                                .compile())
                        .hasMessageContaining("counts from \"" + field)
                        .hasMessageContaining(remedy));
    }

    @Test
    void eitherSideOfAnExtensionMayDeclareTheField() {
        Schema from = Schema.rules("from=date");
        Schema to = Schema.rules("to=before:from +1 day");

        for (Schema both : List.of(
                from.extend(to),
                to.extend(from),
                from.extend(Schema.rules("x=string")).extend(to),
                Schema.type(Stay.class).pick("from").extend(to))) {
            assertThat(violation(both).code()).isEqualTo("before");
        }
    }

    @Test
    void aSchemaThatIsCheckedApartFromItsMethodOnlyDrawsADoubt() {
        List<String> doubts = new ArrayList<>();
        Doubts.reportingTo(
                doubt -> doubts.add(doubt.problem()),
                () -> SchemaCompiler.of(SchemaCompiler.DEFAULT).verified(Schema.rules("to=before:start +1 day")));

        assertThat(doubts).singleElement().asString().contains("counts from \"start\"");
    }
}
