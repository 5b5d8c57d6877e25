package dev.portcullis.internal.example;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Plain;
import dev.portcullis.internal.export.Fragment;
import java.math.BigDecimal;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One guess at a document. Near the top it has every optional member, so that it shows what can be sent. */
final class Guess {
    /** In characters; a value counts as several. */
    static final int MOST_SIZE = 200_000;

    private static final int VALUE_SIZE = 10;
    private static final int DEEPEST = 40;
    private static final int DEEPEST_OPTIONAL = 6;
    private static final int MOST_OPTIONAL = 20_000;

    private final Fragment root;
    private final Map<String, Fragment> definitions;
    private final Attempts attempts;
    private final Clock clock;
    private int size;

    Guess(Fragment root, Attempts attempts, Clock clock) {
        this.root = root;
        this.definitions = new HashMap<>();
        if (root.get("$defs") instanceof Map<?, ?> named) {
            named.forEach((name, schema) -> definitions.put(name.toString(), Fragment.read(schema)));
        }
        this.attempts = attempts;
        this.clock = clock;
    }

    @Nullable
    Object document() {
        return value(root.without("$defs"), List.of(), true);
    }

    /** How much has been made so far. */
    int size() {
        return size;
    }

    /** Without {@code full}, only what is required is made; that is what ends a recursive schema. */
    private @Nullable Object value(Fragment schema, List<String> path, boolean full) {
        size += VALUE_SIZE;
        if (size > MOST_SIZE || path.size() > DEEPEST) {
            return null;
        }
        Dice dice = attempts.dice(path);
        Wanted wanted = Wanted.of(schema, definitions, dice);
        Fragment merged = wanted.merged();
        boolean recurs = schema.has("$ref")
                || Stream.of("anyOf", "oneOf", "allOf")
                        .flatMap(choice -> schema.schemas(choice).stream())
                        .anyMatch(branch -> branch.has("$ref"));
        if (!full
                && recurs
                && schema.schemas("anyOf").stream()
                        .anyMatch(branch -> branch.types().equals(List.of("null")))
                && !dice.dares(2)) {
            return null;
        }
        if (merged.has("const")) {
            return Plain.copy(merged.get("const"));
        }
        List<?> suggested = suggestions(merged, dice);
        if (!suggested.isEmpty()) {
            return Plain.copy(dice.pick(suggested));
        }
        boolean inside = full && !recurs && path.size() < DEEPEST_OPTIONAL && size < MOST_OPTIONAL;
        return switch (wanted.type(dice)) {
            case "object" -> object(wanted, path, inside, dice);
            case "array" -> array(wanted, path, inside, dice);
            case "string" -> counted(new Texts(wanted, dice, clock).text(lastName(path), MOST_SIZE - size));
            case "integer" -> Amounts.of(wanted, dice, true);
            case "number" -> Amounts.of(wanted, dice, false);
            case "boolean" -> dice.oneIn(2);
            default -> null;
        };
    }

    private static List<?> suggestions(Fragment schema, Dice dice) {
        if (schema.has("enum")) {
            List<?> values = schema.list("enum");
            List<?> plain = values.stream().filter(Objects::nonNull).toList();
            List<?> flags = plain.stream().filter(Boolean.class::isInstance).toList();
            return dice.dares(2) || plain.isEmpty() ? values : flags.isEmpty() ? plain : flags;
        }
        if (!schema.list("examples").isEmpty() && !dice.dares(2)) {
            return schema.list("examples");
        }
        return schema.has("default") && dice.attempt() % 4 == 1
                ? Collections.singletonList(schema.get("default"))
                : List.of();
    }

    private String counted(String text) {
        size += text.length();
        return text;
    }

    private static String lastName(List<String> path) {
        return path.stream().filter(name -> Containers.index(name) < 0).reduce("", (earlier, later) -> later);
    }

    private static List<String> below(List<String> path, String name) {
        return Stream.concat(path.stream(), Stream.of(name)).toList();
    }

    private Map<String, @Nullable Object> object(Wanted wanted, List<String> path, boolean full, Dice dice) {
        Fragment schema = wanted.merged();
        Map<String, Fragment> named = schema.schemasByName("properties");
        Set<String> names = new LinkedHashSet<>(named.keySet());
        schema.list("required").forEach(name -> names.add(String.valueOf(name)));
        int least = wanted.count("minProperties", 0);
        int most = wanted.count("maxProperties", Integer.MAX_VALUE);
        Map<String, @Nullable Object> object = new LinkedHashMap<>();
        int spare = most - schema.list("required").size();
        for (String name : names) {
            Fragment member = member(wanted, name);
            boolean required = schema.list("required").contains(name);
            if (required || (isWanted(member, below(path, name), full || object.size() < least) && spare-- > 0)) {
                object.put(name, value(member, below(path, name), full));
            }
        }
        boolean open = named.isEmpty() && !schema.schema("additionalProperties").isFalse();
        boolean shown = full
                && (schema.has("patternProperties") || (open && schema.has("additionalProperties")))
                && !dice.dares(2);
        int count =
                Math.min(most, Math.max(least, object.size() + (shown || dice.attempt() > 3 && dice.oneIn(4) ? 1 : 0)));
        for (int i = 0; object.size() < count && i < 4L * count && size < MOST_SIZE; i++) {
            String name = counted(key(schema, i, dice));
            if (!object.containsKey(name)) {
                object.put(name, value(member(wanted, name), below(path, name), full));
            }
        }
        named.forEach((name, member) -> confirm(object, name, Wanted.of(member, definitions, dice)));
        return object;
    }

    /** An optional member that keeps failing is left out, and one that was asked for is added. */
    private boolean isWanted(Fragment member, List<String> path, boolean byDefault) {
        Dice dice = attempts.dice(path);
        boolean confirmation = member.isTrue() && path.get(path.size() - 1).matches(".+(_c|C)onfirmation");
        if (member.isFalse() || confirmation) {
            return false;
        }
        return byDefault ? dice.attempt() < 12 || dice.oneIn(2) : attempts.at(path) > 0 && !dice.dares(3);
    }

    private static void confirm(Map<String, @Nullable Object> object, String name, Wanted member) {
        List<String> other = member.rule("confirmed");
        if (other != null && object.containsKey(name)) {
            String written = other.isEmpty() ? name + "_confirmation" : other.get(0);
            object.put(written.substring(written.lastIndexOf('.') + 1), Plain.copy(object.get(name)));
        }
    }

    private static Fragment member(Wanted object, String name) {
        List<Fragment> schemas = new ArrayList<>();
        for (Fragment part : object.parts()) {
            List<Fragment> own = new ArrayList<>();
            Stream.ofNullable(part.get("properties") instanceof Map<?, ?> named ? named.get(name) : null)
                    .map(Fragment::read)
                    .forEach(own::add);
            part.schemasByName("patternProperties").forEach((pattern, schema) -> {
                if (PatternSample.matches(pattern, name)) {
                    own.add(schema);
                }
            });
            schemas.addAll(own.isEmpty() ? List.of(part.schema("additionalProperties")) : own);
        }
        return schemas.stream().reduce(Fragment.TRUE, Fragment::and);
    }

    private String key(Fragment object, int index, Dice dice) {
        Fragment names = object.schema("propertyNames");
        List<String> patterns =
                List.copyOf(object.schemasByName("patternProperties").keySet());
        if (!patterns.isEmpty() && !dice.dares(4)) {
            names = names.and(Fragment.TRUE.with("pattern", dice.pick(patterns)));
        }
        Wanted wanted = Wanted.of(names, definitions, dice);
        List<?> listed = wanted.merged().has("const")
                ? wanted.all("const")
                : wanted.merged().list("enum");
        if (!listed.isEmpty()) {
            return String.valueOf(dice.pick(listed));
        }
        return names.isTrue() ? "key" + (index + 1) : new Texts(wanted, dice, clock).text("", MOST_SIZE - size);
    }

    private List<@Nullable Object> array(Wanted wanted, List<String> path, boolean full, Dice dice) {
        Fragment schema = wanted.merged();
        List<Fragment> first = schema.schemas("prefixItems");
        int contained = schema.has("contains") ? wanted.count("minContains", 1) : 0;
        List<@Nullable Object> items = new ArrayList<>();
        int usual =
                dice.dares(2) ? dice.between(0, 4) : !first.isEmpty() ? first.size() : full ? dice.between(1, 2) : 0;
        int most = Math.min(
                wanted.count("maxItems", Integer.MAX_VALUE),
                schema.schema("items").isFalse() ? first.size() : Integer.MAX_VALUE);
        List<String> listed = Objects.requireNonNullElse(wanted.rule("contains", "contains_one_of"), List.of());
        int count = Math.min(
                most, Math.max(Math.max(usual, listed.size()), Math.max(contained, wanted.count("minItems", 0))));
        boolean unique = schema.has("uniqueItems");
        for (int i = 0; i < count && size < MOST_SIZE; i++) {
            Fragment item = (i < first.size() ? first.get(i) : schema.schema("items"))
                    .and(i >= count - contained ? schema.schema("contains") : Fragment.TRUE);
            List<String> place = below(path, Integer.toString(i));
            Object value = i < listed.size() ? literal(listed.get(i), item) : value(item, place, full);
            for (int again = 0; unique && again < 20 && size < MOST_SIZE && items.contains(value); again++) {
                attempts.retry(place);
                value = value(item, place, full);
            }
            size += unique ? i / 100 : 0;
            items.add(value);
        }
        return items;
    }

    private static Object literal(String text, Fragment schema) {
        return !schema.types().contains("string") && text.matches("-?[0-9]+(\\.[0-9]+)?")
                ? Numbers.narrowest(new BigDecimal(text))
                : text;
    }
}
