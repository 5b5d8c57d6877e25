package dev.portcullis.internal.example;

import dev.portcullis.internal.export.Fragment;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one value is meant to meet, with references followed and one branch of each choice taken.
 *
 * @param parts the schemas that apply; where two cannot be merged, {@code merged} has only one's keyword
 */
record Wanted(Fragment merged, List<Fragment> parts) {
    private static final int MOST_PARTS = 200;
    private static final String DEFINITIONS = "#/$defs/";

    static Wanted of(Fragment schema, Map<String, Fragment> definitions, Dice dice) {
        List<Fragment> parts = new ArrayList<>();
        Deque<Fragment> waiting = new ArrayDeque<>(List.of(schema));
        while (!waiting.isEmpty() && parts.size() < MOST_PARTS) {
            Fragment part = waiting.remove();
            parts.add(
                    dice.dares(2) ? 0 : parts.size(),
                    part.without(
                            "$ref",
                            "allOf",
                            "anyOf",
                            "oneOf",
                            "if",
                            "then",
                            "else",
                            "unevaluatedItems",
                            "unevaluatedProperties"));
            waiting.addAll(part.schemas("allOf"));
            if (part.get("$ref") instanceof String reference) {
                waiting.add(definitions.getOrDefault(reference.substring(DEFINITIONS.length()), Fragment.TRUE));
            }
            Stream.of("anyOf", "oneOf")
                    .filter(part::has)
                    .forEach(choice -> waiting.add(branch(part.schemas(choice), dice)));
            if (part.has("if") && dice.attempt() > 0) {
                waiting.addAll(
                        dice.oneIn(2) ? List.of(part.schema("else")) : List.of(part.schema("if"), part.schema("then")));
            }
        }
        return new Wanted(parts.stream().reduce(Fragment.TRUE, Fragment::and), parts);
    }

    /** Null makes a poor example, and so does the list that {@code in} also takes. */
    private static Fragment branch(List<Fragment> branches, Dice dice) {
        List<Fragment> plain = branches.stream()
                .filter(branch -> !branch.types().equals(List.of("null"))
                        && !branch.schema("items").equals(branches.get(0)))
                .toList();
        return dice.pick(plain.isEmpty() || dice.dares(2) ? branches : plain);
    }

    /** Every value that a keyword has. */
    List<Object> all(String keyword) {
        return parts.stream()
                .flatMap(part -> Stream.ofNullable(part.get(keyword)))
                .toList();
    }

    @Nullable
    BigDecimal number(String keyword) {
        return merged.get(keyword) instanceof Number number ? new BigDecimal(number.toString()) : null;
    }

    int count(String keyword, int otherwise) {
        BigDecimal number = number(keyword);
        return number == null
                ? otherwise
                : number.min(BigDecimal.valueOf(Integer.MAX_VALUE)).intValue();
    }

    /** The arguments of the first of these rules under {@code x-rules}, or null if none is there. */
    @Nullable
    List<String> rule(String... names) {
        for (Object written : merged.list(Fragment.RULES)) {
            String[] rule = String.valueOf(written).split(":", 2);
            if (List.of(names).contains(rule[0])) {
                return rule.length == 1
                        ? List.of()
                        : Stream.of(rule[1].split(",(?=(?:[^\"]*+\"[^\"]*+\")*+[^\"]*+$)", -1))
                                .map(text -> text.replaceAll("^\"|\"$", ""))
                                .toList();
            }
        }
        return null;
    }

    boolean hasRule(String... names) {
        return rule(names) != null;
    }

    /** The type to make. */
    String type(Dice dice) {
        List<String> types = merged.types();
        if (types.isEmpty() || dice.attempt() > 5 && dice.oneIn(3)) {
            return types.isEmpty() ? "null" : dice.pick(types);
        }
        boolean shaped = merged.has("properties") || merged.has("required");
        List<String> likely = new ArrayList<>();
        if (shaped && !merged.has("prefixItems")) {
            likely.add("object");
        }
        if (merged.has("items") || merged.has("prefixItems") || merged.has("contains") || merged.has("uniqueItems")) {
            likely.add("array");
        }
        if (merged.has("multipleOf") || hasRule("odd", "prime", "gt", "gte", "lt", "lte")) {
            likely.add("integer");
        }
        Stream.of("string", "integer", "array", "object")
                .filter(merged::speaksOf)
                .limit(types.size() > 2 ? 1 : 0)
                .forEach(likely::add);
        likely.addAll(types);
        String type = likely.stream().filter(types::contains).findFirst().orElseThrow();
        return type.equals("integer") && types.contains("number") ? "number" : type;
    }
}
