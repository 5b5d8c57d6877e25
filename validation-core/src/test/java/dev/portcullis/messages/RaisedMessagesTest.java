package dev.portcullis.messages;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Violation;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** An error that an application raises has only its code and params, and its message claims no more than those. */
class RaisedMessagesTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            starts_with       | value  | AB    | The name must start with one of: "AB".
            starts_with       | prefix | AB    | The name must start with one of: :values.
            dimensions        | value  | 9x9   | The name must be an image with these dimensions: 9x9.
            same              | other  | login | The name must match the login.
            min.text          | min    | 3     | The name must be at least 3 characters long.
            date              | format | d/m/Y | The name must be a valid date.
            time              | format | H.i   | The name must be a valid time.
            invalid.character | at     | 3     | The name is invalid.
            invalid.year      | at     | 3     | The name is invalid.
            type.date         | at     | 3     | The name is invalid.
            """)
    void isWordedByItsCodeAndParams(String code, String param, String value, String message) {
        assertThat(Violation.of("name", code, Map.of(param, value)).message()).isEqualTo(message);
    }

    @Test
    void aSizeThatIsNoFiniteNumberIsShownAsItIs() {
        assertThat(Violation.of("photo", "max.file", Map.of("max", Double.NaN)).message())
                .isEqualTo("The photo must be at most NaN.");
    }
}
