package dev.portcullis;

import dev.portcullis.internal.cerberus.CerberusSchema;
import dev.portcullis.internal.compile.SchemaCompiler;
import dev.portcullis.internal.compile.SchemaDefinition;
import dev.portcullis.internal.compose.Partial;
import dev.portcullis.internal.jsonschema.JsonSchemaTree;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.tree.TextCleanup;
import dev.portcullis.internal.type.Groups;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * What data must look like. A schema is immutable; each method that adds something returns a new one. Its mistakes are
 * found when it is compiled.
 *
 * <pre>{@code
 * Validator signup = Schema.rules("name=required|string", "age=integer|min:18").compile();
 * }</pre>
 *
 * <p>Portcullis implements this interface; applications should not.
 */
public interface Schema {
    /**
     * Returns a schema of {@code path=rules} lines. A line without a path has rules for the value itself; the text
     * before the first {@code =} is a path if it has no {@code :} or {@code |}.
     */
    static Schema rules(String... lines) {
        return SchemaDefinition.of(Arrays.stream(lines).map(Declaration::ofLine).toList());
    }

    /**
     * Returns a schema of rules by path, in the map's order. A value is a rule string, a {@link Ruleset}, a rule object such
     * as a {@link dev.portcullis.spi.Check}, a list of these, or a map that mirrors the data. The empty path is the value
     * itself. A list may also be one rule with its arguments, as in {@code List.of("in", "a,b", "c")}.
     */
    static Schema rules(Map<String, ?> rules) {
        return SchemaDefinition.of(Declaration.ofMap(rules));
    }

    /**
     * Returns a schema in the format of Cerberus 1.3: a map of each field's rules, or the rules for the value itself,
     * such as {@code {type: list, items: [...]}}. Unknown fields are rejected. A rule string may stand for a field's
     * rules, and a name for a function.
     */
    static Schema cerberus(Map<String, ?> schema) {
        return cerberus(schema, Map.of());
    }

    /**
     * Returns a Cerberus schema with top-level settings.
     *
     * @param options any of {@code allow_unknown}, {@code require_all}, {@code purge_unknown}, {@code purge_readonly},
     *     {@code ignore_none_values}, {@code allow_list_missing}, {@code schema_registry} and
     *     {@code rules_set_registry}
     */
    static Schema cerberus(Map<String, ?> schema, Map<String, ?> options) {
        return SchemaDefinition.of(new CerberusSchema(schema, options));
    }

    /**
     * Returns a JSON Schema of the draft that its {@code $schema} names, from 04 to 2020-12, or else of 2020-12.
     * Formats are enforced, and references are read from the classpath and from files when it is compiled, never from
     * the network.
     *
     * @param schema a Map, Boolean or JsonNode; or where to find one, as a {@code classpath:} or {@code file:} URI or a
     *     Path. A URI may point into an OpenAPI file, as in {@code classpath:openapi.yml#/components/schemas/Pet}
     */
    static Schema jsonSchema(Object schema) {
        return jsonSchema(schema, JsonSchemaOptions.defaults());
    }

    /** Returns a JSON Schema as {@link #jsonSchema(Object)} does, read with other options. */
    static Schema jsonSchema(Object schema, JsonSchemaOptions options) {
        return SchemaDefinition.of(JsonSchemaTree.of(schema, options.reading()));
    }

    /**
     * Returns the schema that a Java type declares, with the {@link Rules} inside it. Data may be objects of the type,
     * or maps, lists and JSON under the properties' Java names. Whatever is not {@code @Nullable} or an
     * {@code Optional} is required, and text is not taken for a number or a boolean.
     */
    static Schema type(Type type) {
        Objects.requireNonNull(type);
        return SchemaDefinition.ofType(type);
    }

    /** Returns the schema of {@link #type(Type)}, with the rules of these {@linkplain Rules#groups groups} as well. */
    static Schema type(Type type, Class<?>... groups) {
        Objects.requireNonNull(type);
        return SchemaDefinition.ofType(type, new Groups(List.of(groups)));
    }

    /** Returns this schema with names for fields in messages, by path. A path may use {@code *}. */
    Schema labels(Map<String, String> labels);

    /** Returns this schema with its own messages, by {@code path.code} or by {@code code}. */
    Schema messages(Map<String, String> messages);

    /** Returns this schema with a policy for the fields that it does not name, at every level where it names some. */
    Schema unknownFields(UnknownFields policy);

    /**
     * Returns this schema with all text trimmed before any rule sees it, at any depth, whether its field has rules or
     * not. The rule {@code verbatim} spares a field.
     */
    default Schema trimText() {
        return SchemaDefinition.of(this).cleaning(before -> before.and(TextCleanup.of(true, false)));
    }

    /**
     * Returns this schema with all text that is empty or only white space read as null before any rule sees it, at any
     * depth. The rule {@code verbatim} spares a field.
     */
    default Schema blankAsNull() {
        return SchemaDefinition.of(this).cleaning(before -> before.and(TextCleanup.of(false, true)));
    }

    /**
     * Returns a schema with the fields, labels and messages of this one and of another, in any language. Where both
     * have rules for a field, the other's replace these, and the fields inside it merge in the same way. Rules that
     * only say whether the field must be there, such as {@code required}, replace only rules of that kind.
     */
    Schema extend(Schema other);

    /** Returns this schema with only the fields at these paths, such as {@code items.*.sku}. The rest are unknown. */
    Schema pick(String... paths);

    /** Returns this schema without the fields at these paths, which are then unknown fields. */
    Schema omit(String... paths);

    /**
     * Returns this schema without the fields at these paths, and refusing data that has one of them with the code
     * {@code missing}. Other unknown fields are treated as before.
     */
    default Schema forbid(String... paths) {
        return SchemaDefinition.of(this).forbidding(List.of(paths));
    }

    /**
     * Returns this schema with each field required that has rules, at any depth. Such a field may still be empty. One
     * stays as it is if it is {@code nullable} or {@code sometimes}, has a default, or has a presence rule of its own,
     * such as {@code required_if}.
     */
    default Schema requireAll() {
        return SchemaDefinition.of(this).requiring();
    }

    /**
     * Returns this schema for an update, as in a PATCH: any field may be absent, at any depth, and no default is filled
     * in. A field that is present is checked as before.
     */
    Schema partial();

    /**
     * Returns this schema for an update that replaces each list whole, as a JSON Merge Patch does. It is
     * {@link #partial()}, except that the items of a list keep their required fields and their defaults.
     */
    default Schema patch() {
        return SchemaDefinition.of(this).map(Partial::outsideLists);
    }

    /**
     * Returns this schema with normalized data that has exactly the declared fields: one that is absent and has no
     * default is null, and unknown ones are left out. A required field is still required. In any other, a null that its
     * rules would refuse counts as absent, so that the normalized data passes too.
     */
    Schema fillAndDrop();

    /**
     * Compiles this schema with the built-in rules and default settings. See {@link Portcullis} for others.
     *
     * @throws SchemaException if the schema is wrong
     */
    default Validator compile() {
        return SchemaCompiler.DEFAULT.compile(this);
    }

    /**
     * Describes this schema in JSON Schema 2020-12, as a new map that Jackson can write. The description accepts all
     * JSON-typed data that this schema does; a rule that JSON Schema cannot say is listed under {@code x-rules}.
     *
     * @throws SchemaException if the schema is wrong
     * @see Portcullis#toJsonSchema(Schema)
     */
    default Map<String, Object> toJsonSchema() {
        return SchemaCompiler.DEFAULT.toJsonSchema(this);
    }

    /**
     * Makes up a document that this schema accepts, as maps, lists and scalars. The same seed gives the same document,
     * unless a rule depends on the time.
     *
     * @throws SchemaException if the schema is wrong, or if no valid document is found
     * @see Portcullis#example(Schema, long)
     */
    default @Nullable Object example(long seed) {
        return SchemaCompiler.DEFAULT.example(this, seed);
    }
}
