package dev.portcullis.internal.cerberus;

import static java.util.Objects.requireNonNull;

import dev.portcullis.internal.data.Complaint;
import dev.portcullis.internal.data.Containers;
import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Rejected;
import dev.portcullis.internal.data.Uploads;
import dev.portcullis.internal.data.Values;
import dev.portcullis.internal.pattern.TextPattern;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Judge;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules that judge a value alone. Each lets the kinds of value pass that it has no meaning for. */
final class ValueRules {
    private static final Map<String, Object> FILLED = Keywords.of("minLength", 1, "minItems", 1, "minProperties", 1);

    static final Condition NOT_EMPTY = new Condition.Own(value -> !isEmpty(value), FILLED);

    private final Compilation compilation;
    private final Set<String> types;

    ValueRules(Compilation compilation, Set<String> types) {
        this.compilation = compilation;
        this.types = types;
    }

    List<Constraint> of(String rule, Spec argument) {
        return switch (rule) {
            case "empty" ->
                argument.flag()
                        ? List.of()
                        : List.of(Constraint.of("filled", value -> !isEmpty(value))
                                .exports(FILLED));
            case "allowed" -> List.of(listed(argument, true));
            case "forbidden" -> List.of(listed(argument, false));
            case "contains" -> List.of(contains(argument));
            case "regex" -> List.of(regex(argument));
            case "minlength", "maxlength" -> length(rule.substring(0, 3), argument);
            default -> new Bounds(compilation, rule, argument).constraints(types);
        };
    }

    static boolean isEmpty(@Nullable Object value) {
        if (value instanceof CharSequence text) {
            return text.isEmpty();
        }
        if (value instanceof byte[] bytes) {
            return bytes.length == 0;
        }
        Kind kind = Kind.of(value);
        return value != null && (kind == Kind.LIST || kind == Kind.MAP) && Containers.size(value) == 0;
    }

    /** What Python iterates over: the items of a list, and the keys of a map. */
    private static Stream<@Nullable Object> elements(Object container) {
        return Kind.of(container) == Kind.LIST
                ? Containers.items(container).stream()
                        .<@Nullable Object>map(item -> Rejected.original(Values.unwrap(item)))
                : Containers.members(container).stream().<@Nullable Object>map(Map.Entry::getKey);
    }

    private Constraint listed(Spec argument, boolean wanted) {
        ValueSet listed = new ValueSet(
                argument.items().stream()
                        .map(item -> Coercions.dated(item, types))
                        .toList(),
                compilation.limits());
        Map<String, Object> among = Keywords.of("enum", argument.values());
        Map<String, Object> one = wanted ? among : Keywords.of("not", among);
        Constraint constraint = Constraint.of(wanted ? "in" : "not_in", Judge.ByList.of(argument.values(), value -> {
                    Kind kind = Kind.of(value);
                    return value != null && (kind == Kind.LIST || (wanted && kind == Kind.MAP))
                            ? elements(value).allMatch(element -> listed.contains(element) == wanted)
                            : listed.contains(value) == wanted;
                }))
                .with("values", argument.values())
                .rewording(value -> Kind.of(value) == Kind.LIST, ofList -> ofList.as("items"));
        if (types.equals(Set.of("list"))) {
            return constraint.exports(Keywords.of("items", one));
        }
        if (!types.isEmpty()
                && types.stream()
                        .allMatch(type ->
                                Types.NUMERIC.contains(type) || type.equals("string") || type.equals("boolean"))) {
            return constraint.exports(one);
        }
        Map<String, Object> inside = wanted
                ? Keywords.of("type", List.of("array", "object"), "items", one, "propertyNames", one)
                : Keywords.of("type", "array", "items", one);
        return constraint.exports(Keywords.of(
                "anyOf",
                List.of(inside, Keywords.of("allOf", List.of(one, Keywords.of("not", Keywords.of("type", "array")))))));
    }

    private Constraint contains(Spec argument) {
        List<Spec> wanted = argument.oneOrMore();
        if (wanted.isEmpty() || argument.value() == null || argument.isMap()) {
            throw argument.needs("a value or a list of values", "Name at least one.");
        }
        List<ValueSet> each = wanted.stream()
                .map(one -> new ValueSet(List.of(one), compilation.limits()))
                .toList();
        List<@Nullable Object> values =
                wanted.stream().<@Nullable Object>map(Spec::value).toList();
        Constraint contains = Constraint.of("contains", value -> {
                    String text = Values.text(value);
                    return text != null
                            ? values.stream().allMatch(part -> part instanceof String piece && text.contains(piece))
                            : each.stream()
                                    .allMatch(one ->
                                            elements(requireNonNull(value)).anyMatch(one::contains));
                })
                .on(Kind.TEXT, Kind.LIST, Kind.MAP)
                .with("values", values);
        Map<String, Object> json = Keywords.of(
                "allOf",
                values.stream()
                        .map(value -> Keywords.of("contains", Keywords.of("enum", Collections.singletonList(value))))
                        .toList());
        return types.equals(Set.of("list")) ? contains.exports(json) : contains.exportsLoosely(json);
    }

    private Constraint regex(Spec argument) {
        if (compilation.settings().catalogue().find("regex") == null) {
            throw argument.mistake("The rule \"regex\" is disabled.", "Remove it from the schema.");
        }
        TextPattern pattern;
        try {
            pattern = TextPattern.python(argument.text(), compilation.limits().patternSteps());
        } catch (IllegalArgumentException wrong) {
            throw argument.mistake("The pattern cannot be read.", String.valueOf(wrong.getMessage()));
        }
        Constraint regex = Constraint.of("regex", new Judge.ByPattern(pattern, true, Containers::name))
                .saying(Complaint.of("regex").showingPattern(argument.text()))
                .on(Kind.TEXT)
                .writtenAs("regex:" + argument.text());
        String ecma = pattern.ecma();
        return ecma == null ? regex : regex.exports(Keywords.of("pattern", ecma));
    }

    private List<Constraint> length(String rule, Spec argument) {
        long bound = argument.count();
        Number count = Numbers.narrowest(BigDecimal.valueOf(bound));
        Constraint length = compilation
                .constraint(argument.location(), rule, Long.toString(bound))
                .on(Kind.TEXT, Kind.LIST, Kind.MAP)
                .exports(Keywords.of(rule + "Length", count, rule + "Items", count, rule + "Properties", count));
        if (!types.contains("binary")) {
            return List.of(length);
        }
        int wrongSide = rule.equals("min") ? -1 : 1;
        Constraint bytes = Constraint.of(
                        rule,
                        value -> Long.compare(Uploads.of(requireNonNull(value)).size(), bound) != wrongSide)
                .on(Kind.FILE)
                .as("bytes")
                .with(rule, count);
        return List.of(length, bytes);
    }
}
