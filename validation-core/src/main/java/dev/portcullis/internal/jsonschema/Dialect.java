package dev.portcullis.internal.jsonschema;

import dev.portcullis.JsonSchemaOptions.Draft;
import java.util.HashSet;
import java.util.Set;

/**
 * The keywords that mean something in one schema resource, and how they are read. Each dialect is written as its
 * difference from an earlier one. {@link EffectiveKeywords} restates a schema of any of them in the terms of 2020-12.
 *
 * @param name how messages call it
 */
record Dialect(String name, Set<String> keywords, Set<Trait> traits) {
    /** A difference that the list of keywords does not show. */
    enum Trait {
        /** A schema with {@code $ref} is only that reference. */
        REF_HIDES_SIBLINGS,
        /** {@code exclusiveMinimum} and {@code exclusiveMaximum} are flags on the bound beside them. */
        EXCLUSIVE_FLAGS,
        /** A list under {@code items} describes the first items, and {@code additionalItems} the rest. */
        ITEMS_LIST,
        /** {@code unevaluatedItems} also applies to the items that {@code contains} matched. */
        CONTAINS_EVALUATES_NOTHING,
        /** {@code dependencies} has been replaced, and counts only where it has its old form. */
        DEPENDENCIES_RETIRED,
        /** A keyword in the form of another draft, and a fault in an unused definition, are doubts and no mistakes. */
        TOLERANT,
        /** Formats are checked whatever the options say. */
        ASSERTS_FORMATS,
        /** The schema describes a request, so {@code readOnly} is enforced, and OpenAPI's formats are known. */
        OPENAPI
    }

    static final Dialect DRAFT_04 = new Dialect("draft-04", Set.of(), Set.of())
            .with("id $ref definitions title description default format type enum allOf anyOf oneOf not")
            .with("multipleOf minimum maximum exclusiveMinimum exclusiveMaximum minLength maxLength pattern")
            .with("items additionalItems minItems maxItems uniqueItems")
            .with("properties patternProperties additionalProperties required dependencies minProperties maxProperties")
            .with(Trait.REF_HIDES_SIBLINGS, Trait.EXCLUSIVE_FLAGS, Trait.ITEMS_LIST, Trait.TOLERANT);

    static final Dialect DRAFT_06 = DRAFT_04.named("draft-06")
            .with("$id const contains propertyNames examples")
            .without("id")
            .without(Trait.EXCLUSIVE_FLAGS);

    static final Dialect DRAFT_07 =
            DRAFT_06.named("draft-07").with("if then else readOnly writeOnly contentMediaType contentEncoding");

    static final Dialect DRAFT_2019_09 = DRAFT_07.named("draft 2019-09")
            .with("$anchor $defs $recursiveAnchor $recursiveRef deprecated minContains maxContains")
            .with("dependentRequired dependentSchemas unevaluatedItems unevaluatedProperties")
            .without("definitions")
            .with(Trait.CONTAINS_EVALUATES_NOTHING, Trait.DEPENDENCIES_RETIRED)
            .without(Trait.REF_HIDES_SIBLINGS);

    /** It is not tolerant: a schema that names no draft is read as this one, so an older form means a wrong draft. */
    static final Dialect DRAFT_2020_12 = DRAFT_2019_09
            .named("draft 2020-12")
            .with("$dynamicAnchor $dynamicRef prefixItems")
            .without("$recursiveAnchor $recursiveRef additionalItems")
            .without(Trait.ITEMS_LIST, Trait.CONTAINS_EVALUATES_NOTHING, Trait.TOLERANT);

    /** {@code json-schema.org/schema} has stood for each draft in turn. */
    static final Dialect UNVERSIONED = DRAFT_2020_12.with(Trait.TOLERANT);

    static final Dialect SWAGGER_2 =
            DRAFT_04.inOpenApi().named("Swagger 2.0").with("x-nullable").without("id");

    static final Dialect OPENAPI_3_0 = DRAFT_04.inOpenApi()
            .named("OpenAPI 3.0")
            .with("nullable writeOnly deprecated")
            .without("id");

    static final Dialect OPENAPI_3_1 = DRAFT_2020_12.inOpenApi().named("OpenAPI 3.1");

    static Dialect of(Draft draft) {
        return switch (draft) {
            case DRAFT_04 -> DRAFT_04;
            case DRAFT_06 -> DRAFT_06;
            case DRAFT_07 -> DRAFT_07;
            case DRAFT_2019_09 -> DRAFT_2019_09;
            case DRAFT_2020_12 -> DRAFT_2020_12;
        };
    }

    static Set<String> words(String spaced) {
        return Set.of(spaced.split(" "));
    }

    boolean has(String keyword) {
        return keywords.contains(keyword);
    }

    boolean has(Trait trait) {
        return traits.contains(trait);
    }

    /** This dialect with what OpenAPI adds to any. */
    Dialect inOpenApi() {
        return with("discriminator readOnly example").with(Trait.OPENAPI, Trait.TOLERANT);
    }

    Dialect named(String other) {
        return new Dialect(other, keywords, traits);
    }

    private Dialect with(String spaced) {
        return new Dialect(name, union(keywords, words(spaced)), traits);
    }

    Dialect with(Trait... added) {
        return new Dialect(name, keywords, union(traits, Set.of(added)));
    }

    Dialect without(String spaced) {
        return new Dialect(name, difference(keywords, words(spaced)), traits);
    }

    private Dialect without(Trait... removed) {
        return new Dialect(name, keywords, difference(traits, Set.of(removed)));
    }

    private static <T> Set<T> union(Set<T> some, Set<T> added) {
        Set<T> all = new HashSet<>(some);
        all.addAll(added);
        return Set.copyOf(all);
    }

    private static <T> Set<T> difference(Set<T> some, Set<T> removed) {
        Set<T> rest = new HashSet<>(some);
        rest.removeAll(removed);
        return Set.copyOf(rest);
    }
}
