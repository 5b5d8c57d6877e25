package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.jsonschema.Discriminator.Choice;
import dev.portcullis.internal.jsonschema.Discriminator.Tag;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the discriminator of a schema, and works out which tag stands for which schema. */
final class Discriminators {
    private static final String KEYWORD = "discriminator";

    private final Map<String, Optional<Discriminator>> known = new HashMap<>();
    /** For the location of each parent, the locations of the schemas that its tags stand for. */
    private final Map<String, Set<String>> subtypeLocations = new HashMap<>();
    /** For the location of each parent, its tags by {@link #byAncestor}. */
    private final Map<String, Map<String, List<Tag>>> tagsOfSubtypes = new HashMap<>();

    private final Components components;
    private final Inheritance inheritance;

    Discriminators(Registry registry, Inheritance inheritance) {
        this.components = new Components(registry, inheritance);
        this.inheritance = inheritance;
    }

    /** The discriminator that chooses for a schema, or null if it has none or there is nothing to choose from. */
    @Nullable
    Discriminator of(Part schema) {
        if (!known.containsKey(schema.location())) {
            // A choice may be among its own branches.
            known.put(schema.location(), Optional.empty());
            known.put(schema.location(), Optional.ofNullable(read(schema)));
        }
        return known.getOrDefault(schema.location(), Optional.empty()).orElse(null);
    }

    /** The parents of which a schema is a subtype. Whoever asks for the subtype has made their choice. */
    Set<String> decidedBy(Part schema) {
        return inheritance.lineage(schema).stream()
                .filter(parent -> !parent.isAt(schema) && isSubtype(schema, parent))
                .map(Part::location)
                .collect(Collectors.toSet());
    }

    /** The properties by which a schema, or any that it includes, chooses. */
    Set<String> tagProperties(Part schema) {
        return inheritance.lineage(schema).stream()
                .flatMap(each -> Stream.ofNullable(of(each)))
                .map(Discriminator::property)
                .collect(Collectors.toSet());
    }

    private Stream<Part> parents(Part schema) {
        return inheritance.lineage(schema).stream().filter(each -> each.keywordValue(KEYWORD) != null);
    }

    private boolean isSubtype(Part schema, Part parent) {
        Discriminator discriminator = of(parent);
        return discriminator != null
                && subtypeLocations
                        .computeIfAbsent(parent.location(), location -> locations(discriminator.tags()))
                        .contains(schema.location());
    }

    private Set<String> locations(Collection<Tag> tags) {
        return tags.stream()
                .flatMap(tag -> tag.schemas().stream())
                .flatMap(schema -> inheritance.aliases(schema).stream())
                .map(Part::location)
                .collect(Collectors.toSet());
    }

    private @Nullable Discriminator read(Part schema) {
        Choice choice = choice(schema);
        Part owner = schema.keywordValue(KEYWORD) != null ? schema : sharedParent(schema, choice);
        Part keyword = owner == null ? null : owner.keyword(KEYWORD);
        if (owner == null || keyword == null) {
            return choice == null ? inherited(schema) : null;
        }
        String property = property(keyword);
        Map<Object, Tag> tags = new LinkedHashMap<>();
        List<Part> candidates = choice == null ? subtypes(schema) : choice.branches();
        mapping(keyword).forEach((value, target) -> {
            Part branch = choice == null ? target : branchFor(target, candidates);
            if (branch != null || owner.isAt(schema)) {
                addMapped(tags, value, branch == null ? target : branch, schema);
            }
        });
        addImplicit(tags, candidates, property);
        if (tags.isEmpty()) {
            return null;
        }
        if (choice == null) {
            components.name(schema).ifPresent(name -> tags.putIfAbsent(name, new Tag(name, List.of(), false)));
        }
        Set<String> decides = new HashSet<>(Set.of(schema.location()));
        tags.values().stream()
                .flatMap(tag -> tag.schemas().stream())
                .flatMap(this::parents)
                .filter(parent -> choice(parent) == null && property.equals(propertyOf(parent)))
                .forEach(parent -> decides.add(parent.location()));
        return new Discriminator(
                property, choice, List.copyOf(tags.values()), fallback(keyword, schema, choice), decides);
    }

    private @Nullable List<Part> fallback(Part keyword, Part schema, @Nullable Choice choice) {
        Part written = keyword.child("defaultMapping");
        if (written == null) {
            return null;
        }
        Part target = components.mapped(written);
        Part branch = choice == null ? null : branchFor(target, choice.branches());
        return target.isAt(schema) ? List.of() : List.of(branch == null ? target : branch);
    }

    /** A subtype chooses among its own subtypes by its parent's tags, and takes any other tag for itself. */
    private @Nullable Discriminator inherited(Part schema) {
        for (Part parent : parents(schema).filter(each -> choice(each) == null).toList()) {
            Discriminator whole = of(parent);
            if (whole == null || inheritance.target(schema) != null || !isSubtype(schema, parent)) {
                continue;
            }
            List<Tag> tags = tagsOfSubtypes
                    .computeIfAbsent(parent.location(), location -> byAncestor(whole.tags()))
                    .getOrDefault(schema.location(), List.of());
            if (!tags.isEmpty()) {
                Set<String> decides = new HashSet<>(whole.decides());
                decides.add(schema.location());
                return new Discriminator(whole.property(), null, tags, List.of(), decides);
            }
        }
        return null;
    }

    /** Files each tag under the location of every schema that its own schema builds on. */
    private Map<String, List<Tag>> byAncestor(List<Tag> tags) {
        Map<String, List<Tag>> below = new HashMap<>();
        for (Tag tag : tags) {
            tag.schemas().stream()
                    .flatMap(each -> inheritance.lineage(each).stream().filter(other -> isSubtypeByName(each, other)))
                    .map(Part::location)
                    .distinct()
                    .forEach(location -> below.computeIfAbsent(location, key -> new ArrayList<>())
                            .add(tag));
        }
        return below;
    }

    private static @Nullable Choice choice(Part schema) {
        return Stream.of("oneOf", "anyOf")
                .map(keyword -> new Choice(keyword, Inheritance.listed(schema, keyword)))
                .filter(choice -> !choice.branches().isEmpty())
                .findFirst()
                .orElse(null);
    }

    /** Generators list the subtypes under a bare {@code oneOf}, and leave the discriminator on their parent. */
    private @Nullable Part sharedParent(Part schema, @Nullable Choice choice) {
        if (choice == null || !schema.heeds(KEYWORD)) {
            return null;
        }
        return parents(choice.branches().get(0))
                .filter(parent -> choice.branches().stream()
                        .allMatch(
                                branch -> components.name(branch).isPresent() && inheritance.includes(branch, parent)))
                .filter(parent -> choice.branches().stream().anyMatch(branch -> isSubtypeByName(branch, parent)))
                .findFirst()
                .orElse(null);
    }

    private boolean isSubtypeByName(Part schema, Part parent) {
        return inheritance.includes(schema, parent)
                && inheritance.aliases(schema).stream().noneMatch(parent::isAt);
    }

    /** Swagger 2.0 gives the name alone. */
    private static String property(Part keyword) {
        Part name =
                keyword.value() instanceof String ? keyword : keyword.members().get("propertyName");
        if (name == null) {
            throw keyword.mistake("The discriminator names no property.", "Add propertyName.");
        }
        return name.text();
    }

    private static @Nullable String propertyOf(Part schema) {
        Part keyword = schema.keyword(KEYWORD);
        return keyword == null ? null : property(keyword);
    }

    private Map<String, Part> mapping(Part keyword) {
        Map<String, Part> targets = new LinkedHashMap<>();
        Part mapping = keyword.child("mapping");
        if (mapping != null && mapping.value() != null) {
            mapping.members().forEach((value, target) -> targets.put(value, components.mapped(target)));
        }
        return targets;
    }

    private List<Part> subtypes(Part parent) {
        return components.seenFrom(parent).stream()
                .filter(component -> isSubtypeByName(component, parent) && !onlyAllowsNull(component))
                .toList();
    }

    /** In OpenAPI 3.0, {@code allOf} around one reference is the way to make it nullable, and no subtype. */
    private static boolean onlyAllowsNull(Part schema) {
        return Inheritance.listed(schema, "allOf").size() == 1
                && schema.keyword("properties") == null
                && schema.keyword("required") == null
                && Stream.of("nullable", "x-nullable").map(schema::keywordValue).anyMatch(Boolean.TRUE::equals);
    }

    /** The branch that is the target of a mapping, or else the only one that builds on it. */
    private @Nullable Part branchFor(Part target, List<Part> branches) {
        List<Part> aliases = inheritance.aliases(target);
        Part meant = aliases.get(aliases.size() - 1);
        List<Part> including = branches.stream()
                .filter(branch -> inheritance.includes(branch, meant))
                .toList();
        return including.stream()
                .filter(branch -> !isSubtypeByName(branch, meant))
                .findFirst()
                .orElse(
                        including.size() == 1
                                        && components.name(including.get(0)).isEmpty()
                                ? including.get(0)
                                : null);
    }

    /** The keys of a mapping are text even where the property is a number or a boolean. */
    private static void addMapped(Map<Object, Tag> tags, String value, Part target, Part schema) {
        List<Part> schemas = target.isAt(schema) ? List.of() : List.of(target);
        tags.put(value, new Tag(value, schemas, true));
        if (value.matches("true|false|0|-?[1-9]\\d{0,17}")) {
            Object typed = Character.isLetter(value.charAt(0)) ? Boolean.valueOf(value) : Long.valueOf(value);
            tags.put(typed, new Tag(typed, schemas, false));
        }
    }

    private void addImplicit(Map<Object, Tag> tags, List<Part> candidates, String property) {
        Set<String> mapped = locations(tags.values());
        Map<Object, List<Part>> claims = new LinkedHashMap<>();
        for (Part candidate : candidates) {
            List<Object> allowed = inheritance.constants(candidate, property);
            List<Object> names = components.name(candidate).stream()
                    .filter(name -> allowed == null || allowed.contains(name))
                    .<Object>map(name -> name)
                    .toList();
            if (inheritance.aliases(candidate).stream().anyMatch(each -> mapped.contains(each.location()))) {
                names.forEach(name -> tags.putIfAbsent(name, new Tag(name, List.of(candidate), false)));
                continue;
            }
            List<Object> nested = nestedTags(candidate, property);
            List<Object> values = !nested.isEmpty() ? nested : names.isEmpty() && allowed != null ? allowed : names;
            values.forEach(value ->
                    claims.computeIfAbsent(value, key -> new ArrayList<>()).add(candidate));
        }
        claims.forEach((value, schemas) -> tags.putIfAbsent(value, new Tag(value, schemas, true)));
    }

    /** The tags of a branch that is itself a choice by the same property. */
    private List<Object> nestedTags(Part branch, String property) {
        return inheritance.aliases(branch).stream()
                .filter(each -> choice(each) != null)
                .flatMap(each -> Stream.ofNullable(of(each)))
                .filter(inner -> inner.property().equals(property))
                .flatMap(inner -> inner.tags().stream())
                .filter(Tag::listed)
                .map(Tag::value)
                .toList();
    }
}
