package dev.portcullis.spring.internal.openapi;

import dev.portcullis.internal.export.Fragment;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Lists the subtypes of a hierarchy as alternatives, which Swagger UI, generators and OpenAPI 3.0 understand. */
final class Variants {
    private Variants() {}

    /** Rewrites a chain of if/else on one property, if its last else takes only values that were already tested. */
    static Fragment listed(Fragment schema) {
        List<?> tags = schema.schema("if").list("required");
        if (tags.size() != 1 || schema.has("oneOf") || schema.has("anyOf")) {
            return schema;
        }
        String tag = tags.get(0).toString();
        Set<Object> tested = new HashSet<>();
        List<Fragment> variants = new ArrayList<>();
        Fragment link = schema.keeping(Set.of("if", "then", "else")::contains);
        for (; link.has("if"); link = link.schema("else")) {
            List<?> values = valuesOf(tag, link.schema("if"));
            if (values.isEmpty()
                    || !Collections.disjoint(tested, values)
                    || !link.without("if", "then", "else").isTrue()) {
                return schema;
            }
            tested.addAll(values);
            variants.add(link.schema("if").and(link.schema("then")));
        }
        List<?> known = valuesOf(tag, link);
        if (known.isEmpty() || !tested.containsAll(known)) {
            return schema;
        }
        // What is no object, such as null, passes every test, so it is not exactly one variant.
        return schema.without("if", "then", "else")
                .with(schema.types().equals(List.of("object")) ? "oneOf" : "anyOf", variants);
    }

    /** The values that a schema allows for the tag; none unless that is all it says. */
    private static List<?> valuesOf(String tag, Fragment schema) {
        var properties = schema.schemasByName("properties");
        Fragment allowed = properties.getOrDefault(tag, Fragment.TRUE);
        if (properties.size() != 1
                || allowed.keywords().size() != 1
                || !schema.list("required").equals(List.of(tag))
                || schema.keywords().size() != 2) {
            return List.of();
        }
        return allowed.get("const") instanceof String value ? List.of(value) : allowed.list("enum");
    }
}
