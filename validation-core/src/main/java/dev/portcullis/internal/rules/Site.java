package dev.portcullis.internal.rules;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.LimitReached;
import dev.portcullis.internal.data.Limits;
import dev.portcullis.internal.data.Numbers;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.data.Spelling;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Constraint;
import dev.portcullis.internal.tree.FieldRef;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Rewrite;
import dev.portcullis.internal.type.Layout;
import dev.portcullis.internal.type.TypedPosition;
import dev.portcullis.spi.Arguments;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** One use of a rule, with all that is known about where it stands. */
final class Site implements Arguments {
    private final Assembly assembly;
    private final Call call;

    Site(Assembly assembly, Call call) {
        this.assembly = assembly;
        this.call = call;
    }

    Call call() {
        return call;
    }

    String name() {
        return call.definition().name();
    }

    Settings settings() {
        return assembly.compilation.settings();
    }

    Limits limits() {
        return settings().limits();
    }

    Numbers numbers() {
        return limits().numbers();
    }

    Compilation compilation() {
        return assembly.compilation;
    }

    Place place() {
        return assembly.place;
    }

    /** The field's own path. */
    PathPattern path() {
        return assembly.place.path();
    }

    /** The field's declared type; null if it has none, or if subtypes give it different ones. */
    @Nullable
    TypedPosition declared() {
        return only(assembly.place.types());
    }

    /** The same for the field that an argument names. */
    @Nullable
    TypedPosition declared(String field) {
        return only(assembly.compilation.naming().typesAt(target(field)));
    }

    private static @Nullable TypedPosition only(List<TypedPosition> types) {
        long classes = types.stream().map(each -> each.type().bare()).distinct().count();
        return classes == 1 && !(types.get(0).layout() instanceof Layout.Anything) ? types.get(0) : null;
    }

    /** The name of the data as a whole, if it has one. */
    Optional<String> rootName() {
        return assembly.compilation.naming().rootName();
    }

    /** Whether the value comes from a query or form. */
    boolean textual() {
        return assembly.compilation.textual();
    }

    @Override
    public List<String> all() {
        return call.arguments();
    }

    /** One or more arguments. */
    List<String> some() {
        return expect(1, Integer.MAX_VALUE).all();
    }

    Site none() {
        return expect(0, 0);
    }

    @Override
    public Site expect(int least, int most) {
        int count = all().size();
        if (count >= least && count <= most) {
            return this;
        }
        if (most == 0) {
            throw mistake("takes no arguments", "Write \"" + name() + "\".");
        }
        int bound = count < least ? least : most;
        String wanted = (least == most ? "" : count < least ? "at least " : "at most ") + bound;
        String form = String.join(",", Collections.nCopies(bound, "<argument>"));
        throw mistake(
                "takes " + wanted + (bound == 1 ? " argument" : " arguments") + ", but has " + count,
                "Write \"" + name() + ":" + form
                        + (count < least ? "\"." : "\", with double quotes around an argument that has a comma."));
    }

    @Override
    public String text(int index) {
        return (index < all().size() ? this : expect(index + 1, Integer.MAX_VALUE))
                .all()
                .get(index);
    }

    @Override
    public BigDecimal number(int index) {
        BigDecimal number = numberOrNull(text(index));
        if (number == null) {
            throw mistake("needs a number where it has \"" + text(index) + "\"", "Write a number, such as 3 or 2.5.");
        }
        return number;
    }

    /** The number that an argument spells, or null. */
    @Nullable
    BigDecimal numberOrNull(String argument) {
        try {
            return numbers().parse(argument);
        } catch (LimitReached tooLong) {
            throw mistake("has a number with more than " + tooLong.max() + " digits", "Write a shorter one.");
        }
    }

    @Override
    public int integer(int index) {
        try {
            return number(index).intValueExact();
        } catch (ArithmeticException notAnInt) {
            throw mistake("needs a whole number where it has \"" + text(index) + "\"", "Write one such as 3.");
        }
    }

    /** An argument that counts something, and so is not negative. */
    int count(int index) {
        if (integer(index) < 0) {
            throw mistake("needs a count where it has \"" + text(index) + "\"", "Write 0 or more.");
        }
        return integer(index);
    }

    /** The arguments, each of which must be one of these words. */
    Set<String> options(String... allowed) {
        List<String> words = List.of(allowed);
        for (String option : all()) {
            if (!words.contains(option)) {
                String remedy = Spelling.didYouMean(option, words, "Use " + String.join(", ", words) + ".");
                throw mistake("has no option \"" + option + "\"", remedy);
            }
        }
        return new LinkedHashSet<>(all());
    }

    /** The problem goes on from the rule as written: {@code mistake("takes no arguments", …)}. */
    @Override
    public SchemaException mistake(String problem, String remedy) {
        String sentence = "The rule \"" + call.text() + "\" " + problem
                + (problem.endsWith(".") || problem.endsWith("?") ? "" : ".");
        return new SchemaException(assembly.place.location(), sentence, remedy);
    }

    /** Reports that the rule probably does not do what was meant. The problem is worded as for a {@link #mistake}. */
    void doubt(String problem, String remedy) {
        SchemaException doubt = mistake(problem, remedy);
        Doubts.report(doubt.location(), doubt.problem(), doubt.remedy());
    }

    /** Whether this is a use of one particular built-in rule, and not of a custom rule that replaces it. */
    boolean isBuiltIn(String name) {
        return !call.definition().isCustom() && name().equals(name);
    }

    /** The first use of one particular built-in rule on the same field, or null. */
    @Nullable
    Site besideBuiltIn(String name) {
        return first(assembly.beside, other -> other.isBuiltIn(name));
    }

    /** The first rule with a trait on the same field, or null. */
    @Nullable
    Site beside(Trait trait) {
        return among(assembly.beside, trait);
    }

    /** The first rule with a trait on the field that an argument names, or null. */
    @Nullable
    Site ruleOf(String field, Trait trait) {
        Naming.Target target = target(field);
        return target.outer() ? null : ruleAt(target.path(), trait);
    }

    /** The same for a path in the data. */
    @Nullable
    Site ruleAt(PathPattern path, Trait trait) {
        return among(assembly.place.rulesAt().apply(path), trait);
    }

    /** The type rule that converts each item of this field, or null. */
    @Nullable
    Site itemType() {
        Site list = besideBuiltIn("list");
        Definition only =
                list != null && list.all().size() == 1 ? settings().catalogue().find(list.text(0)) : null;
        return only != null
                ? among(List.of(Call.of(only)), Trait.CONVERTS)
                : ruleAt(path().plus(PathPattern.Segment.ANY), Trait.CONVERTS);
    }

    /** The field's transforms outside groups. The list is complete once the field is compiled. */
    List<Rewrite> transforms() {
        return assembly.transforms;
    }

    private @Nullable Site among(List<Call> calls, Trait trait) {
        return first(calls, other -> other.call.has(trait));
    }

    private @Nullable Site first(List<Call> calls, Predicate<Site> wanted) {
        for (Call other : calls) {
            Site site = new Site(assembly, other);
            if (wanted.test(site)) {
                return site;
            }
        }
        return null;
    }

    /** Whether a numeric type rule stands beside this one, so that text counts by its value. */
    boolean numeric() {
        return beside(Trait.NUMBER) != null;
    }

    /** Whether the schema, or the type it is used for, has a field of this name. */
    boolean isField(String path) {
        PathPattern written = PathPattern.parse(path);
        return assembly.place.declared().contains(written)
                || assembly.compilation.naming().knows(written);
    }

    /** The one field that an argument names. */
    FieldRef field(String path) {
        FieldRef reference = reference(path, false);
        if (reference.ranges()) {
            throw mistake(
                    "names many fields with \"" + path + "\"",
                    "A * in an argument takes the index of the checked field, so that field's path needs one too.");
        }
        return reference;
    }

    /** The fields that an argument names, in which the last {@code *} stands for every item. */
    FieldRef fields(String path) {
        return reference(path, true);
    }

    private FieldRef reference(String path, boolean ranging) {
        Naming.Target target = target(path);
        return target.outer()
                ? FieldRef.from(FieldRef.OUTER, target.path())
                : FieldRef.between(path(), target.path(), ranging);
    }

    private Naming.Target target(String path) {
        if (path.isEmpty()
                || PathPattern.parse(path).segments().stream()
                        .anyMatch(part -> part.name().isEmpty())) {
            throw mistake("has an empty field name", "Name a field.");
        }
        try {
            Naming naming = assembly.compilation.naming();
            Naming.Target target = naming.reference(PathPattern.parse(path));
            PathDoubts.ofText(path, assembly.place.location());
            PathDoubts.ofNames(PathPattern.parse(path), target, naming, assembly.place.location());
            return target;
        } catch (SchemaException unknown) {
            throw mistake("names a field that is not there. " + unknown.problem(), unknown.remedy());
        }
    }

    /** The step of a rule that is made of several constraints. */
    Edit together(List<Constraint> parts) {
        return (node, when) -> parts.forEach(part -> node.add(part.onlyIf(when).writtenAs(call.text())));
    }

    SizeRange range() {
        return assembly.range;
    }

    /** A group in parentheses as a node of its own. */
    Node node(List<Call> group) {
        return Assembly.node(assembly.compilation, assembly.place, group, assembly.beside);
    }

    /** Rules for a value inside the field, which the field's own rules do not stand beside. */
    Node nodeAlone(List<Call> rules) {
        return assembly.compilation.node(Place.alone(assembly.place.location()), rules);
    }

    /** Adds a group's rules to the field itself, to apply under a condition. */
    void include(List<Call> group, Node.Builder node, Condition when) {
        Assembly.addAll(assembly.compilation, assembly.place, group, assembly.beside, node, when);
    }
}
