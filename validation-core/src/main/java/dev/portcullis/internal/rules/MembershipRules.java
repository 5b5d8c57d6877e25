package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Fingerprint;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Whether a value is among others, or has others in it. */
final class MembershipRules {
    private MembershipRules() {}

    static void addTo(Catalogue rules) {
        rules.add("in", site -> listed(site, true), Trait.ENUMERATION, Trait.READS_TYPE);
        rules.add("not_in", site -> listed(site, false), Trait.READS_TYPE);
        rules.add(
                "contains",
                site -> containing(site, found -> found == site.all().size()));
        rules.add("contains_one_of", site -> containing(site, found -> found > 0));
        rules.add("doesnt_contain", site -> containing(site, found -> found == 0));
        rules.add("required_array_keys", site -> keyed(site, true));
        rules.add("in_array_keys", site -> keyed(site, false));
        rules.add("distinct", MembershipRules::distinct);
        rules.add("in_array", MembershipRules::inArray, Trait.MATCHES_VALUE);
        rules.add("key_of", MembershipRules::keyOf, Trait.MATCHES_KEY);
    }

    private static Constraint listed(Site site, boolean wanted) {
        Literals literals = new Literals(site.some(), site, site.beside(Trait.CONVERTS));
        Site itemType = site.itemType();
        Literals items = itemType == null ? literals : new Literals(site.all(), site, itemType);
        Constraint listed = Constraint.of(site.name(), value -> {
                    if (value instanceof String || (Kind.of(value) != Kind.LIST && Kind.of(value) != Kind.MAP)) {
                        return literals.contains(value) == wanted;
                    }
                    return Kind.of(value) == Kind.LIST
                            ? Containers.values(value).stream().allMatch(item -> items.contains(item) == wanted)
                            : !wanted;
                })
                .with("values", site.all());
        Map<String, Object> among = Keywords.of("enum", literals.json());
        Map<String, Object> one = wanted ? among : Keywords.of("not", among);
        if (site.beside(Trait.TEXT) != null || site.beside(Trait.CONVERTS) != null) {
            return listed.exports(one);
        }
        if (site.beside(Trait.SEQUENCE) != null) {
            return listed.exports(Keywords.of("items", one));
        }
        return listed.exports(
                wanted
                        ? Keywords.of("anyOf", List.of(among, Keywords.of("type", "array", "items", among)))
                        : Keywords.of("not", among, "items", one));
    }

    /** The test is given how many of the arguments are substrings of a text, items of a list or keys of a map. */
    private static Constraint containing(Site site, IntPredicate enough) {
        List<String> wanted = site.some();
        List<Literals> items = wanted.stream()
                .map(item -> new Literals(List.of(item), site, site.itemType()))
                .toList();
        return Constraint.of(site.name(), value -> {
                    Stream<?> found = switch (Kind.of(value)) {
                        case TEXT -> wanted.stream().filter(Containers.name(value)::contains);
                        case MAP -> wanted.stream().filter(key -> Containers.get(value, key) != Values.ABSENT);
                        case LIST -> {
                            List<@Nullable Object> present = Containers.values(value);
                            yield items.stream().filter(item -> present.stream().anyMatch(item::contains));
                        }
                        default -> null;
                    };
                    return found != null && enough.test((int) found.count());
                })
                .with("values", wanted)
                .exportsLoosely(Keywords.of("type", List.of("string", "array", "object")));
    }

    private static Constraint keyed(Site site, boolean all) {
        List<String> keys = site.some();
        Constraint keyed = Constraint.of(site.name(), value -> {
                    Predicate<String> present = key -> Containers.get(value, key) != Values.ABSENT;
                    return all ? keys.stream().allMatch(present) : keys.stream().anyMatch(present);
                })
                .with("values", keys);
        if (keys.stream().anyMatch(key -> Containers.index(key) >= 0)) {
            return keyed.exportsLoosely(Keywords.of("type", List.of("array", "object")));
        }
        List<?> each =
                keys.stream().map(key -> Keywords.of("required", List.of(key))).toList();
        return keyed.exports(
                all
                        ? Keywords.of(
                                "type",
                                "object",
                                "required",
                                keys.stream().distinct().toList())
                        : Keywords.of("type", "object", "anyOf", each));
    }

    /** Also the meaning of a bare {@code unique}. */
    static Constraint distinct(Site site) {
        Set<String> options = site.options("ignore_case", "strict");
        boolean strict = options.contains("strict");
        Site ownType = site.beside(Trait.CONVERTS);
        Site type = strict ? null : ownType == null ? site.itemType() : ownType;
        Function<@Nullable Object, String> print = print(site, type, strict, options.contains("ignore_case"));
        List<PathPattern.Segment> path = site.path().segments();
        int wildcard = path.lastIndexOf(PathPattern.Segment.ANY);
        if (wildcard < 0) {
            Constraint items =
                    Constraint.of("distinct", value -> allDiffer(value, print)).as("items");
            Map<String, Object> unique = Keywords.of("uniqueItems", true);
            return options.equals(Set.of("strict")) && site.besideBuiltIn("list") != null
                    ? items.exports(unique)
                    : items.exportsLoosely(unique);
        }
        FieldRef siblings = FieldRef.from(path.size() - wildcard, new PathPattern(path.subList(wildcard, path.size())));
        Function<List<@Nullable Object>, Tally> count = values -> Tally.of(values, print);
        return Constraint.inScope(
                        "distinct",
                        (value, scope) -> Kind.of(value) == Kind.LIST
                                ? allDiffer(value, print)
                                : !scope.summary(siblings, Tally.class, count).repeats(value, print))
                .varying(value -> Kind.of(value) == Kind.LIST ? "items" : "siblings");
    }

    static boolean allDiffer(@Nullable Object container, Function<@Nullable Object, String> print) {
        return Tally.of(Containers.values(container), print).repeated().isEmpty();
    }

    /**
     * Gives equal values equal text. Unless it is strict, a number also equals the text of its plain digits; two texts
     * are equal only if they are the same, or if the type rule makes the same of them.
     */
    private static Function<@Nullable Object, String> print(
            Site site, @Nullable Site type, boolean strict, boolean ignoreCase) {
        Limits limits = site.limits();
        Numbers numbers = site.numbers();
        UnaryOperator<Object> conversion = TypeRules.conversionBy(type);
        return sent -> {
            Object value = sent == null ? null : conversion.apply(sent);
            BigDecimal number = !strict && value instanceof Number ? numbers.read(value) : null;
            String text = number != null ? Numbers.compactText(number) : Values.text(value);
            if (text == null) {
                return "\0" + Fingerprint.of(value, limits);
            }
            String cased = ignoreCase ? TransformRules.lower(TransformRules.upper(text)) : text;
            return cased.startsWith("\0") ? "\0" + cased : cased;
        };
    }

    /** The prints of some values, and those that occur more than once. */
    private record Tally(Set<String> all, Set<String> repeated) {
        static Tally of(List<@Nullable Object> values, Function<@Nullable Object, String> print) {
            Tally tally = new Tally(new HashSet<>(values.size() * 4 / 3 + 1), new HashSet<>());
            for (Object value : values) {
                String text = print.apply(value);
                if (!tally.all.add(text)) {
                    tally.repeated.add(text);
                }
            }
            return tally;
        }

        boolean repeats(@Nullable Object value, Function<@Nullable Object, String> print) {
            return !repeated.isEmpty() && repeated.contains(print.apply(value));
        }
    }

    private static Constraint inArray(Site site) {
        String path = site.expect(1, 1).text(0);
        String items = PathPattern.parse(path).wildcards() == 0 ? path + ".*" : path;
        FieldRef others = site.fields(items);
        Site ownType = site.beside(Trait.CONVERTS);
        Site theirType = site.ruleOf(items, Trait.CONVERTS);
        Function<@Nullable Object, String> print = print(site, ownType, false, false);
        Function<@Nullable Object, String> printTheirs =
                print(site, theirType == null ? ownType : theirType, false, false);
        Function<List<@Nullable Object>, Tally> count = values -> Tally.of(values, printTheirs);
        return Constraint.inScope(
                        "in_array",
                        (value, scope) ->
                                scope.summary(others, Tally.class, count).all().contains(print.apply(value)))
                .with("other", others);
    }

    private static Constraint keyOf(Site site) {
        FieldRef map = site.field(site.expect(1, 1).text(0));
        Numbers numbers = site.numbers();
        return Constraint.inScope("key_of", (value, scope) -> {
                    Object other = scope.read(map);
                    String key = Values.spelling(value, numbers);
                    return key != null && Kind.of(other) == Kind.MAP && Containers.get(other, key) != Values.ABSENT;
                })
                .with("other", map);
    }
}
