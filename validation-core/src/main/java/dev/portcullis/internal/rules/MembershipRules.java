package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Equality;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.ValueIndex;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.type.Layout;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiFunction;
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
        FieldType declared = FieldType.of(site);
        boolean list = declared.layout() instanceof Layout.Sequence;
        FieldType single = list ? declared.items() : declared;
        Site ownType = site.beside(Trait.CONVERTS);
        Site itemType = site.itemType();
        TypeFit.check(
                site, type -> LiteralFit.isListable(type.layout() instanceof Layout.Sequence ? type.items() : type));
        LiteralFit.check(site, site.some(), itemType == null ? ownType : itemType, single);
        Literals literals = new Literals(site.all(), site, ownType, single);
        Literals items = itemType == null ? literals : new Literals(site.all(), site, itemType, single);
        Constraint listed = Constraint.of(site.name(), value -> {
                    if (value instanceof String || (Kind.of(value) != Kind.LIST && Kind.of(value) != Kind.MAP)) {
                        return literals.contains(value) == wanted;
                    }
                    return Kind.of(value) == Kind.LIST
                            ? Containers.values(value).stream().allMatch(item -> items.contains(item) == wanted)
                            : !wanted;
                })
                .with("values", literals.written())
                .showing("values", literals.shown(site.beside(Trait.TEXT) != null))
                .rewording(value -> Kind.of(value) == Kind.LIST, ofList -> ofList.as("items"));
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
        FieldType declared = FieldType.of(site);
        TypeFit.check(
                site,
                type -> type.layout() instanceof Layout.Sequence
                        ? LiteralFit.isListable(type.items())
                        : TypeFit.hasAny(type, Kind.TEXT, Kind.MAP));
        if (declared.layout() instanceof Layout.Sequence) {
            LiteralFit.check(site, wanted, site.itemType(), declared.items());
        }
        List<Literals> items = wanted.stream()
                .map(item -> new Literals(List.of(item), site, site.itemType(), declared.items()))
                .toList();
        return Constraint.of(site.name(), value -> {
                    Stream<?> found = switch (Kind.of(value)) {
                        case TEXT -> wanted.stream().filter(Containers.name(value)::contains);
                        case MAP -> wanted.stream().filter(key -> Containers.get(value, key) != Values.ABSENT);
                        case LIST -> {
                            Collection<@Nullable Object> present = Containers.values(value);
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
        boolean indexes = keys.stream().anyMatch(key -> Containers.index(key) >= 0);
        TypeFit.kinds(site, Kind.MAP, indexes ? Kind.LIST : Kind.MAP);
        Constraint keyed = Constraint.of(site.name(), value -> {
                    Predicate<String> present = key -> Containers.get(value, key) != Values.ABSENT;
                    return all ? keys.stream().allMatch(present) : keys.stream().anyMatch(present);
                })
                .with("values", keys);
        if (indexes) {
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
        FieldType declared = FieldType.of(site);
        FieldType single = declared.items().position() == null ? declared : declared.items();
        UnaryOperator<@Nullable Object> key = key(site, type, single, strict, options.contains("ignore_case"));
        Judge.ByContent allDiffer = new Judge.ByContent(
                site.limits(), (value, equality) -> ValueIndex.allDiffer(Containers.values(value), key, equality));
        List<PathPattern.Segment> path = site.path().segments();
        int wildcard = path.lastIndexOf(PathPattern.Segment.ANY);
        if (wildcard < 0) {
            if (!TypeFit.hasAny(declared, Kind.LIST, Kind.MAP)) {
                site.doubt(
                        "compares the items of a list, and so passes every " + declared,
                        "To search a database, write unique:table. To compare a field across a list, write a path"
                                + " such as items.*.id.");
            }
            Constraint items = Constraint.of("distinct", allDiffer).as("items");
            Map<String, Object> unique = Keywords.of("uniqueItems", true);
            return options.equals(Set.of("strict")) && site.besideBuiltIn("list") != null
                    ? items.exports(unique)
                    : items.exportsLoosely(unique);
        }
        FieldRef siblings = FieldRef.from(path.size() - wildcard, new PathPattern(path.subList(wildcard, path.size())));
        BiFunction<Iterable<@Nullable Object>, Equality, ValueIndex> findRepeated =
                (values, equality) -> ValueIndex.of(values, key, equality).repeated();
        return Constraint.inScope("distinct", (value, scope) -> {
                    if (Kind.of(value) == Kind.LIST) {
                        return allDiffer.test(value, scope.equality());
                    }
                    ValueIndex repeated = scope.summary(siblings, ValueIndex.class, findRepeated);
                    return repeated.isEmpty() || !repeated.containsKey(key.apply(value), scope.equality());
                })
                .varying(value -> Kind.of(value) == Kind.LIST ? "items" : "siblings");
    }

    /**
     * What a value is compared as. Unless it is strict, a number equals the text of its plain digits; two texts are equal
     * only if they are the same, or if the type rule makes the same of them.
     */
    private static UnaryOperator<@Nullable Object> key(
            Site site, @Nullable Site type, FieldType declared, boolean strict, boolean ignoreCase) {
        Numbers numbers = site.numbers();
        UnaryOperator<Object> conversion = TypeRules.conversionBy(type);
        UnaryOperator<@Nullable Object> meaning = Meanings.compared(site, declared);
        return sent -> {
            Object value = sent == null ? null : meaning.apply(conversion.apply(sent));
            BigDecimal number = !strict && value instanceof Number ? numbers.read(value) : null;
            String text = number != null ? Numbers.compactText(number) : Values.text(value);
            if (text == null) {
                return value;
            }
            return ignoreCase ? TransformRules.lower(TransformRules.upper(text)) : text;
        };
    }

    private static Constraint inArray(Site site) {
        String path = site.expect(1, 1).text(0);
        String items = PathPattern.parse(path).wildcards() == 0 ? path + ".*" : path;
        FieldRef others = site.fields(items);
        Site ownType = site.beside(Trait.CONVERTS);
        Site theirType = site.ruleOf(items, Trait.CONVERTS);
        FieldType declared = FieldType.of(site);
        if (!items.equals(path)) {
            TypeFit.checkOther(site, path, type -> TypeFit.hasAny(type, Kind.LIST, Kind.MAP));
        }
        UnaryOperator<@Nullable Object> key = key(site, ownType, declared, false, false);
        UnaryOperator<@Nullable Object> theirKey =
                key(site, theirType == null ? ownType : theirType, declared, false, false);
        BiFunction<Iterable<@Nullable Object>, Equality, ValueIndex> index =
                (values, equality) -> ValueIndex.of(values, theirKey, equality);
        return Constraint.inScope(
                        "in_array",
                        (value, scope) -> scope.summary(others, ValueIndex.class, index)
                                .containsKey(key.apply(value), scope.equality()))
                .with("other", others);
    }

    private static Constraint keyOf(Site site) {
        FieldRef map = site.field(site.expect(1, 1).text(0));
        Numbers numbers = site.numbers();
        TypeFit.kinds(site, Kind.TEXT, Kind.NUMBER);
        TypeFit.checkOther(site, site.text(0), type -> TypeFit.hasAny(type, Kind.MAP));
        return Constraint.inScope("key_of", (value, scope) -> {
                    Object other = scope.digest(map, map, Object.class, MembershipRules::searchable);
                    String key = Values.spelling(value, numbers);
                    return key != null && Kind.of(other) == Kind.MAP && Containers.get(other, key) != Values.ABSENT;
                })
                .with("other", map);
    }

    /** A map whose keys are no text would be searched from its start for each name. */
    private static Object searchable(@Nullable Object map) {
        return map instanceof Map<?, ?> members
                        && !members.isEmpty()
                        && !(members.keySet().iterator().next() instanceof String)
                ? Containers.byName(members)
                : Objects.requireNonNullElse(map, Values.ABSENT);
    }
}
