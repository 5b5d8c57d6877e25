package dev.portcullis.internal.jsonschema;

import dev.portcullis.JsonSchemaOptions.Draft;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The options that one schema is read with.
 *
 * @param draft the draft of a schema without {@code $schema}
 * @param resources whether the classpath and files may be read
 */
public record Reading(
        boolean formats,
        Draft draft,
        String base,
        Function<String, ? extends @Nullable Object> resolver,
        boolean resources,
        ExtraFormats extraFormats) {}
