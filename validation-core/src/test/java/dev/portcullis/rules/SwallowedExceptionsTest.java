package dev.portcullis.rules;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Portcullis;
import dev.portcullis.Ruleset;
import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.json.JsonMapper;

class SwallowedExceptionsTest {

    private final Logger logger = Logger.getLogger("dev.portcullis.CustomRules");
    private final List<LogRecord> records = new ArrayList<>();

    private final Handler handler = new Handler() {
        @Override
        public void publish(LogRecord entry) {
            records.add(entry);
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    private final Portcullis portcullis = Portcullis.builder()
            .check(
                    "weekday",
                    (value, context) -> ((LocalDate) value).getDayOfWeek().getValue() < 6)
            .check("sized", (value, context) -> !((HashMap<?, ?>) value).isEmpty())
            .transform("to_number", value -> Integer.valueOf((String) value))
            .defaultValue(
                    "next_day",
                    context -> LocalDate.parse((String) context.sibling("a")).plusDays(1))
            .build();

    @BeforeEach
    void listen() {
        logger.addHandler(handler);
    }

    @AfterEach
    void stopListening() {
        logger.removeHandler(handler);
    }

    private List<String> logOf(Schema schema, String... codes) {
        Validator validator = portcullis.compile(schema);
        for (int i = 0; i < 3; i++) {
            assertThat(validator.validate(Map.of("a", "secret", "b", "secret")).violations())
                    .extracting(Violation::code)
                    .containsExactly(codes);
        }
        assertThat(records).allSatisfy(entry -> {
            assertThat(entry.getLevel()).isEqualTo(Level.WARNING);
            assertThat(entry.getThrown()).isNull();
            assertThat(entry.getMessage()).doesNotContain("secret").contains("SwallowedExceptionsTest.java:");
        });
        return records.stream().map(LogRecord::getMessage).toList();
    }

    @Test
    void eachUseOfACheckIsLoggedOnce() {
        assertThat(logOf(Schema.rules("a=weekday", "b=weekday"), "weekday", "weekday"))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .startsWith("The rule \"weekday\" at \"a\" threw java.lang.ClassCastException at ")
                                .contains("Check.of"),
                        second -> assertThat(second).startsWith("The rule \"weekday\" at \"b\""));
    }

    @Test
    void transformAndDefaultAreLoggedWithoutTheirMessages() {
        assertThat(logOf(Schema.rules("b=to_number", "c=next_day"), "to_number", "default"))
                .satisfiesExactly(
                        first -> assertThat(first)
                                .contains("\"to_number\" at \"b\" threw java.lang.NumberFormatException"),
                        second -> assertThat(second)
                                .contains("\"next_day\" at \"c\" threw java.time.format.DateTimeParseException"));
    }

    @Test
    void predicateIsLoggedOnceThoughItIsAskedSeveralTimes() {
        Ruleset rules =
                Ruleset.of().when(data -> Integer.parseInt((String) data.field("a")) > 1, "required", "missing");

        assertThat(logOf(Schema.rules(Map.of("b", rules)), "when"))
                .singleElement()
                .asString()
                .contains("\"when\" at \"b\" threw java.lang.NumberFormatException");
    }

    @Test
    void castThatWorksOnACopyIsNotLogged() {
        Validator validator = portcullis.compile(Schema.rules("a=sized"));

        assertThat(validator.isValid(JsonMapper.shared().readTree("{\"a\":{\"b\":1}}")))
                .isTrue();
        assertThat(records).isEmpty();
    }
}
