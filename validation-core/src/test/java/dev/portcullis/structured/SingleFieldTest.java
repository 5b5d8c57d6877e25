package dev.portcullis.structured;

import static dev.portcullis.structured.Written.cerberus;
import static dev.portcullis.structured.Written.data;
import static dev.portcullis.structured.Written.summary;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.portcullis.Result;
import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.Validator;
import java.util.Collections;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SingleFieldTest {
    private final Validator order = Schema.rules(
                    "name=required",
                    "kind=string",
                    "note=required_if:kind,gift",
                    "items=list|min:500",
                    "items.*.sku=required|string",
                    "total=integer")
            .compile();

    @Test
    void otherFieldsAreReadButNotReported() {
        assertThat(summary(order.validateField(data("{kind: 'gift', total: 'x'}"), "note")
                        .violations()))
                .isEqualTo("note:required_if");
        assertThat(order.validateField(data("{total: 'x'}"), "note").isValid()).isTrue();
    }

    @Test
    void aPathMayHaveAnIndexOrAWildcard() {
        Object data = data("{items: [{}, {sku: 'x'}, {sku: 1}]}");

        assertThat(summary(order.validateField(data, "items.2").violations())).isEqualTo("items.2.sku:string");
        assertThat(summary(order.validateField(data, "items.*.sku").violations()))
                .isEqualTo("items.0.sku:required items.2.sku:string");
    }

    @Test
    void errorsElsewhereDoNotUseUpTheLimit() {
        Result result = order.validateField(Map.of("items", Collections.nCopies(300, Map.of()), "total", "x"), "total");

        assertThat(summary(result.violations())).isEqualTo("total:integer");
        assertThat(result.truncated()).isFalse();
    }

    @Test
    void aFailureAboveThatHidesTheFieldIsReported() {
        Validator validator = cerberus("{a: {type: 'dict', schema: {b: {}}}}").compile();

        assertThat(summary(validator.validateField(data("{a: 5}"), "a.b").violations()))
                .isEqualTo("a:map");
    }

    @Test
    void aMisspelledFieldIsAMistakeAndNoPass() {
        assertThatThrownBy(() -> order.validateField(Map.of(), "nmae"))
                .isInstanceOf(SchemaException.class)
                .hasMessageContaining("Did you mean \"name\"?");
    }
}
