package dev.portcullis.internal.jsonschema;

import java.util.Collections;
import java.util.List;
import java.util.Map;

/** The keywords that only describe a value. They are kept for the export in any draft, and are never a mistake. */
final class Annotations {
    private static final Map<String, Form> FORMS = Map.of(
            "title", Form.TEXT,
            "description", Form.TEXT,
            "contentMediaType", Form.TEXT,
            "contentEncoding", Form.TEXT,
            "deprecated", Form.FLAG,
            "readOnly", Form.FLAG,
            "writeOnly", Form.FLAG,
            "examples", Form.LIST);

    private enum Form {
        TEXT,
        FLAG,
        LIST;

        boolean fits(Part part) {
            return switch (this) {
                case TEXT -> part.value() instanceof String;
                case FLAG -> part.value() instanceof Boolean;
                case LIST -> part.value() instanceof List;
            };
        }
    }

    private Annotations() {}

    static void addTo(Sketch sketch, Part schema, Oddities oddities) {
        Part example = schema.keyword("example");
        if (example != null) {
            sketch.note("examples", Collections.singletonList(example.value()));
        }
        schema.members().forEach((keyword, part) -> {
            Form form = FORMS.get(keyword);
            if (form == null || part.value() == null || schema.hides(keyword)) {
                return;
            }
            if (form.fits(part)) {
                sketch.note(keyword, part.value());
            } else if (schema.heeds(keyword) && form != Form.LIST) {
                String wanted = form == Form.TEXT ? "text" : "true or false";
                oddities.add(
                        part, "The " + keyword + " is not " + wanted + ", so it is left out.", "Write " + wanted + ".");
            }
        });
    }
}
