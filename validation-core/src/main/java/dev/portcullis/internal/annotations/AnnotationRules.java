package dev.portcullis.internal.annotations;

import dev.portcullis.SchemaException;
import dev.portcullis.internal.data.Doubts;
import dev.portcullis.internal.data.PathPattern;
import dev.portcullis.internal.rules.Call;
import dev.portcullis.internal.rules.Catalogue;
import dev.portcullis.internal.rules.Compilation;
import dev.portcullis.internal.rules.Naming;
import dev.portcullis.internal.rules.Place;
import dev.portcullis.internal.rules.Surroundings;
import dev.portcullis.internal.rules.Trait;
import dev.portcullis.internal.syntax.Declaration;
import dev.portcullis.internal.syntax.PathTree;
import dev.portcullis.internal.syntax.PropertyPlaceholders;
import dev.portcullis.internal.syntax.RuleReader;
import dev.portcullis.internal.tree.Clause;
import dev.portcullis.internal.tree.Condition;
import dev.portcullis.internal.tree.Node;
import dev.portcullis.internal.tree.Ref;
import dev.portcullis.internal.type.ObjectLayout.Property;
import dev.portcullis.internal.type.ScalarLayout;
import dev.portcullis.internal.type.TypeAnnotations;
import dev.portcullis.internal.type.TypedPosition;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads the lines of {@code @Rules}, and names the declaration in whatever is wrong with them. */
record AnnotationRules(Compilation compilation, TypeCheckOptions checking) {

    /**
     * Where a value stands in the nearest object around it, whose properties its rules may name.
     *
     * @param location how a mistake names the declaration
     * @param outermost whether no object is around it, but at most a method's parameters
     */
    record RuleLocation(String location, PathPattern path, Naming naming, boolean outermost) {
        RuleLocation inside() {
            return new RuleLocation(location, path.plus(PathPattern.Segment.ANY), naming, outermost);
        }
    }

    TypeNaming naming(TypedPosition position) {
        boolean sent = checking.origin() != TypeCheckOptions.Origin.JAVA;
        return new TypeNaming(position, sent, Map.of());
    }

    /** The rules for the value itself, among some lines. */
    List<Call> calls(List<Declaration> lines, TypedPosition position, String location) {
        List<Call> calls = new ArrayList<>();
        for (Declaration line : lines) {
            if (line.path().size() == 0) {
                calls.addAll(RuleReader.read(line.rules(), compilation.settings(), location));
            }
        }
        boolean text = position.layout() instanceof ScalarLayout scalar && scalar.sort() == ScalarLayout.Sort.TEXT;
        if (text && Call.anyHas(calls, Trait.DEFAULT) && !Call.anyHas(calls, Trait.TEXT)) {
            // Without it, default:10 would be read as a number.
            calls.add(Call.of(Catalogue.builtIn("string")));
        }
        return calls;
    }

    Node node(List<Call> calls, TypedPosition position, RuleLocation at) {
        Place place =
                new Place(at.location(), at.path(), Set.of(), other -> durationAt(other, at), List.of(position), false);
        Node node = compilation
                .named(at.naming())
                .declared(Surroundings.Declared.ON_VALUE)
                .node(place, calls);
        return checking.partial() && !at.outermost()
                ? checking.completeness().applyTo(node).toBuilder()
                        .optional(Condition.always())
                        .build()
                : node;
    }

    /** Another property's declared type says what it holds, except that only its rules make text a length of time. */
    private List<Call> durationAt(PathPattern other, RuleLocation at) {
        try {
            return Doubts.unheard(() -> at.naming().typesAt(new Naming.Target(other, false)).stream()
                    .flatMap(position -> calls(lines(position.type().annotations()), position, "").stream())
                    .filter(call -> call.has(Trait.DURATION))
                    .toList());
        } catch (SchemaException reportedAtItsOwnPlace) {
            return List.of();
        }
    }

    /** The clause for lines whose paths start at a value. They hold only where the value is there. */
    Clause below(List<Declaration> lines, Naming naming, String location) {
        Node whole = Doubts.located(
                wrong -> new SchemaException(
                        wrong.location().isEmpty() ? location : location + "." + wrong.location(),
                        wrong.problem(),
                        wrong.remedy()),
                () -> PathTree.build(lines, compilation.named(naming).declared(Surroundings.Declared.IN_LINES)));
        Node tree = checking.completeness().applyTo(whole);
        return Ref.to(tree.toBuilder().nullable(Condition.always()).build());
    }

    /** The lines that apply with the chosen groups. */
    List<Declaration> lines(TypeAnnotations annotations) {
        return compilation.groups().select(annotations).stream()
                .map(line -> PropertyPlaceholders.declaration(line, compilation.settings()))
                .toList();
    }

    static List<Declaration> withPaths(List<Declaration> lines) {
        return lines.stream().filter(line -> line.path().size() > 0).toList();
    }

    /**
     * Takes out of a class's lines those that are for one property. They join the property's own rules, so that the
     * order of evaluation holds among them all.
     */
    static List<Declaration> takeFor(Property property, List<Declaration> ofClass) {
        List<Declaration> taken = new ArrayList<>();
        ofClass.removeIf(line -> {
            List<PathPattern.Segment> path = line.path().segments();
            boolean its = path.size() == 1
                    && !path.get(0).wildcard()
                    && property.javaPath().equals(List.of(path.get(0).name()));
            return its && taken.add(new Declaration(PathPattern.ROOT, line.rules()));
        });
        return taken;
    }
}
