package dev.portcullis.internal.rules;

import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.data.ValueIndex;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spi.Step;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The type rules for lists, sets and maps. */
final class ContainerTypeRules {
    /** How many wrong keys a message names. */
    private static final int MOST_NAMED = 10;

    private ContainerTypeRules() {}

    static void addTo(Catalogue rules) {
        rules.add(
                "array",
                site -> withKeys(site, EnumSet.of(Kind.LIST, Kind.MAP), List.of("array", "object")),
                Trait.CONTAINER,
                Trait.KEEPS_ERRORS_INSIDE,
                Trait.ALLOWS_STRICT);
        rules.add("map", site -> withKeys(site, EnumSet.of(Kind.MAP), "object"), Trait.CONTAINER, Trait.ALLOWS_STRICT);
        rules.add(
                "list",
                Syntax.LIST_OR_BRACKETS,
                ContainerTypeRules::list,
                Trait.CONTAINER,
                Trait.KEEPS_ERRORS_INSIDE,
                Trait.SEQUENCE,
                Trait.ALLOWS_STRICT);
        rules.add("set", ContainerTypeRules::set, Trait.CONTAINER, Trait.SEQUENCE);
        rules.alias("map", "dict", "object");
    }

    private static Constraint withKeys(Site site, Set<Kind> kinds, Object jsonType) {
        TypeFit.kinds(site, kinds.toArray(Kind[]::new));
        if (site.all().isEmpty()) {
            return TypeRules.type(site, value -> kinds.contains(Kind.of(value))).exports(Keywords.of("type", jsonType));
        }
        Set<String> keys = new HashSet<>(site.all());
        int indexes = (int) IntStream.iterate(0, i -> keys.contains(Integer.toString(i)), i -> i + 1)
                .count();
        Constraint keyed = TypeRules.type(
                        site,
                        value -> value != null
                                && kinds.contains(Kind.of(value))
                                && (Kind.of(value) == Kind.LIST
                                        ? Containers.size(value) <= indexes
                                        : Containers.members(value).stream()
                                                .allMatch(m -> keys.contains(Containers.name(m.getKey())))))
                .with("values", site.all())
                .as("keys")
                .exports(Keywords.of(
                        "type", jsonType, "propertyNames", Keywords.of("enum", site.all()), "maxItems", indexes));
        return keyed.complaining(value -> value != null && Kind.of(value) == Kind.MAP
                ? keyed.complaint().keyed("map.extra").showing("texts", otherKeys(value, keys))
                : keyed.complaint());
    }

    private static List<String> otherKeys(Object map, Set<String> allowed) {
        return Containers.members(map).stream()
                .map(member -> Containers.name(member.getKey()))
                .filter(key -> !allowed.contains(key))
                .limit(MOST_NAMED)
                .toList();
    }

    private static Step list(Site site) {
        TypeFit.kinds(site, Kind.LIST);
        Constraint list = TypeRules.type(site, Judge.ByValue.ofKind(Kind.LIST)).exports(Keywords.of("type", "array"));
        if (site.all().isEmpty()) {
            return list;
        }
        List<Node> types = site.all().stream().map(name -> itemType(site, name)).toList();
        Node item = types.size() == 1 ? types.get(0) : oneOfTypes(types);
        return (Edit) (node, when) -> node.add(list.onlyIf(when)).add(LogicRules.onlyIf(when, Clause.Each.item(item)));
    }

    /** The choice converts the item. Plain types also get a constraint before it, whose message names them. */
    private static Node oneOfTypes(List<Node> types) {
        Clause choice = new Clause.Choice(Clause.Mode.ANY_OF, types);
        List<Judge.ByValue> judges = new ArrayList<>();
        for (Node type : types) {
            if (type.clauses().size() != 1
                    || !(type.clauses().get(0) instanceof Constraint only)
                    || only.stage() != Stage.TYPE
                    || !(only.judge() instanceof Judge.ByValue judge)) {
                return Node.of(choice);
            }
            judges.add(judge);
        }
        Constraint named = Constraint.of(
                        "any_of", judges.stream().reduce(Judge.ByValue::or).orElseThrow())
                .at(Stage.TYPE)
                .as("types")
                .with(
                        "values",
                        types.stream()
                                .map(type -> type.constraints().get(0).code())
                                .toList())
                .exports(Map.of());
        return Node.of(named, choice);
    }

    private static Node itemType(Site site, String name) {
        Catalogue catalogue = site.settings().catalogue();
        Definition type = catalogue.find(name);
        if (type == null) {
            String remedy = Spelling.didYouMean(
                    name,
                    catalogue.names(),
                    "Name types such as string or integer, and put other rules for the items under a path with *.");
            throw site.mistake("names the unknown type \"" + name + "\"", remedy);
        }
        List<TypedPosition> items =
                Stream.ofNullable(FieldType.of(site).items().position()).toList();
        return site.compilation()
                .node(new Place(site.place().location(), PathPattern.ROOT, items), List.of(Call.of(type)));
    }

    private static Constraint set(Site site) {
        Limits limits = site.none().limits();
        UnaryOperator<Object> conversion = TypeRules.conversionBy(site.itemType());
        TypeFit.kinds(site, Kind.LIST);
        UnaryOperator<@Nullable Object> meaning =
                Meanings.compared(site, FieldType.of(site).items());
        UnaryOperator<@Nullable Object> key = item -> item == null ? null : meaning.apply(conversion.apply(item));
        Judge.ByContent set = new Judge.ByContent(
                limits,
                (value, equality) ->
                        Kind.of(value) == Kind.LIST && ValueIndex.allDiffer(Containers.values(value), key, equality));
        return TypeRules.type(site, set).exports(Keywords.of("type", "array", "uniqueItems", true));
    }
}
