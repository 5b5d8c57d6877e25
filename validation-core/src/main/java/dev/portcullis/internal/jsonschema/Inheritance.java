package dev.portcullis.internal.jsonschema;

import dev.portcullis.SchemaException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers what OpenAPI asks across {@code $ref} and {@code allOf}, without building anything. It passes over mistakes,
 * since it also looks at schemas that are not needed; those that are needed report theirs when they are built.
 */
final class Inheritance {
    private final Map<String, List<Part>> lineages = new HashMap<>();
    private final Map<String, Set<String>> readOnly = new HashMap<>();
    private final Registry registry;

    Inheritance(Registry registry) {
        this.registry = registry;
    }

    /** A schema, and then all those that it includes. */
    List<Part> lineage(Part schema) {
        return lineages.computeIfAbsent(schema.location(), location -> {
            List<Part> all = new ArrayList<>(List.of(schema));
            Set<String> seen = new HashSet<>(Set.of(location));
            for (int i = 0; i < all.size(); i++) {
                Stream.concat(Stream.ofNullable(target(all.get(i))), listed(all.get(i), "allOf").stream())
                        .filter(included -> seen.add(included.location()))
                        .forEach(all::add);
            }
            return all;
        });
    }

    boolean includes(Part schema, Part other) {
        return lineage(schema).stream().anyMatch(other::isAt);
    }

    /** What a schema's {@code $ref} leads to, or null. */
    @Nullable
    Part target(Part schema) {
        Part reference = schema.keyword("$ref");
        try {
            return reference == null ? null : registry.target(reference);
        } catch (SchemaException reportedIfBuilt) {
            return null;
        }
    }

    /** A schema, and those that it stands for by {@code $ref} alone. */
    List<Part> aliases(Part schema) {
        List<Part> aliases = new ArrayList<>();
        Set<String> seen = new HashSet<>();
        for (Part each = schema; each != null && seen.add(each.location()); each = target(each)) {
            aliases.add(each);
        }
        return aliases;
    }

    static List<Part> listed(Part schema, String keyword) {
        Part list = schema.keyword(keyword);
        return list != null && list.value() instanceof List ? list.items() : List.of();
    }

    /** The properties that are read-only in a schema, in any that it includes, or in all the branches of a choice. */
    Set<String> readOnlyProperties(Part schema) {
        Set<String> names = new HashSet<>(markedReadOnly(schema));
        for (Part each : lineage(schema)) {
            for (String keyword : List.of("oneOf", "anyOf")) {
                listed(each, keyword).stream()
                        .map(this::markedReadOnly)
                        .reduce((some, others) ->
                                some.stream().filter(others::contains).collect(Collectors.toSet()))
                        .ifPresent(names::addAll);
            }
        }
        return names;
    }

    private Set<String> markedReadOnly(Part schema) {
        return readOnly.computeIfAbsent(
                schema.location(),
                location -> properties(schema)
                        .filter(property ->
                                lineage(property.getValue()).stream().anyMatch(Inheritance::isReadOnly))
                        .map(Map.Entry::getKey)
                        .collect(Collectors.toSet()));
    }

    private static boolean isReadOnly(Part schema) {
        Part flag = schema.keyword("readOnly");
        return flag != null && flag.value() != null && schema.dialect().has(Dialect.Trait.OPENAPI) && flag.flag();
    }

    /** The values that {@code const} and {@code enum} leave for a property, or null if they don't restrict it. */
    @Nullable
    List<Object> constants(Part schema, String name) {
        List<Object> left = null;
        for (Part each : properties(schema)
                .filter(property -> property.getKey().equals(name))
                .flatMap(property -> lineage(property.getValue()).stream())
                .toList()) {
            Object constant = each.keywordValue("const");
            if ((constant != null ? List.of(constant) : each.keywordValue("enum")) instanceof List<?> values) {
                left = left == null ? new ArrayList<>(values) : left;
                left.removeIf(value -> value == null || !values.contains(value));
            }
        }
        return left;
    }

    private Stream<Map.Entry<String, Part>> properties(Part schema) {
        return lineage(schema).stream()
                .flatMap(each -> Stream.ofNullable(each.keyword("properties")))
                .filter(properties -> properties.value() instanceof Map)
                .flatMap(properties -> properties.members().entrySet().stream());
    }
}
