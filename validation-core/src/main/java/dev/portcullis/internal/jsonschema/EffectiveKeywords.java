package dev.portcullis.internal.jsonschema;

import dev.portcullis.internal.jsonschema.Dialect.Trait;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Restates the keywords of one schema as those of 2020-12, and leaves out those that have no effect in its dialect.
 * Each keeps the place where it was written.
 */
final class EffectiveKeywords {
    /** The keywords that can refuse a value in some draft, so that their author would want to hear if they don't. */
    private static final Set<String> CHECKS = Dialect.words("enum const allOf anyOf oneOf not if multipleOf minimum"
            + " maximum exclusiveMinimum exclusiveMaximum minLength maxLength pattern prefixItems items"
            + " additionalItems minItems maxItems uniqueItems contains minContains maxContains unevaluatedItems"
            + " properties patternProperties additionalProperties propertyNames unevaluatedProperties required"
            + " minProperties maxProperties dependencies dependentRequired dependentSchemas $dynamicRef $recursiveRef"
            + " divisibleBy disallow extends");

    private static final Set<String> OPENAPI_FLAGS = Dialect.words("nullable readOnly");
    private static final Map<String, String> RENAMED = Map.of("$recursiveRef", "$dynamicRef", "x-nullable", "nullable");

    private final Map<String, Part> keywords = new LinkedHashMap<>();
    private final Part schema;
    private final Dialect dialect;
    private final Oddities oddities;

    private EffectiveKeywords(Part schema, Oddities oddities) {
        this.schema = schema;
        this.dialect = schema.dialect();
        this.oddities = oddities;
    }

    static Map<String, Part> of(Part schema, Oddities oddities) {
        EffectiveKeywords effective = new EffectiveKeywords(schema, oddities);
        schema.writtenKeywords().forEach(effective::add);
        effective.restateItems();
        effective.restateBound("minimum", "exclusiveMinimum");
        effective.restateBound("maximum", "exclusiveMaximum");
        effective.dropDraft03Forms();
        effective.dropForeignDependencies();
        return effective.keywords;
    }

    private void add(String name, Part part) {
        if (!schema.heeds(name)) {
            doubtIgnored(name, part);
        } else if (part.value() == null && CHECKS.contains(name) && !name.equals("const") && isTolerant()) {
            oddities.add(part, "The keyword " + name + " is null, so it checks nothing.", "Give it a value.");
        } else {
            keywords.put(RENAMED.getOrDefault(name, name), part);
        }
    }

    private void doubtIgnored(String name, Part part) {
        boolean flag = dialect.has(Trait.OPENAPI) && OPENAPI_FLAGS.contains(name) && part.isTrue();
        boolean restated = name.equals("additionalItems") && schema.keywordValue("items") instanceof List;
        if (restated || (!flag && !CHECKS.contains(name))) {
            return;
        }
        if (dialect.has(name)) {
            oddities.add(
                    part,
                    "In " + dialect.name() + ", " + name + " has no effect beside $ref.",
                    "Put the $ref under allOf.");
        } else if (flag) {
            oddities.add(part, "There is no keyword " + name + " in " + dialect.name() + ".", nullRemedy());
        } else {
            oddities.add(
                    part,
                    "There is no keyword " + name + " in " + dialect.name() + ", so it is not checked.",
                    "Use a draft that has it, or remove it.");
        }
    }

    private String nullRemedy() {
        return dialect.has("x-nullable") ? "Write x-nullable." : "Add \"null\" to the type.";
    }

    private boolean isTolerant() {
        return dialect.has(Trait.TOLERANT);
    }

    /** A doubt if the dialect tolerates the forms of other drafts, and otherwise a mistake. */
    private void otherDraft(Part part, String problem, String remedy) {
        if (!isTolerant()) {
            throw part.mistake(problem, remedy);
        }
        oddities.add(part, problem, remedy);
    }

    private void restateItems() {
        Part items = keywords.get("items");
        keywords.remove("additionalItems");
        if (items == null || !(items.value() instanceof List)) {
            return;
        }
        if (keywords.containsKey("prefixItems")) {
            throw items.mistake("Beside prefixItems, items is one schema and not a list.", "Use prefixItems alone.");
        }
        if (!dialect.has(Trait.ITEMS_LIST)) {
            otherDraft(
                    items,
                    "In 2020-12, items is one schema and not a list.",
                    "Use prefixItems, or set $schema to http://json-schema.org/draft-07/schema#.");
        }
        keywords.put("prefixItems", keywords.remove("items"));
        Part rest = schema.child("additionalItems");
        if (rest != null && rest.value() != null) {
            keywords.put("items", rest);
        }
    }

    private void restateBound(String inclusive, String exclusive) {
        Part written = keywords.get(exclusive);
        if (written == null) {
            return;
        }
        if (!(written.value() instanceof Boolean)) {
            if (dialect.has(Trait.EXCLUSIVE_FLAGS)) {
                otherDraft(
                        written,
                        "In " + dialect.name() + ", " + exclusive + " is true or false; a number is from draft-06.",
                        "Write the bound under " + inclusive + ", and true here.");
            }
            return;
        }
        if (!dialect.has(Trait.EXCLUSIVE_FLAGS)) {
            otherDraft(
                    written,
                    "This must be a number; true and false are from draft-04.",
                    "Write the bound itself here.");
        }
        keywords.remove(exclusive);
        if (written.isTrue() && keywords.containsKey(inclusive)) {
            keywords.put(exclusive, keywords.remove(inclusive));
        } else if (written.isTrue()) {
            oddities.add(written, "There is no " + inclusive + " to exclude.", "Add one, or remove this.");
        }
    }

    /** {@link ObjectKeywords} reads a property's own {@code required: true} from the object that has the property. */
    private void dropDraft03Forms() {
        Part required = keywords.get("required");
        if (required != null && required.value() instanceof Boolean) {
            otherDraft(
                    required,
                    "This must be a list of names; true and false are from draft-03.",
                    "List the property in \"required\" of the object that has it.");
            keywords.remove("required");
        }
        Part type = keywords.get("type");
        if (type != null && "any".equals(type.value())) {
            otherDraft(type, "There is no type \"any\" since draft-03.", "Leave the keyword out.");
            keywords.remove("type");
        }
    }

    private void dropForeignDependencies() {
        Part dependencies = keywords.get("dependencies");
        if (dependencies != null && dialect.has(Trait.DEPENDENCIES_RETIRED) && !hasOldForm(dependencies.value())) {
            keywords.remove("dependencies");
            oddities.add(
                    dependencies,
                    "There is no keyword dependencies in " + dialect.name() + ", and this is not the one of draft-07.",
                    "Use dependentRequired or dependentSchemas.");
        }
    }

    private static boolean hasOldForm(@Nullable Object dependencies) {
        return dependencies instanceof Map<?, ?> map
                && map.values().stream()
                        .allMatch(each -> each instanceof Map
                                || each instanceof Boolean
                                || (each instanceof List<?> names
                                        && names.stream().allMatch(String.class::isInstance)));
    }
}
