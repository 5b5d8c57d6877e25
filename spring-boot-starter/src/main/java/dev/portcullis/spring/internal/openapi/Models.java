package dev.portcullis.spring.internal.openapi;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.ObjectMapper;
import dev.portcullis.internal.export.Fragment;
import io.swagger.v3.core.util.Json;
import io.swagger.v3.core.util.Json31;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Converts between schemas as data and swagger's model of them, for OpenAPI 3.1 or 3.0. */
record Models(boolean version31) {
    /** What 3.0 lacks is kept under extensions of the same name. */
    private static final Set<String> ONLY_IN_31 = Set.of(
            "if",
            "then",
            "else",
            "prefixItems",
            "contains",
            "minContains",
            "maxContains",
            "propertyNames",
            "patternProperties",
            "unevaluatedItems",
            "unevaluatedProperties",
            "contentEncoding",
            "contentMediaType",
            "examples");

    Fragment data(@Nullable Schema<?> model) {
        return model == null ? Fragment.TRUE : Fragment.read(mapper().convertValue(model, Map.class));
    }

    Schema<?> model(Fragment schema) {
        if (version31) {
            return mapper().convertValue(schema.plain(), Schema.class);
        }
        return model30(schema.everywhere(Models::forVersion30));
    }

    /**
     * Swagger's reader for 3.0 takes a schema without a type for an object, and converts values to the Java class of
     * their format or fails. So it is given one level at a time, without the type.
     */
    private Schema<?> model30(Fragment schema) {
        Fragment flat = schema.without("type", "format", "properties", "items", "not", "allOf", "anyOf", "oneOf");
        boolean open = !schema.schema("additionalProperties").isFalse();
        Schema<?> model =
                mapper().convertValue((open ? flat.without("additionalProperties") : flat).plain(), Schema.class);
        model.setType(schema.has("type") ? String.valueOf(schema.list("type").get(0)) : null);
        model.setFormat(schema.get("format") instanceof String format ? format : null);
        schema.schemasByName("properties").forEach((name, member) -> model.addProperty(name, model30(member)));
        schema.schemas("allOf").forEach(part -> model.addAllOfItem(model30(part)));
        schema.schemas("anyOf").forEach(part -> model.addAnyOfItem(model30(part)));
        schema.schemas("oneOf").forEach(part -> model.addOneOfItem(model30(part)));
        if (schema.has("items")) {
            model.setItems(model30(schema.schema("items")));
        }
        if (schema.has("not")) {
            model.setNot(model30(schema.schema("not")));
        }
        if (open && schema.has("additionalProperties")) {
            model.setAdditionalProperties(model30(schema.schema("additionalProperties")));
        }
        return model;
    }

    private ObjectMapper mapper() {
        return version31 ? Json31.mapper() : Json.mapper();
    }

    private static Fragment forVersion30(Fragment schema) {
        // Without the keywords that they depend on, these would be stricter than they were.
        Fragment older = schema.has("patternProperties") ? schema.without("additionalProperties") : schema;
        older = schema.has("prefixItems") ? older.without("items") : older;
        for (String keyword : schema.keywords().keySet()) {
            if (ONLY_IN_31.contains(keyword)) {
                older = older.without(keyword)
                        .with("x-" + keyword, requireNonNull(schema.plain().get(keyword)));
            }
        }
        if (older.get("const") != null) {
            older = older.without("const").with("enum", List.of(requireNonNull(older.get("const"))));
        }
        if (older.get("$ref") instanceof String reference && older.keywords().size() > 1) {
            older = older.without("$ref")
                    .and(Fragment.TRUE.with("allOf", List.of(Fragment.TRUE.with("$ref", reference))));
        }
        return withOneType(exclusive(exclusive(older, "minimum", "exclusiveMinimum"), "maximum", "exclusiveMaximum"));
    }

    /** An open bound is a flag on the closed one. Of two bounds the tighter stays. */
    private static Fragment exclusive(Fragment schema, String closed, String open) {
        if (!(schema.get(open) instanceof Number bound)) {
            return schema;
        }
        Fragment tighter = schema.keeping(closed::equals).and(Fragment.TRUE.with(closed, bound));
        return bound.equals(tighter.get(closed)) ? schema.with(closed, bound).with(open, true) : schema.without(open);
    }

    private static Fragment withOneType(Fragment schema) {
        if (schema.list("type").equals(List.of("null"))) {
            return schema.without("type").with("nullable", true).with("enum", Collections.singletonList(null));
        }
        List<?> types = schema.list("type").stream()
                .filter(type -> !"null".equals(type))
                .toList();
        Fragment typed = schema.list("type").contains("null") ? schema.with("nullable", true) : schema;
        if (types.size() != 1) {
            return typed.without("type");
        }
        boolean bareArray = types.contains("array") && !schema.has("items");
        return (bareArray ? typed.with("items", Fragment.TRUE) : typed).with("type", types);
    }
}
