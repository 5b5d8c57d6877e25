package dev.portcullis.internal.export;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes "both of these schemas" as one where the keywords allow it, and with {@code allOf} where they do not. */
final class Conjunction {
    private static final List<String> MEMBERS = List.of("properties", "patternProperties", "additionalProperties");
    private static final List<String> ITEMS = List.of("prefixItems", "items");
    private static final List<String> CONDITIONAL = List.of("if", "then", "else");
    /** Keywords whose meaning depends on the others of their group. */
    private static final List<List<String>> GROUPS =
            List.of(MEMBERS, ITEMS, CONDITIONAL, List.of("contains", "minContains", "maxContains"));

    private static final Set<String> ANNOTATIONS = Set.of(
            "title",
            "description",
            "default",
            "examples",
            "deprecated",
            "readOnly",
            "writeOnly",
            "contentMediaType",
            "contentEncoding");
    private static final Set<String> LOWER_BOUNDS =
            Set.of("minimum", "exclusiveMinimum", "minLength", "minItems", "minProperties");
    private static final Set<String> UPPER_BOUNDS =
            Set.of("maximum", "exclusiveMaximum", "maxLength", "maxItems", "maxProperties");

    private Conjunction() {}

    static Fragment of(Fragment first, Fragment second) {
        if (first.isTrue() || second.isTrue()) {
            return first.isTrue() ? second : first;
        }
        if (first.isFalse() || second.isFalse()) {
            return nothing(first, second);
        }
        Fragment both = apart(first, second);
        Fragment rest = apart(second, first);
        while (!rest.isTrue()) {
            String keyword = rest.keywords().keySet().iterator().next();
            List<String> group = GROUPS.stream()
                    .filter(each -> each.contains(keyword))
                    .findFirst()
                    .orElse(List.of(keyword));
            both = add(both, rest.keeping(group::contains), group);
            rest = rest.keeping(other -> !group.contains(other));
        }
        return both.types().isEmpty() ? nothing(first, second) : both;
    }

    /** The rules left unsaid may also be about a value that is absent, so they stay. */
    private static Fragment nothing(Fragment first, Fragment second) {
        List<String> rules = Stream.concat(first.unsaid().stream(), second.unsaid().stream())
                .distinct()
                .toList();
        return rules.isEmpty() ? Fragment.FALSE : Fragment.FALSE.with(Fragment.RULES, rules);
    }

    /** The {@code unevaluated} keywords would see what their new neighbours evaluate. */
    private static Fragment apart(Fragment schema, Fragment neighbours) {
        boolean watches = schema.has("unevaluatedItems") || schema.has("unevaluatedProperties");
        boolean harmless = neighbours
                .without("type", "required", Fragment.RULES)
                .keeping(keyword -> !ANNOTATIONS.contains(keyword))
                .isTrue();
        return watches && !harmless ? Fragment.of("allOf", List.of(schema)) : schema;
    }

    private static Fragment add(Fragment into, Fragment added, List<String> group) {
        Fragment present = into.keeping(group::contains);
        Fragment merged = present.isTrue() || present.equals(added) ? added : merge(present, added, group);
        if (merged != null) {
            Map<String, Object> keywords = new LinkedHashMap<>(into.keywords());
            keywords.putAll(merged.keywords());
            return new Fragment(keywords);
        }
        // The pattern that only says "not blank" gives its place to the one that tools should show.
        boolean blank = "\\S".equals(present.get("pattern"));
        return among(
                blank ? into.with("pattern", requireNonNull(added.get("pattern"))) : into, blank ? present : added);
    }

    private static Fragment among(Fragment into, Fragment added) {
        List<Fragment> all = new ArrayList<>(into.schemas("allOf"));
        for (int i = 0; i < all.size(); i++) {
            if (all.get(i).equals(added)
                    || (added.has("if")
                            && Objects.equals(added.get("if"), all.get(i).get("if")))) {
                all.set(i, of(all.get(i), added));
                return into.with("allOf", all);
            }
        }
        all.add(added);
        return into.with("allOf", all);
    }

    private static @Nullable Fragment merge(Fragment one, Fragment other, List<String> group) {
        if (group.equals(MEMBERS)) {
            return one.has("patternProperties") || other.has("patternProperties")
                    ? withPatterns(one, other)
                    : members(one, other);
        }
        if (group.equals(ITEMS)) {
            return items(one, other);
        }
        if (group.equals(CONDITIONAL)) {
            return Objects.equals(one.get("if"), other.get("if"))
                    ? joined(joined(one, one, other, "then"), one, other, "else")
                    : null;
        }
        String keyword = group.get(0);
        if (LOWER_BOUNDS.contains(keyword) || UPPER_BOUNDS.contains(keyword)) {
            int order = new BigDecimal(String.valueOf(one.get(keyword)))
                    .compareTo(new BigDecimal(String.valueOf(other.get(keyword))));
            return order > 0 == LOWER_BOUNDS.contains(keyword) ? one : other;
        }
        return switch (keyword) {
            case "type" ->
                one.with(
                        keyword,
                        one.types().stream().filter(other.types()::contains).toList());
            case "required", "allOf", Fragment.RULES ->
                one.with(
                        keyword,
                        Stream.concat(one.list(keyword).stream(), other.list(keyword).stream())
                                .distinct()
                                .toList());
            default -> ANNOTATIONS.contains(keyword) ? other : null;
        };
    }

    private static Fragment joined(Fragment into, Fragment one, Fragment other, String keyword) {
        return one.has(keyword) || other.has(keyword)
                ? into.with(keyword, of(one.schema(keyword), other.schema(keyword)))
                : into;
    }

    private static @Nullable Fragment withPatterns(Fragment one, Fragment other) {
        for (Fragment[] pair : new Fragment[][] {{one, other}, {other, one}}) {
            Map<String, Fragment> named = pair[0].schemasByName("properties");
            if (pair[1].without("properties").isTrue()
                    && named.keySet()
                            .containsAll(pair[1].schemasByName("properties").keySet())) {
                pair[1].schemasByName("properties")
                        .forEach((name, schema) -> named.merge(name, schema, Conjunction::of));
                return pair[0].with("properties", named);
            }
        }
        return null;
    }

    private static Fragment members(Fragment one, Fragment other) {
        Map<String, Fragment> ones = one.schemasByName("properties");
        Map<String, Fragment> others = other.schemasByName("properties");
        Map<String, Fragment> both = new LinkedHashMap<>(ones);
        both.putAll(others);
        both.replaceAll((name, either) -> of(
                ones.getOrDefault(name, one.schema("additionalProperties")),
                others.getOrDefault(name, other.schema("additionalProperties"))));
        return joined(
                both.isEmpty() ? Fragment.TRUE : Fragment.of("properties", both), one, other, "additionalProperties");
    }

    private static Fragment items(Fragment one, Fragment other) {
        List<Fragment> ones = one.schemas("prefixItems");
        List<Fragment> others = other.schemas("prefixItems");
        List<Fragment> both = IntStream.range(0, Math.max(ones.size(), others.size()))
                .mapToObj(i -> of(
                        i < ones.size() ? ones.get(i) : one.schema("items"),
                        i < others.size() ? others.get(i) : other.schema("items")))
                .toList();
        return joined(both.isEmpty() ? Fragment.TRUE : Fragment.of("prefixItems", both), one, other, "items");
    }
}
