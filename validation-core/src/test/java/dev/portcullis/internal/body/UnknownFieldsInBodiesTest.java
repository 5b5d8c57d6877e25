package dev.portcullis.internal.body;

import static org.assertj.core.api.Assertions.assertThat;

import dev.portcullis.Rules;
import dev.portcullis.Schema;
import dev.portcullis.UnknownFields;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** A body's schema has {@code properties} beside a choice. */
class UnknownFieldsInBodiesTest {
    private static final Schema SHAPE = Schema.jsonSchema(Map.of(
            "properties",
            Map.of("kind", Map.of(), "layer", Map.of()),
            "oneOf",
            List.of(
                    Map.of("properties", Map.of("kind", Map.of("const", "circle"), "radius", Map.of())),
                    Map.of("properties", Map.of("kind", Map.of("const", "square"), "side", Map.of())))));

    private static final String SENT =
            "{'kind':'circle','layer':1,'radius':2,'side':3,'isAdmin':true,'role':'a','x':1}";

    record Shape(
            String kind,
            int layer,
            int radius,
            int side,
            boolean isAdmin,
            @Rules("max:9") String role) {}

    @Test
    void strippedFieldsNeverReachTheObject() {
        assertThat(Endpoint.of(Shape.class)
                        .with(SHAPE)
                        .unknown(UnknownFields.STRIP)
                        .value(SENT))
                .isEqualTo(new Shape("circle", 1, 2, 0, false, null));
        assertThat(Endpoint.of(Map.class)
                        .with(SHAPE)
                        .unknown(UnknownFields.STRIP)
                        .value(SENT))
                .isEqualTo(Map.of("kind", "circle", "layer", 1, "radius", 2));
    }

    @Test
    void fieldsOfTheTypeThatNoApplicableBranchNamesAreRejected() {
        Endpoint endpoint = Endpoint.of(Shape.class).with(SHAPE).unknown(UnknownFields.REJECT);

        assertThat(endpoint.errors(SENT))
                .containsExactlyInAnyOrder("side prohibited", "isAdmin prohibited", "role prohibited", "x prohibited");
        assertThat(endpoint.value("{'kind':'square','layer':1,'side':3}"))
                .isEqualTo(new Shape("square", 1, 0, 3, false, null));
    }

    @Test
    void aPrimitiveThatIsAlwaysKnownIsStillRequired() {
        assertThat(Endpoint.of(Shape.class)
                        .with(SHAPE)
                        .unknown(UnknownFields.STRIP)
                        .errors("{'kind':'circle'}"))
                .containsExactly("layer required");
    }
}
