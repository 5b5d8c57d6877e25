package dev.portcullis;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.jsonschema.ExtraFormats;
import dev.portcullis.internal.jsonschema.Reading;
import java.net.URI;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * How {@link Schema#jsonSchema(Object, JsonSchemaOptions)} reads a schema. It is immutable; each method returns new
 * options. No option makes a reference reach the network.
 */
public final class JsonSchemaOptions {
    private static final JsonSchemaOptions DEFAULTS =
            new JsonSchemaOptions(true, Draft.DRAFT_2020_12, "classpath:/", uri -> null, true, ExtraFormats.NONE);

    private final boolean formats;
    private final Draft draft;
    private final String base;
    private final Function<String, ? extends @Nullable Object> resolver;
    private final boolean resources;
    private final ExtraFormats extraFormats;

    /** The versions of JSON Schema that can be read. */
    public enum Draft {
        /** {@code https://json-schema.org/draft/2020-12/schema}. */
        DRAFT_2020_12,
        /** {@code http://json-schema.org/draft-07/schema}. */
        DRAFT_07,
        /** {@code https://json-schema.org/draft/2019-09/schema}. */
        DRAFT_2019_09,
        /** {@code http://json-schema.org/draft-06/schema}. */
        DRAFT_06,
        /** {@code http://json-schema.org/draft-04/schema}. */
        DRAFT_04
    }

    private JsonSchemaOptions(
            boolean formats,
            Draft draft,
            String base,
            Function<String, ? extends @Nullable Object> resolver,
            boolean resources,
            ExtraFormats extraFormats) {
        this.formats = formats;
        this.draft = draft;
        this.base = base;
        this.resolver = resolver;
        this.resources = resources;
        this.extraFormats = extraFormats;
    }

    /** Returns the options that enforce formats, assume 2020-12, and read references from the classpath and files. */
    public static JsonSchemaOptions defaults() {
        return DEFAULTS;
    }

    /** Sets whether {@code format} is checked, or is only an annotation. */
    public JsonSchemaOptions formats(boolean enforced) {
        return new JsonSchemaOptions(enforced, draft, base, resolver, resources, extraFormats);
    }

    /**
     * Sets which of the formats {@code json} and {@code color} are checked. No draft defines them, so by default neither is.
     *
     * @throws SchemaException for any other name
     */
    public JsonSchemaOptions extraFormats(String... names) {
        return new JsonSchemaOptions(formats, draft, base, resolver, resources, ExtraFormats.of(List.of(names)));
    }

    /** Sets the draft of a schema that has no {@code $schema}. */
    public JsonSchemaOptions draft(Draft assumed) {
        return new JsonSchemaOptions(formats, requireNonNull(assumed), base, resolver, resources, extraFormats);
    }

    /**
     * Sets where the schema came from, such as {@code classpath:schemas/order.json}, for its relative references. By
     * default they start at the root of the classpath.
     */
    public JsonSchemaOptions base(URI location) {
        return new JsonSchemaOptions(formats, draft, location.toString(), resolver, resources, extraFormats);
    }

    /**
     * Sets who is asked first for a document that a reference names, as in {@code resolver(documents::get)}.
     *
     * @param byUri takes an absolute URI without a fragment, and gives a Map, Boolean or JsonNode, or null for none
     */
    public JsonSchemaOptions resolver(Function<String, ? extends @Nullable Object> byUri) {
        return new JsonSchemaOptions(formats, draft, base, requireNonNull(byUri), resources, extraFormats);
    }

    /**
     * Sets whether references may read {@code classpath:} and {@code file:} resources. Turn it off for schemas that
     * come from people who should not see those.
     */
    public JsonSchemaOptions resources(boolean readable) {
        return new JsonSchemaOptions(formats, draft, base, resolver, readable, extraFormats);
    }

    Reading reading() {
        return new Reading(formats, draft, base, resolver, resources, extraFormats);
    }
}
