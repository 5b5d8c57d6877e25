package dev.portcullis.internal.cerberus;

import dev.portcullis.internal.data.Kind;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Keywords;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Place;
import dev.portcullis.internal.syntax.RuleReader;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.Export;
import dev.portcullis.internal.tree.Judge;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Stage;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.time.temporal.TemporalAccessor;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rule {@code type}. Unlike the type rules of rule strings, it never takes text for a number or a date. */
final class Types {
    static final Set<String> NUMERIC = Set.of("integer", "float", "number");
    static final Set<String> DATED = Set.of("date", "datetime");

    private static final List<String> NAMES = List.of(
            "string",
            "integer",
            "float",
            "number",
            "boolean",
            "dict",
            "list",
            "set",
            "container",
            "binary",
            "date",
            "datetime");

    private final Compilation compilation;
    private final Vocabulary vocabulary;

    Types(Compilation compilation, Vocabulary vocabulary) {
        this.compilation = compilation;
        this.vocabulary = vocabulary;
    }

    /** Adds the check that the value has one of the types, and returns their names. */
    Set<String> addTo(Node.Builder node, Spec rule) {
        List<Spec> written = rule.oneOrMore();
        Set<String> names = new LinkedHashSet<>();
        written.forEach(type -> names.add(type.text()));
        if (written.size() == 1) {
            node.merge(SchemaPaths.mark(node(written.get(0)), rule));
        } else if (!NAMES.containsAll(names)) {
            Clause choice = new Clause.Choice(
                    Clause.Mode.ANY_OF, written.stream().map(this::node).toList());
            node.merge(SchemaPaths.mark(Node.of(choice), rule));
        } else if (!written.isEmpty()) {
            node.add(SchemaPaths.mark(anyOf(written, names), rule));
        }
        return names;
    }

    /** Whether a value has one of the types, as far as they are built in. */
    Judge.ByValue test(List<Spec> written) {
        if (written.isEmpty() || !written.stream().map(Spec::text).allMatch(NAMES::contains)) {
            return value -> true;
        }
        return written.stream()
                .map(type -> builtIn(type.text(), type).judge())
                .map(judge -> judge instanceof Judge.ByValue byValue ? byValue : (Judge.ByValue) value -> true)
                .reduce(Judge.ByValue::or)
                .orElseThrow();
    }

    private Constraint anyOf(List<Spec> written, Set<String> names) {
        List<Export> each = written.stream()
                .map(type -> builtIn(type.text(), type).export())
                .toList();
        Constraint any = Constraint.of("any_of", test(written))
                .at(Stage.TYPE)
                .as("types")
                .with("values", List.copyOf(names));
        Map<String, Object> json =
                Keywords.of("anyOf", each.stream().map(Export::keywords).toList());
        return each.stream().allMatch(Export::exact) ? any.exports(json) : any.exportsLoosely(json);
    }

    private Node node(Spec type) {
        String name = type.text();
        if (NAMES.contains(name)) {
            return Node.of(builtIn(name, type));
        }
        if (!vocabulary.isCustom(name)) {
            List<String> names =
                    Stream.concat(NAMES.stream(), vocabulary.customNames()).toList();
            String remedy = "Use " + String.join(", ", NAMES) + ", or register a check or ruleset with this name.";
            throw type.mistake("There is no type \"" + name + "\".", Spelling.didYouMean(name, names, remedy));
        }
        Node custom = RuleReader.node(name, Place.alone(type.location()), compilation.named(Naming.AS_WRITTEN));
        return custom.withClauses(custom.clauses().stream()
                .map(clause -> clause instanceof Constraint check && check.stage() == Stage.VALUE
                        ? check.at(Stage.TYPE)
                        : clause)
                .toList());
    }

    Constraint builtIn(String name, Spec at) {
        return switch (name) {
            case "string", "list", "set" -> compilation.constraint(at.location(), name);
            case "dict" -> compilation.constraint(at.location(), "map");
            case "container" -> compilation.constraint(at.location(), "array");
            case "boolean" -> compilation.constraint(at.location(), "boolean", "strict");
            case "float", "number" -> compilation.constraint(at.location(), "numeric", "strict");
            case "integer" -> integer();
            case "binary" ->
                Constraint.of("file", value -> Kind.of(value) == Kind.FILE).at(Stage.TYPE);
            case "date" ->
                Constraint.of("date", value -> isMoment(value, ChronoField.EPOCH_DAY))
                        .at(Stage.TYPE);
            default ->
                Constraint.of("date", value -> isMoment(value, ChronoField.EPOCH_DAY, ChronoField.NANO_OF_DAY))
                        .at(Stage.TYPE)
                        .as("time");
        };
    }

    /** A number that is written with a point is a float, even if it is whole. */
    private Constraint integer() {
        Numbers numbers = compilation.limits().numbers();
        return Constraint.of("integer", value -> Numbers.isSmall(value) || isLargeInteger(value, numbers))
                .at(Stage.TYPE)
                .exports(Keywords.of("type", "integer"));
    }

    private static boolean isLargeInteger(@Nullable Object value, Numbers numbers) {
        if (!(value instanceof Number number) || value instanceof Double || value instanceof Float) {
            return false;
        }
        BigDecimal exact = numbers.exact(number);
        return exact != null && exact.scale() == 0;
    }

    private static boolean isMoment(@Nullable Object value, ChronoField... needed) {
        if (value instanceof TemporalAccessor fields && !(value instanceof Instant)) {
            return Stream.of(needed).allMatch(fields::isSupported);
        }
        return Kind.of(value) == Kind.DATE;
    }
}
