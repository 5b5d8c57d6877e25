package dev.portcullis.internal.jsonschema;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The options that one schema is read with.
 *
 * @param draft07 whether a schema without {@code $schema} is of draft-07
 * @param resources whether the classpath and files may be read
 */
public record Reading(
        boolean formats,
        boolean draft07,
        String base,
        Function<String, ? extends @Nullable Object> resolver,
        boolean resources) {}
