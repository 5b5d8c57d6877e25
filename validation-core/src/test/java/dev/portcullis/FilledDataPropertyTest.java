package dev.portcullis;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

/** {@code fillAndDrop} takes all data that its schema does, and takes what it has made of that data. */
class FilledDataPropertyTest {
    private final RandomSchemas random = new RandomSchemas(20_270_102);

    @Test
    void validDataPassesBeforeAndAfterItIsFilled() {
        int filledAgain = 0;
        for (int i = 0; i < 300; i++) {
            List<String> lines = random.lines();
            Schema schema = Schema.rules(lines.toArray(String[]::new));
            Validator stripping;
            try {
                stripping = schema.unknownFields(UnknownFields.STRIP).compile();
            } catch (SchemaException contradiction) {
                continue;
            }
            Validator filling = schema.fillAndDrop().compile();
            boolean tellsNullFromAbsent = lines.toString().matches(".*(null|missing_with|present_|\\.0).*");
            for (Object document : random.documents(20)) {
                if (!stripping.isValid(document)) {
                    continue;
                }
                Result result = filling.validate(document);
                assertThat(result.violations()).as("%s on %s", lines, document).isEmpty();
                if (!tellsNullFromAbsent && stripping.isValid(stripping.normalize(document))) {
                    assertThat(filling.validate(result.data()).violations())
                            .as("%s on %s", lines, result.data())
                            .isEmpty();
                    filledAgain++;
                }
            }
        }
        assertThat(filledAgain).isGreaterThan(500);
    }
}
