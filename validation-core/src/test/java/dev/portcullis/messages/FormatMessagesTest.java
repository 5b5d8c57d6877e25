package dev.portcullis.messages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Schema;
import dev.portcullis.Validator;
import dev.portcullis.Violation;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FormatMessagesTest {
    @ParameterizedTest
    @CsvSource({
        "date, date",
        "date-time, date",
        "time, time",
        "duration, regex",
        "uri, uri",
        "uri-reference, uri",
        "iri-reference, uri",
        "uri-template, uri",
        "json-pointer, regex",
        "relative-json-pointer, regex",
        "regex, regex"
    })
    void aJsonSchemaFormatsMessageHasAnExampleThatPasses(String format, String code) {
        Validator validator = Schema.jsonSchema(Map.of("format", format)).compile();

        Violation violation = validator.validate("{( ").violations().get(0);

        assertThat(violation.code()).isEqualTo(code);
        assertThat(violation.message()).contains("such as");
        assertThat(validator.isValid(violation.message().replaceFirst(".*such as (.+)\\.", "$1")))
                .isTrue();
    }
}
