package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The formats {@code json} and {@code color} are checked only if they are asked for. */
class ExtraFormatsTest {
    private static Validator compile(String format, String... extra) {
        return Schema.jsonSchema(
                        Map.of("format", format), JsonSchemaOptions.defaults().extraFormats(extra))
                .compile();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            json; [1, 2]; [1,; color
            color; #f00; reddish; json
            """)
    void aNamedFormatIsCheckedOnText(String format, String passes, String fails, String other) {
        Validator checking = compile(format, format);

        assertThat(checking.isValid(passes)).isTrue();
        assertThat(checking.isValid(Map.of())).isTrue();
        assertThat(checking.validate(fails).violations())
                .extracting(Violation::code)
                .containsExactly(format);
        assertThat(compile(format).isValid(fails)).isTrue();
        assertThat(compile(format, other).isValid(fails)).isTrue();
    }

    @Test
    void anotherNameIsAMistake() {
        assertThatThrownBy(() -> JsonSchemaOptions.defaults().extraFormats("colour"))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("Did you mean \"color\"?");
    }
}
