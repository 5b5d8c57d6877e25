package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MessagesTest {
    private static final Map<String, Object> CART = Map.of("items", List.of(Map.of("qty", 5), Map.of("qty", 0)));
    private static final Schema QUANTITY = Schema.rules("items.*.qty=min:1");

    private static String only(Validator validator, Object data) {
        List<Violation> violations = validator.validate(data).violations();
        assertThat(violations).hasSize(1);
        return violations.get(0).message();
    }

    private static Portcullis withMessages(Map<String, String> texts) {
        return Portcullis.builder().messages((key, locale) -> texts.get(key)).build();
    }

    @Test
    void theFirstMessageThatExistsIsUsed() {
        Map<String, String> application = new HashMap<>();
        Portcullis portcullis = withMessages(application);
        Validator plain = portcullis.compile(QUANTITY);
        assertThat(only(plain, CART)).isEqualTo("The qty must be at least 1.");

        application.put("portcullis.message.min", "application, by code");
        assertThat(only(plain, CART)).isEqualTo("application, by code");
        application.put("portcullis.message.items.*.qty.min", "application, by path");
        assertThat(only(plain, CART)).isEqualTo("application, by path");
        application.put("portcullis.message.items.1.qty.min", "application, by index");
        assertThat(only(plain, CART)).isEqualTo("application, by index");

        Schema byCode = QUANTITY.messages(Map.of("min", "schema, by code"));
        assertThat(only(portcullis.compile(byCode), CART)).isEqualTo("schema, by code");
        Map<String, String> byPath = Map.of("items.*.qty.min", "schema, by path");
        assertThat(only(portcullis.compile(byCode.messages(byPath)), CART)).isEqualTo("schema, by path");
        Schema own = Schema.rules("items.*.qty=min:1|msg:the field's").messages(byPath);
        assertThat(only(portcullis.compile(own), CART)).isEqualTo("the field's");
    }

    @Test
    void aSchemasLabelComesBeforeTheApplications() {
        Portcullis portcullis = withMessages(Map.of("portcullis.label.items.*.qty", "amount"));

        assertThat(only(portcullis.compile(QUANTITY), CART)).isEqualTo("The amount must be at least 1.");
        assertThat(only(portcullis.compile(QUANTITY.labels(Map.of("items.*.qty", "quantity"))), CART))
                .isEqualTo("The quantity must be at least 1.");
    }

    @Test
    void aMessageForOneIndexLeavesTheOthersAlone() {
        Validator validator = Schema.rules("*=min:1")
                .messages(Map.of("0.min", "The first is too small."))
                .compile();

        for (int i = 0; i < 3; i++) {
            assertThat(validator.validate(List.of(0, 0)).violations())
                    .map(Violation::message)
                    .containsExactly("The first is too small.", "Item 2 must be at least 1.");
        }
    }

    @ParameterizedTest
    @CsvSource({
        "first_name, first name",
        "firstName, first name",
        "first-name, first name",
        "customerID, customer id",
        "HTTPStatus, http status",
        "address.zipCode, zip code",
        "prénom, prénom"
    })
    void withoutALabelAFieldGoesByItsLastNameInWords(String path, String words) {
        assertThat(only(Schema.rules(path + "=required").compile(), Map.of()))
                .isEqualTo("The " + words + " is required.");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            :attribute is :input, below :min => qty is 0, below 1
            :Attribute: at least :value => Qty: at least 1
            Line :position (index :index) => Line 2 (index 1)
            It's {0}, '{min}' and %s => It's {0}, '{min}' and %s
            Write to mailto:shop by 10:30 => Write to mailto:shop by 10:30
            """)
    void placeholdersAreFilledAndTheRestIsText(String template, String message) {
        assertThat(only(QUANTITY.messages(Map.of("min", template)).compile(), CART))
                .isEqualTo(message);
    }

    @Test
    void otherFieldsGoByTheirLabels() {
        Validator validator = Schema.rules("zip=required_with:street,homeCity")
                .labels(Map.of("street", "road"))
                .messages(Map.of("required_with", ":attribute goes with :others"))
                .compile();

        assertThat(only(validator, Map.of("street", "High"))).isEqualTo("zip goes with road, home city");
    }

    @Test
    void anOffsetIsShownAsItsDateAndKeptAsWrittenInTheParams() {
        Portcullis portcullis = Portcullis.builder()
                .clock(Clock.fixed(Instant.parse("2026-06-15T12:00:30Z"), ZoneOffset.ofHours(2)))
                .build();
        Validator adult = portcullis.compile(Schema.rules("before:today -18 years"));
        Validator soon = portcullis.compile(Schema.cerberus(Map.of("due", Map.of("type", "date", "max", "+2 hours"))));

        assertThat(only(adult, "2020-01-01")).isEqualTo("The value must be before 2008-06-15.");
        assertThat(adult.validate("2020-01-01").violations().get(0).params())
                .isEqualTo(Map.of("date", "today -18 years"));
        assertThat(only(soon, Map.of("due", LocalDate.of(2030, 1, 1))))
                .isEqualTo("The field \"due\" must be 2026-06-15 16:00 or earlier.");
    }

    @Test
    void insertedTextStaysText() {
        Validator validator = Schema.rules("*=integer|msg::attribute is :input").compile();

        assertThat(only(validator, Map.of(":input", ":attribute $1 \\ {0}")))
                .isEqualTo(":input is :attribute $1 \\ {0}");
    }

    @Test
    void eachFailureShowsItsOwnInput() {
        Validator validator = Schema.rules("email|msg::input is no address").compile();

        for (String input : List.of("a", "b", "c")) {
            assertThat(only(validator, input)).isEqualTo(input + " is no address");
        }
    }

    @Test
    void aHugeInputOrKeyIsShortened() {
        String huge = "x".repeat(100_000);
        Violation violation = Schema.rules("*=integer|msg::attribute :input")
                .compile()
                .validate(Map.of(huge, huge))
                .violations()
                .get(0);

        assertThat(List.of(violation.message(), violation.path(), violation.toString()))
                .allSatisfy(text -> assertThat(text).contains("xxxx").hasSizeLessThan(500));
        assertThat(violation.pointer()).isEqualTo("#");
    }

    @Test
    void anUnknownPlaceholderOrCodeIsASchemaMistake() {
        assertThatThrownBy(QUANTITY.messages(Map.of("min", "At least :mni"))::compile)
                .isInstanceOf(SchemaException.class)
                .hasMessageContainingAll("messages.min", ":mni", ":min");
        assertThatThrownBy(QUANTITY.messages(Map.of("items.requird", "Needed"))::compile)
                .isInstanceOf(SchemaException.class)
                .hasMessageContainingAll("requird", "required");
    }

    @Test
    void anUnknownPlaceholderFromTheApplicationStaysAsWritten() {
        Portcullis portcullis = withMessages(Map.of("portcullis.message.min", "At least :min :unit"));

        assertThat(only(portcullis.compile(QUANTITY), CART)).isEqualTo("At least 1 :unit");
    }

    @Test
    void oneViolationSpeaksEachLanguageAndFallsBackToEnglish() {
        Violation violation = Schema.rules("name=required")
                .compile()
                .validate(Map.of())
                .violations()
                .get(0);
        Locale servers = Locale.getDefault();
        Locale.setDefault(Locale.FRENCH);
        try {
            assertThat(violation.message(Locale.forLanguageTag("de-AT"))).contains("ist erforderlich");
            assertThat(violation.message(Locale.forLanguageTag("sw"))).isEqualTo("The name is required.");
            assertThat(violation.message(Locale.ROOT)).isEqualTo("The name is required.");
            assertThat(violation.message()).isEqualTo("The name is required.");
        } finally {
            Locale.setDefault(servers);
        }
    }
}
