package dev.portcullis.spring.internal.method;

import dev.portcullis.Schema;
import dev.portcullis.SchemaException;
import dev.portcullis.UnknownFields;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.compose.Completeness;
import dev.portcullis.internal.rules.Settings;
import dev.portcullis.internal.syntax.PropertyPlaceholders;
import dev.portcullis.spring.NamedSchemas;
import dev.portcullis.spring.Validate;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the {@code @Validate} annotations on one method or parameter say. */
record Annotated(
        List<Schema> schemas,
        Completeness completeness,
        @Nullable UnknownFields unknown) {

    static Annotated of(List<Validate> annotations, NamedSchemas named, Settings settings) {
        List<Schema> schemas = new ArrayList<>();
        boolean partial = false;
        boolean patch = false;
        UnknownFields unknown = null;
        for (Validate annotation : annotations) {
            Map<String, String> labels = texts("labels", annotation.labels(), settings);
            Map<String, String> messages = texts("messages", annotation.messages(), settings);
            if (!annotation.schema().isEmpty()) {
                String name = PropertyPlaceholders.inName(annotation.schema(), settings);
                schemas.add(named.get(name).labels(labels).messages(messages));
            }
            if (annotation.value().length > 0
                    || (annotation.schema().isEmpty() && labels.size() + messages.size() > 0)) {
                schemas.add(rules(annotation.value(), settings).labels(labels).messages(messages));
            }
            if (annotation.unknownFields().length > 1) {
                throw new SchemaException("", "unknownFields has several values.", "Give one.");
            }
            partial |= annotation.partial();
            patch |= annotation.patch();
            unknown = annotation.unknownFields().length == 0
                    ? unknown
                    : annotation.unknownFields()[0];
        }
        Completeness completeness = patch ? Completeness.PATCH : partial ? Completeness.PARTIAL : Completeness.WHOLE;
        return new Annotated(List.copyOf(schemas), completeness, unknown);
    }

    /** The schema of an annotation's {@code path=rules} lines. */
    static Schema rules(String[] lines, Settings settings) {
        return SchemaDefinition.of(Stream.of(lines)
                .map(line -> PropertyPlaceholders.declaration(line, settings))
                .toList());
    }

    Annotated withSchemas(List<Schema> others) {
        return new Annotated(others, completeness, unknown);
    }

    /** A label without a path is that of the annotated parameter itself. */
    private static Map<String, String> texts(String attribute, String[] lines, Settings settings) {
        Map<String, String> texts = new LinkedHashMap<>();
        for (String line : lines) {
            int equals = line.indexOf('=');
            if (equals < 0 && !attribute.equals("labels")) {
                throw new SchemaException(
                        attribute, "\"" + line + "\" has no key.", "Write \"path.rule=text\" or \"rule=text\".");
            }
            texts.put(
                    PropertyPlaceholders.inText(
                            line.substring(0, Math.max(equals, 0)).strip(), settings, attribute),
                    PropertyPlaceholders.inText(line.substring(equals + 1).strip(), settings, attribute));
        }
        return texts;
    }

    Map<String, String> labels() {
        Map<String, String> labels = new LinkedHashMap<>();
        schemas.forEach(schema -> labels.putAll(SchemaDefinition.of(schema).ownLabels()));
        return labels;
    }

    Map<String, String> messages() {
        Map<String, String> messages = new LinkedHashMap<>();
        schemas.forEach(schema -> messages.putAll(SchemaDefinition.of(schema).ownMessages()));
        return messages;
    }
}
