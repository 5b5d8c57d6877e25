package dev.portcullis.spring.internal.openapi;

import dev.portcullis.internal.export.Fragment;
import io.swagger.v3.oas.models.Components;
import io.swagger.v3.oas.models.media.Schema;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Adds to a description what springdoc knows of the same value: descriptions, examples and other constraints. */
record Overlay(Models models, Components components) {
    /** The description has these right for the application's own mapper, which springdoc does not ask. */
    private static final Set<String> STRUCTURE = Set.of(
            "$ref",
            "properties",
            "items",
            "additionalProperties",
            "required",
            "allOf",
            "anyOf",
            "oneOf",
            "discriminator",
            "nullable");

    /** Where both sides have one of these, both hold. */
    private static final Pattern LIMIT = Pattern.compile("(min|max|exclusive).*|pattern|multipleOf");

    /** The bounds that an integer's format already says. */
    private static final Set<String> IMPLIED = Set.of(
            "int32 minimum " + Integer.MIN_VALUE,
            "int32 maximum " + Integer.MAX_VALUE,
            "int64 minimum " + Long.MIN_VALUE,
            "int64 maximum " + Long.MAX_VALUE);

    Schema<?> over(Fragment ours, @Nullable Schema<?> theirs) {
        return models.model(merged(ours, models.data(theirs)));
    }

    Fragment merged(Fragment ours, Fragment written) {
        if (ours.isFalse()) {
            return ours;
        }
        if (ours.isTrue()) {
            return written;
        }
        Fragment theirs = resolved(written);
        Fragment both = ours;
        boolean sameType = !Collections.disjoint(ours.types(), theirs.types());
        for (Map.Entry<String, Object> keyword : theirs.keywords().entrySet()) {
            String name = keyword.getKey();
            boolean note = name.equals("description") || name.equals("title") || name.equals("deprecated");
            boolean typed = name.equals("type") && (ours.types().size() > 2 && !ours.has("anyOf"));
            if (typed ? sameType : !ours.has(name) && !STRUCTURE.contains(name) && (sameType || note)) {
                both = both.with(name, keyword.getValue());
            } else if (sameType && LIMIT.matcher(name).matches()) {
                both = both.and(theirs.keeping(name::equals));
            }
        }
        for (String keyword : List.of("items", "additionalProperties")) {
            both = ours.has(keyword) ? both.with(keyword, merged(ours.schema(keyword), theirs.schema(keyword))) : both;
        }
        return ours.has("properties") ? withProperties(both, theirs) : withoutImplied(both);
    }

    private static Fragment withoutImplied(Fragment schema) {
        if ("binary".equals(schema.get("format"))) {
            // A file is not text, and its Java class is nothing that a client can meet.
            return schema.without("pattern", "minLength", "maxLength")
                    .withoutRules(rule -> rule.equals("instance_of") || rule.startsWith("instance_of:"));
        }
        return schema.keeping(keyword -> !(schema.get(keyword) instanceof Number bound
                && IMPLIED.contains(schema.get("format") + " " + keyword + " " + bound)));
    }

    private Fragment withProperties(Fragment ours, Fragment theirs) {
        Map<String, Fragment> properties = ours.schemasByName("properties");
        Set<Object> required = new LinkedHashSet<>(ours.list("required"));
        Map<String, String> bySpelling = new HashMap<>();
        properties.keySet().forEach(name -> bySpelling.putIfAbsent(letters(name), name));
        theirs.schemasByName("properties").forEach((theirName, schema) -> {
            String name = properties.containsKey(theirName) ? theirName : bySpelling.get(letters(theirName));
            if (name != null) {
                properties.merge(name, schema, this::merged);
                if (theirs.list("required").contains(theirName)) {
                    required.add(name);
                }
            }
        });
        Fragment both = ours.with("properties", properties);
        return required.isEmpty() ? both : both.with("required", List.copyOf(required));
    }

    private static String letters(String name) {
        return name.replaceAll("[-_.]", "").toLowerCase(Locale.ROOT);
    }

    /** The component that a schema refers to, with its name for a title. */
    private Fragment resolved(Fragment schema) {
        if (!(schema.get("$ref") instanceof String reference) || components.getSchemas() == null) {
            return schema;
        }
        String name = reference.substring(reference.lastIndexOf('/') + 1);
        return Fragment.TRUE
                .with("title", name)
                .and(models.data(components.getSchemas().get(name)))
                .and(schema.without("$ref"));
    }
}
