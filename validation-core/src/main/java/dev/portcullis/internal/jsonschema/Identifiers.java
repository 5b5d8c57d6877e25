package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Finds the URIs, anchors and dialects that the schemas of a document declare. It looks wherever any draft keeps
 * schemas, since {@code $defs} is as common in draft-07 as {@code definitions} is in 2020-12.
 *
 * @param roots receives the schemas that have a URI
 * @param dialects gives the dialect that a {@code $schema} names
 */
record Identifiers(Names roots, Function<Part, Dialect> dialects) {
    /** The dynamic anchor that {@code $recursiveAnchor} stands for, which is the empty fragment of its resource. */
    private static final String RECURSIVE = "";

    private static final Set<String> HOLD_SCHEMAS = Dialect.words("additionalProperties propertyNames items prefixItems"
            + " additionalItems contains unevaluatedItems unevaluatedProperties allOf anyOf oneOf not if then else"
            + " contentSchema");
    private static final Set<String> NAME_SCHEMAS =
            Dialect.words("$defs definitions properties patternProperties dependentSchemas dependencies");

    /** Indexes a document whose root is in a resource of the assumed dialect, and returns that root. */
    Part index(Part root) {
        root.resource().document.resourcesByPointer.put("", root.resource());
        if (!OpenApiFile.isOne(root.value())) {
            return index(root, true);
        }
        Part described = in(new Resource(root.resource(), OpenApiFile.dialect(root), null), root);
        Part chosen = described.child("jsonSchemaDialect");
        Part file = chosen == null ? described : in(declaring(chosen, described.resource()), described);
        // Before 3.1, a component can have neither an $id nor a $schema.
        boolean mayDeclare = described.dialect().has("$id");
        OpenApiFile.components(file).values().forEach(component -> index(component, mayDeclare));
        return file;
    }

    private Part index(Part found, boolean outermost) {
        if (!(found.value() instanceof Map)) {
            return found;
        }
        Part schema = identified(found, outermost);
        Resource resource = schema.resource();
        if (schema.keywordValue("$anchor") instanceof String anchor) {
            resource.anchors.add(anchor, schema);
        }
        if (schema.keywordValue("$dynamicAnchor") instanceof String anchor) {
            resource.anchors.add(anchor, schema);
            resource.dynamicAnchors.add(anchor, schema);
        }
        if (Boolean.TRUE.equals(schema.keywordValue("$recursiveAnchor")) && resource.pointer.equals(schema.pointer())) {
            resource.dynamicAnchors.add(RECURSIVE, schema);
        }
        schema.members().forEach((keyword, part) -> {
            if (NAME_SCHEMAS.contains(keyword) && part.value() instanceof Map) {
                part.members().values().forEach(each -> index(each, false));
            } else if (HOLD_SCHEMAS.contains(keyword)) {
                (part.value() instanceof List ? part.items() : List.of(part)).forEach(each -> index(each, false));
            }
        });
        return schema;
    }

    /** The schema as part of its own resource, if it starts one. */
    private Part identified(Part schema, boolean outermost) {
        Resource outer = schema.resource();
        boolean top = schema.pointer().isEmpty();
        Part meta = schema.child("$schema");
        boolean declares = meta != null && (outermost || schema.child("$id") != null || idOf(schema, outer) != null);
        Resource read = meta != null && declares ? declaring(meta, outer) : outer;
        String id = idOf(schema, read);
        Address address = id == null ? outer.id : outer.id.resolve(id);
        Part identified = schema;
        if (id != null && (top || !address.document().equals(outer.id.document()))) {
            Resource own = new Resource(outer.document, address, read.dialect, schema.pointer());
            identified = in(new Resource(own, read.dialect, read.unreadable), schema);
            roots.add(address.document(), identified);
        } else if (outermost && declares) {
            identified = in(read, schema);
        }
        if (id != null && !address.fragment().isEmpty()) {
            identified.resource().anchors.addIfAbsent(Address.decode(address.fragment()), identified);
        }
        return identified;
    }

    /** A {@code $ref} hides the identifier beside it, but not that of a whole document, by which others know it. */
    private static @Nullable String idOf(Part schema, Resource read) {
        String keyword = read.dialect.has("id") ? "id" : "$id";
        Part id = read.dialect.has(keyword) ? schema.child(keyword) : null;
        boolean hidden = read.dialect.has(Dialect.Trait.REF_HIDES_SIBLINGS)
                && schema.child("$ref") != null
                && !schema.pointer().isEmpty();
        return !hidden && id != null && id.value() instanceof String text ? text : null;
    }

    private Resource declaring(Part meta, Resource outer) {
        try {
            Dialect dialect = dialects.apply(meta);
            if (MetaSchemas.isStandard(outer.document.origin)) {
                // Its defaults would be filled into the schema that is checked, and "not": true changes that schema.
                return new Resource(outer, dialect.without("default"), null);
            }
            return new Resource(outer, outer.dialect.has(Dialect.Trait.OPENAPI) ? dialect.inOpenApi() : dialect, null);
        } catch (SchemaException unreadable) {
            return new Resource(outer, outer.dialect, unreadable);
        }
    }

    private static Part in(Resource resource, Part schema) {
        resource.document.resourcesByPointer.put(schema.pointer(), resource);
        return new Part(schema.value(), resource, schema.pointer());
    }
}
